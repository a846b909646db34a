import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { git, scratch } from './workbench.mjs';

const PREK_CONFIG = `repos:
  - repo: builtin
    hooks:
      - id: fix-byte-order-marker
      - id: mixed-line-ending
`;

/**
 * The command that runs prek's own binary, with no Node before it.
 * It is installed at the first call.
 */
export function prek() {
  const folder = join(scratch, 'prek');
  const config = join(folder, 'config.yaml');
  if (!existsSync(folder)) {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    writeFileSync(config, PREK_CONFIG);
    const options = { cwd: folder, shell: process.platform === 'win32' };
    execFileSync('npm', ['install', '--silent', '@j178/prek@0.5.3'], options);
  }
  const scope = join(folder, 'node_modules/@j178');
  const native = readdirSync(scope).find((name) => name !== 'prek');
  return [
    join(scope, native, process.platform === 'win32' ? 'prek.exe' : 'prek'),
    'run',
    '--config',
    config,
  ];
}

/** The command of another commit of this repository, which is built in the scratch folder. */
export function earlierBuild(project, commit) {
  const folder = join(scratch, 'earlier');
  git(scratch, 'clone', '-q', project, folder);
  git(folder, 'checkout', '-q', commit);
  execFileSync('npm', ['ci', '--silent'], { cwd: folder, shell: process.platform === 'win32' });
  return [process.execPath, join(folder, 'bin/encoding-lint.js')];
}
