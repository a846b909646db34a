// Most files are sound UTF-8 lines with one kind of ending, and to every rule such files are all alike.
import { isAscii } from 'node:buffer';
import { interpreterOf, traitsOf } from '../config/file-types';
import { isSigned } from '../rules/exemptions';
import { REPLACEMENT } from '../text/codec';
import { BOM, contentOf, CR, LF, NUL } from '../text/content';
import { declarationsOf } from '../text/declaration';
import { countEndings } from '../text/endings';
import { suspectLines } from '../text/mojibake';
import { scan } from '../text/profile';

/** A file's kind is NOT_PLAIN, or PLAIN with any of the other bits. */
export const NOT_PLAIN = 1;
const PLAIN = 2;
const BEYOND_ASCII = 4;
const CRLF = 8;
const SCRIPT = 16;

/** The smallest file that stands for all those of a plain kind. */
export function standInFor(kind: number): Buffer {
  return Buffer.from(
    `${kind & SCRIPT ? '#!/' : ''}${kind & BEYOND_ASCII ? 'é' : 'x'}${kind & CRLF ? '\r\n' : '\n'}`,
  );
}

export const isScript = (kind: number): boolean => (kind & SCRIPT) !== 0;

/** A file is sorted in pieces of whole lines that fit the processor's cache. None is under half of this, so the first holds any declaration. */
export const PIECE = 1 << 19;
/** A larger file waits for its attributes, which may say to skip it. */
const LARGEST = 32 << 20;

/** `read` gives up to a PIECE of the file, from a position. */
export function plainKindOf(read: (position: number) => Buffer, extension: string): number {
  let kind = 0;
  for (let position = 0; position < LARGEST;) {
    const bytes = read(position);
    const isLast = bytes.length < PIECE;
    // A piece leaves at least one byte for the next.
    const lines = isLast ? bytes : bytes.subarray(0, bytes.lastIndexOf(LF, -2) + 1);
    const own = isLast || lines.length >= PIECE / 2 ? kindOfLines(lines, extension) : NOT_PLAIN;
    if (own === NOT_PLAIN || (position > 0 && (own ^ kind) & CRLF)) return NOT_PLAIN;
    kind |= position > 0 ? own & ~SCRIPT : own;
    if (isLast) return kind;
    position += lines.length;
  }
  return NOT_PLAIN;
}

/** The second byte of a script, and the first of an XML declaration or of a binary format's signature. */
const BANG = 0x21;
const TELLING = new Set(Buffer.from('<%!'));

function kindOfLines(bytes: Buffer, extension: string): number {
  if (bytes.length === 0 || bytes[bytes.length - 1] !== LF) return NOT_PLAIN;
  const { syntax, signable } = traitsOf(extension, undefined);
  // Most files end here, and need not even a profile.
  if (
    !syntax &&
    !signable &&
    !TELLING.has(bytes[0]!) &&
    bytes[1] !== BANG &&
    isAscii(bytes) &&
    !bytes.includes(CR) &&
    !bytes.includes(NUL)
  )
    return PLAIN;
  return kindByProfile(bytes, extension);
}

function kindByProfile(bytes: Buffer, extension: string): number {
  const profile = scan(contentOf(bytes));
  if (
    profile?.encoding !== 'utf-8' ||
    profile.bom ||
    profile.hasNul ||
    profile.seam ||
    profile.malformed
  )
    return NOT_PLAIN;
  const interpreter = interpreterOf(profile);
  const { syntax, signable } = traitsOf(extension, interpreter);
  if (
    declarationsOf(profile.text, syntax).some(({ encoding }) => encoding !== 'utf-8') ||
    (signable && isSigned(profile.text))
  )
    return NOT_PLAIN;
  if (
    !profile.ascii &&
    (bytes.includes(BOM) || bytes.includes(REPLACEMENT) || !suspectLines(bytes).next().done)
  )
    return NOT_PLAIN;
  const kind = PLAIN | (profile.ascii ? 0 : BEYOND_ASCII) | (interpreter ? SCRIPT : 0);
  if (!profile.hasCr) return kind;
  const { lf, cr, crcrlf } = countEndings(profile);
  return lf + cr + crcrlf === 0 ? kind | CRLF : NOT_PLAIN;
}
