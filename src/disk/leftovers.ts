// Our temporary files. The process id in a name tells a killed run's file from a running one's.
import { readdirSync, rmSync } from 'node:fs';
import { codeOf } from '../failure';
import { fileNameOf } from '../folders';
import { forFs } from '../paths';

const TEMPORARY = /^\.encoding-lint-(\d+)-[a-z0-9]+\.tmp$/;
const RANDOM_NAMES = 2 ** 40;
const LETTERS_AND_DIGITS = 36;
/** Windows keeps a folder for a moment after the last process in it has ended. */
const RETRIES = 3;

export function temporaryName(): string {
  const random = Math.floor(Math.random() * RANDOM_NAMES).toString(LETTERS_AND_DIGITS);
  return `.encoding-lint-${process.pid}-${random}.tmp`;
}

export function isTemporary(path: string): boolean {
  return path.endsWith('.tmp') && TEMPORARY.test(fileNameOf(path));
}

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes a file or a folder of ours, if it is there. */
export function remove(path: string): void {
  rmSync(forFs(path), { recursive: true, force: true, maxRetries: RETRIES });
}

/** Removes what killed runs left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(forFs(folder))) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) remove(`${folder}/${name}`);
    }
  } catch {
    // In a folder that is gone or closed to us, we left nothing.
  }
}
