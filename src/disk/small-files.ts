// Writes the files that `init` sets up, and copies. In each function, `name` is for the message.
import { chmodSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { bytesOfName, forFs } from '../paths';
import { LF, NUL } from '../text/bytes';
import { contentOf, type Content } from '../text/content';
import { attempt } from './attempt';
import { writeNewFile } from './file-content';
import { remove, temporaryName } from './leftovers';
import { readIfPresent, statsOf } from './lookup';
import { replaceFile, withRetries } from './replace';

/** Makes a file, with its folders. It never overwrites one. */
export function createFile(file: string, name: string, text: string, mode?: number): void {
  attempt(`write ${name}`, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    if (mode !== undefined) chmodSync(file, mode);
  });
}

/** Writes a file in one step, with its folders, and in the place of any that is there. */
export function writeCopy(file: string, name: string, content: Content, like: string): void {
  const temporary = join(dirname(file), temporaryName());
  attempt(`write ${name}`, () => {
    mkdirSync(forFs(dirname(file)), { recursive: true });
    try {
      writeNewFile(forFs(temporary), content);
      chmodSync(forFs(temporary), statSync(forFs(like)).mode);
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
  replaceFile({ ...working, name: () => name, close() {} }, contentOf(after));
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
