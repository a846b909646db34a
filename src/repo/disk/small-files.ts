// Writes the files that `init` sets up, and copies. In each function, `name` is for the message.
import { chmodSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { bytesOfName, forFs } from '../paths';
import { LF, NUL } from '../../core/text/bytes';
import { contentOf, type Content } from '../../core/text/content';
import { mayHaveAccessList } from './replace';
import { attempt, withRetries } from './attempt';
import { writeNewFile } from './file-content';
import { openJournal, tidyUp, type Journal } from './journal';
import { remove } from './leftovers';
import { readIfPresent, statsOf } from './lookup';
import { replaceFile } from './replace';
import { stateFolder } from './undo-folders';

const RIGHTS_OF_OWNER = 0o700;
const RIGHTS_OF_ALL = 0o777;

/** Makes a file, with its folders. It never overwrites one. */
export function createFile(file: string, name: string, text: string, mode?: number): void {
  attempt(`write ${name}`, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    if (mode !== undefined) chmodSync(file, mode);
  });
}

/** Makes a file in one step, with its folders. Nobody may open it who may not open `original`. */
export function writeCopy(
  file: string,
  name: string,
  content: Content,
  original: string,
  journal: Journal,
): void {
  attempt(`write ${name}`, () => {
    mkdirSync(forFs(dirname(file)), { recursive: true });
    const temporary = journal.temporaryIn(dirname(file));
    const bits = mayHaveAccessList([original]) ? RIGHTS_OF_OWNER : RIGHTS_OF_ALL;
    try {
      writeNewFile(temporary, content, statSync(forFs(original)).mode & bits);
      withRetries(() => renameSync(forFs(temporary), forFs(file)));
    } finally {
      remove(temporary);
    }
  });
}

/** Replaces a file, unless it no longer holds the bytes that were read. */
export function updateFile(file: string, name: string, before: Buffer, after: Buffer): void {
  const path = basename(file);
  const working = { file: `${dirname(file)}/${path}`, path, content: contentOf(before) };
  tidyUp(stateFolder());
  const journal = openJournal(stateFolder());
  try {
    replaceFile(
      { ...working, isTracked: true, name: () => name, close() {} },
      contentOf(after),
      journal,
    );
  } finally {
    journal.close();
  }
}

/** Adds lines to a file, or makes it. Returns false for a link, or for a file in UTF-16. */
export function appendLines(file: string, name: string, lines: string[]): boolean {
  const old = readIfPresent(file, name);
  if (!old) {
    createFile(file, name, lines.map((line) => `${line}\n`).join(''));
    return true;
  }
  if (old.includes(NUL) || !statsOf(file, name)?.isFile()) return false;
  const ending = old.includes('\r\n') ? '\r\n' : '\n';
  const start = old.length === 0 || old.at(-1) === LF ? '' : ending;
  const added = bytesOfName(start + lines.map((line) => line + ending).join(''));
  updateFile(file, name, old, Buffer.concat([old, added]));
  return true;
}
