// Most files are sound UTF-8 lines with one ending, and to every rule such files are all alike.
// This sorts them into a few shapes. What makes a file stand out, it asks the tables.
import { suspectLines } from '../../mojibake/suspect-lines';
import { declarationsOf, mayDeclare } from '../../readers/declarations';
import { interpreterOf, mayNameInterpreter } from '../../readers/interpreter';
import { readerAtAGlance, readerOfExtension, type Reader } from '../../readers/reader';
import { isSigned } from '../../readers/skipped';
import { remember } from '../../remember';
import { hasAsciiSignature } from '../../text/binary';
import { kindsOfBytes } from '../../text/byte-kinds';
import { BOM, LF } from '../../text/bytes';
import { REPLACEMENT } from '../../text/codec';
import { contentOf, MEGABYTE } from '../../text/content';
import { countEndings } from '../../text/endings';
import { holdsInvisible } from '../../text/invisibles';
import { scan, type Profile } from '../../text/profile';

/** NOT_PLAIN, or PLAIN with any of the bits after it. It fits a byte that threads share. */
export type Shape = number;
export const NOT_PLAIN = 1;
export const PLAIN = 2;
const NOT_ASCII = 4;
const CRLF = 8;
const SCRIPT = 16;

/** A file is sorted in pieces of whole lines, which fit the processor's cache. */
export const PIECE = MEGABYTE / 2;
/** The first piece must be long enough to hold any declaration. */
const SHORTEST_PIECE = PIECE / 2;
/** A larger file waits for its attributes, which may say to skip it. */
const LARGEST_SORTED = 32 * MEGABYTE;

const standIns = new Map<Shape, Profile | undefined>();

/** The smallest file that stands for all those of a plain shape. */
export function standInFor(shape: Shape): Profile | undefined {
  return remember(standIns, shape, () => {
    const start = shape & SCRIPT ? '#!/' : '';
    const letter = shape & NOT_ASCII ? 'é' : 'x';
    const ending = shape & CRLF ? '\r\n' : '\n';
    return scan(contentOf(Buffer.from(start + letter + ending)));
  });
}

/** Whole lines of printable ASCII with LF, in which nothing can stand out. Most files are that. */
export function isOrdinary(bytes: Buffer, extension: string): boolean {
  const possible = readerOfExtension(extension);
  if (possible.hasEscapes || !endsInLf(bytes)) return false;
  return kindsOfBytes(bytes) === 0 && !mayStandOut(bytes, possible);
}

function endsInLf(bytes: Buffer): boolean {
  return bytes.length > 0 && bytes[bytes.length - 1] === LF;
}

/** `read` gives up to a PIECE of the file, from a position. It has given the `first`. */
export function shapeOfFile(
  first: Buffer,
  read: (position: number) => Buffer | undefined,
  extension: string,
  findsInvisible: boolean,
): Shape {
  let shape = 0;
  let position = 0;
  let bytes: Buffer | undefined = first;
  while (bytes && position < LARGEST_SORTED) {
    const isLast = bytes.length < PIECE;
    // A piece leaves at least one byte for the next.
    const lines: Buffer = isLast ? bytes : bytes.subarray(0, bytes.lastIndexOf(LF, -2) + 1);
    if (!isLast && lines.length < SHORTEST_PIECE) return NOT_PLAIN;

    const own = isOrdinary(lines, extension)
      ? PLAIN
      : shapeOfLines(lines, extension, findsInvisible);
    const changesEnding = position > 0 && (own & CRLF) !== (shape & CRLF);
    if (own === NOT_PLAIN || changesEnding) return NOT_PLAIN;
    // Only the first line of a file makes it a script.
    shape |= position === 0 ? own : own & ~SCRIPT;
    // A declaration in one piece may speak of the characters in another.
    if (position > 0 && shape & NOT_ASCII) return NOT_PLAIN;
    if (isLast) return shape;
    position += lines.length;
    bytes = read(position);
  }
  return NOT_PLAIN;
}

function shapeOfLines(bytes: Buffer, extension: string, findsInvisible: boolean): Shape {
  const possible = readerOfExtension(extension);
  if (!endsInLf(bytes) || (possible.hasEscapes && bytes.includes('\\u'))) return NOT_PLAIN;
  if (findsInvisible && holdsInvisible(bytes)) return NOT_PLAIN;
  const profile = scan(contentOf(bytes));
  if (!profile || !isSoundUtf8(profile, bytes)) return NOT_PLAIN;
  const interpreter = interpreterOf(profile);
  const reader = interpreter ? readerAtAGlance(`.${extension}`, profile) : possible;
  if (standsOut(profile, reader)) return NOT_PLAIN;
  if (profile.hasCr && !hasOnlyCrlf(profile)) return NOT_PLAIN;
  let shape = PLAIN;
  if (!profile.ascii) shape |= NOT_ASCII;
  if (profile.hasCr) shape |= CRLF;
  if (interpreter) shape |= SCRIPT;
  return shape;
}

function mayStandOut(head: Buffer, { syntax, signable }: Reader): boolean {
  return (
    signable || mayDeclare(head, syntax) || mayNameInterpreter(head) || hasAsciiSignature(head)
  );
}

function standsOut(profile: Profile, { syntax, signable }: Reader): boolean {
  if (signable && isSigned(profile.text)) return true;
  return declarationsOf(profile, syntax).some(({ encoding }) => encoding !== 'utf-8');
}

function isSoundUtf8(profile: Profile, bytes: Buffer): boolean {
  if (profile.encoding !== 'utf-8' || profile.seam || profile.malformed) return false;
  if (profile.bom || profile.hasNul) return false;
  if (profile.ascii) return true;
  if (bytes.includes(BOM) || bytes.includes(REPLACEMENT)) return false;
  return suspectLines(bytes).next().done === true;
}

function hasOnlyCrlf(profile: Profile): boolean {
  const { lf, cr, crcrlf } = countEndings(profile);
  return lf + cr + crcrlf === 0;
}
