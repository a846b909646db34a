// A file name is bytes. In a string, each byte that is not UTF-8 is kept as a lone surrogate.
import { isAscii, isUtf8 } from 'node:buffer';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { anyOf } from '../core/list';

/** The byte E9 is kept as U+DCE9. */
const SURROGATE_BASE = 0xdc00;
const SEQUENCES = [
  /[\xc2-\xdf][\x80-\xbf]/,
  /[\xe0-\xef][\x80-\xbf]{2}/,
  /[\xf0-\xf4][\x80-\xbf]{3}/,
];
const SEQUENCE_OR_HIGH_BYTE = new RegExp(anyOf([...SEQUENCES, /[\x80-\xff]/]), 'g');

export function nameOfBytes(bytes: Buffer): string {
  // Latin-1 is the quickest way to a string.
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(SEQUENCE_OR_HIGH_BYTE, (sequence) => {
    const own = Buffer.from(sequence, 'latin1');
    if (isUtf8(own)) return own.toString();
    return String.fromCharCode(...Array.from(own, (byte) => SURROGATE_BASE + byte));
  });
}

/** The byte that a character of a name stands for, if it is such a lone surrogate. */
export function rawByteOf(char: string): number | undefined {
  const byte = char.charCodeAt(0) - SURROGATE_BASE;
  return byte >= 0 && byte <= 0xff ? byte : undefined;
}

export function bytesOfName(name: string): Buffer {
  if (name.isWellFormed()) return Buffer.from(name);
  const pieces = Array.from(name, (char) => {
    const byte = rawByteOf(char);
    return byte === undefined ? Buffer.from(char) : Buffer.of(byte);
  });
  return Buffer.concat(pieces);
}

/** A name as `node:fs` takes it. */
export function forFs(name: string): string | Buffer {
  return name.isWellFormed() ? name : bytesOfName(name);
}

/** A path of this system, as Git and globs write it. */
export function slashed(path: string): string {
  return path.split(sep).join('/');
}

/** A file's name in a message: from the current folder, with slashes. */
export function shownPath(cwd: string, ...parts: string[]): string {
  return slashed(relative(cwd, resolve(...parts)));
}

/** A folder of this system, and all those above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
