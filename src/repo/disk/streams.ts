// Standard input, and the file that a report goes to.

import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { codeOf, Failure } from '../../core/failure';
import { foldersUpFrom } from '../paths';
import { attempt, sleep } from './attempt';

const STDIN = 0;
const CHUNK_SIZE = 1 << 16;
/** In milliseconds. */
const WAIT_FOR_EMPTY_PIPE = 2;

export function* standardInput(): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  for (;;) {
    const size = attempt('read standard input', () => readSome(buffer));
    if (size === 0) return;
    yield Buffer.from(buffer.subarray(0, size));
  }
}

function readSome(buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(STDIN, buffer, 0, buffer.length, null);
    } catch (error) {
      // Windows ends a pipe with an error.
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      sleep(WAIT_FOR_EMPTY_PIPE);
    }
  }
}

/** Refuses a path that cannot be written, and changes nothing. `name` is for the message. */
export function checkOutputFile(file: string, name: string): void {
  const existing = foldersUpFrom(file).find((path) => existsSync(path)) ?? file;
  const isFolder = statSync(existing).isDirectory();
  const isItself = existing === file;
  if (isItself ? isFolder : !isFolder) {
    const cause = isItself ? 'it is a folder' : `${basename(existing)} is not a folder`;
    throw new Failure(`cannot write ${name}: ${cause}`);
  }
  attempt(`write ${name}`, () => accessSync(existing, constants.W_OK));
}

export function writeOutputFile(file: string, name: string, text: string): void {
  attempt(`write ${name}`, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  });
}
