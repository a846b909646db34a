// Runs the built command on a tiny repository, and saves the bytecode of the functions that a hook
// calls.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { runCommand } = require('../bin/start.js');

// An install may run inside a hook, whose variables name the user's index.
for (const name of Object.keys(process.env))
  if (name.startsWith('GIT_')) Reflect.deleteProperty(process.env, name);

const root = mkdtempSync(join(tmpdir(), 'encoding-lint-build-'));
process.on('exit', () => {
  process.chdir(__dirname);
  rmSync(root, { recursive: true, force: true });
});
process.chdir(root);
const files = {
  '.encodingrc': 'bom: forbid # a comment\nignore: [vendor]\n',
  '.editorconfig': 'root = true\n[*.{c,h}]\ncharset = utf-8\n',
  'a.c': 'a ? b : c;\n',
  'b.c': '// é\r\n',
  // A declaration makes the run ask for attributes, through simple-git.
  'c.xml': '<?xml version="1.0" encoding="utf-8"?>\n',
};
for (const [name, text] of Object.entries(files)) writeFileSync(name, text);
for (const args of [
  ['init', '-q'],
  ['add', '-f', '.'],
])
  execFileSync('git', args);

process.argv = [process.execPath, 'encoding-lint', '--fix'];
runCommand();
