// Loaded before the command with --require. The standard streams take writes, but fail `fstat`.
const fs = require('node:fs');

const { fstatSync } = fs;
fs.fstatSync = (fd, options) => {
  if (fd > 2) return fstatSync(fd, options);
  throw Object.assign(new Error('EINVAL: invalid argument, fstat'), { code: 'EINVAL' });
};
