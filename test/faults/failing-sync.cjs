// Loaded before the command with --require. The disk refuses the second file of a batch, as a
// network drive may do only once it is asked to sync.
const fs = require('node:fs');

const { fsync } = fs;
let calls = 0;
fs.fsync = (fd, done) => {
  calls++;
  if (calls !== 2) return fsync(fd, done);
  done(Object.assign(new Error('EIO: i/o error, fsync'), { code: 'EIO' }));
};
