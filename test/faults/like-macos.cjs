// Makes the command ask `ps` about its parents, as it does on macOS.
// The loader comes first, since it names its cache after the platform.
require('../../bin/start.js');
Object.defineProperty(process, 'platform', { value: 'darwin' });
