import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './workbench.mjs';

const PREK_CONFIG = `repos:
  - repo: builtin
    hooks:
      - id: fix-byte-order-marker
      - id: mixed-line-ending
`;

/** The command that runs prek through npm's launcher. It is installed at the first call. */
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
  const home = join(folder, 'node_modules/@j178/prek');
  const { bin } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  return [process.execPath, join(home, bin.prek), 'run', '--config', config];
}
