// What people type first, because other linters take it.
import { join } from 'node:path';
import { statsOf } from '../repo/disk/lookup';
import { Failure } from '../core/failure';

const CHECKS =
  'encoding-lint checks the staged files, and encoding-lint --all every file. Add --fix to ' +
  'fix them.';
const FIXES =
  'encoding-lint --fix fixes the staged files, and encoding-lint --all --fix every file.';

const ANSWERS = new Map([
  ['check', CHECKS],
  ['lint', CHECKS],
  ['--check', CHECKS],
  ['fix', FIXES],
  ['format', FIXES],
  ['--write', FIXES],
  ['-w', FIXES],
  ['--dry-run', 'encoding-lint --diff shows what --fix would change, and writes nothing.'],
]);

export function refuseOtherLintersFlag(flag: string): void {
  const answer = ANSWERS.get(flag);
  if (answer) throw new Failure(`there is no flag ${flag}. ${answer}`);
}

/** A file or folder of that name is still a path. */
export function refuseOtherLintersCommand([word = '']: string[], cwd: string): void {
  const answer = ANSWERS.get(word);
  if (answer && !statsOf(join(cwd, word), word)) {
    throw new Failure(`there is no command or file "${word}". ${answer}`);
  }
}
