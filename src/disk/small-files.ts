// Writes the files that `init` sets up. In each function, `name` is for the message.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { contentOf } from '../text/content';
import { attempt } from './attempt';
import { replaceFile } from './replace';

/** Makes a file, with its folders. It never overwrites one. */
export function createFile(file: string, name: string, text: string, mode?: number): void {
  attempt(`write ${name}`, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    if (mode !== undefined) chmodSync(file, mode);
  });
}

/** Replaces a file, unless it no longer holds the bytes that were read. */
export function updateFile(file: string, name: string, before: Buffer, after: Buffer): void {
  const path = basename(file);
  const working = { file: `${dirname(file)}/${path}`, path, content: contentOf(before) };
  replaceFile({ ...working, name: () => name, close() {} }, contentOf(after));
}
