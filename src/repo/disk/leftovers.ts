// Our temporary files. The process id in a name tells a killed run's file from a running one's.
import { readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { codeOf } from '../../core/failure';
import { fileNameOf } from '../../core/folders';
import { forFs } from '../paths';
import { withRetries } from './attempt';
import { exists, isFolder, listFolder } from './lookup';

const TEMPORARY = /^\.encoding-lint-(\d+)-[a-z0-9]+\.tmp$/;
const RANDOM_NAMES = 2 ** 40;
const LETTERS_AND_DIGITS = 36;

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

/**
 * Removes a file or a folder, if it is there. On Windows, `rmSync` fails beyond ASCII in Node 23.
 */
export function remove(path: string): void {
  try {
    if (!isFolder(path)) return withRetries(() => unlinkSync(forFs(path)));
    for (const { name } of listFolder(path)) remove(`${path}/${name}`);
    withRetries(() => rmdirSync(forFs(path)));
  } catch (error) {
    // Another run may be removing it too.
    if (exists(path)) throw error;
  }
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
