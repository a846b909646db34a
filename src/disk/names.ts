// A file name is bytes. Each byte that is not UTF-8 is kept in a string as a lone surrogate, U+DC80 to U+DCFF.
import { isAscii, isUtf8 } from 'node:buffer';
import { sep } from 'node:path';

const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  return bytes.toString('latin1').replace(CHARACTER, (sequence) => {
    const own = Buffer.from(sequence, 'latin1');
    return isUtf8(own)
      ? own.toString()
      : String.fromCharCode(...[...own].map((byte) => 0xdc00 + byte));
  });
}

export function bytesOfName(name: string): Buffer {
  if (name.isWellFormed()) return Buffer.from(name);
  return Buffer.concat(
    [...name].map((char) =>
      char.isWellFormed() ? Buffer.from(char) : Buffer.of(char.charCodeAt(0) & 0xff),
    ),
  );
}

/** A name as `node:fs` takes it. */
export function forFs(name: string): string | Buffer {
  return name.isWellFormed() ? name : bytesOfName(name);
}

/** A path of this system, as Git and globs write it. */
export const slashed = (path: string): string => path.split(sep).join('/');

/** The folder of a path with slashes: empty, or ending in one. */
export function folderOf(path: string): string {
  let end = path.length - 1;
  // Several times faster than lastIndexOf, which leaves compiled code.
  while (end > 0 && path[end - 1] !== '/') end--;
  return path.slice(0, Math.max(0, end));
}
