// Commits some flawed files through the real hook, in a temporary repository, and shows the result.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../bin/encoding-lint.js', import.meta.url));
const COMMITTED = { 'people.toml': 'name = "Müller"\nage = 41\n' };
const FLAWED = {
  'notes.txt': 'one\ntwo\r\nthree\n',
  'people.toml': 'name = "M?ller"\nage = 42\n',
  'requirements.txt': Buffer.from('\ufeffflask\r\n', 'utf16le'),
  'run.sh': '\ufeff#!/bin/sh\necho hello\n',
};

const cwd = mkdtempSync(join(tmpdir(), 'encoding-lint-demo-'));
// Neither the user's Git settings nor the variables of npm may change what is shown.
const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|CI$)/.test(name));
const noConfig = { HOME: cwd, XDG_CONFIG_HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
const env = { ...Object.fromEntries(inherited), ...noConfig };

function run(program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  return stdout + stderr;
}

function commit(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  run('git', 'add', '.');
  return run('git', '-c', 'user.name=demo', '-c', 'user.email=demo', 'commit', '-qm', 'Demo');
}

try {
  run('git', 'init', '-q');
  commit(COMMITTED);
  run(process.execPath, COMMAND, 'install');
  console.log(`$ git commit\n${commit(FLAWED)}`);
  console.log(`$ git show HEAD:people.toml\n${run('git', 'show', 'HEAD:people.toml').trimEnd()}`);
} finally {
  rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
}
