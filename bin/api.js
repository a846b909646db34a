require('./start.js').ensureBuilt();
const api = require('../dist/index.js');

// Each is named here, so that `import` finds it before the first build too.
exports.lint = api.lint;
exports.checkBytes = api.checkBytes;
exports.fixBytes = api.fixBytes;
exports.detect = api.detect;
exports.convertBytes = api.convertBytes;
