import { isAscii, isUtf8 } from 'node:buffer';
import { hasSuspectLine } from '../../../core/damage/suspect-lines';
import { interpreterOf, mayNameInterpreter } from '../../../core/filetypes/interpreter';
import { mayHaveEscapes } from '../../../core/filetypes/possible-needs';
import { syntaxOf } from '../../../core/filetypes/reader';
import { isSigned } from '../../../core/filetypes/skipped';
import { syntaxOfExtension } from '../../../core/filetypes/syntaxes';
import { declarationsOf, mayDeclare } from '../../../core/naming/declarations';
import { hasAsciiSignature } from '../../../core/text/binary';
import { BYTE_KINDS, kindsOfBytes } from '../../../core/text/byte-kinds';
import { BOM, CR, LF, NUL, startsWith } from '../../../core/text/bytes';
import { holdsIso2022, REPLACEMENT } from '../../../core/text/codec';
import { contentOf, MEGABYTE } from '../../../core/text/content';
import { hasOnlyCrlf } from '../../../core/text/endings';
import { holdsInvisible } from '../../../core/text/invisibles';
import { scan } from '../../../core/text/profile';
import {
  bitOf,
  bitsOf,
  NOT_PLAIN,
  PLAIN,
  type Trait,
  type Traits,
} from '../../../core/text/traits';

// Finds the traits of a text.

/** Whole lines of UTF-8. */
interface Lines {
  bytes: Buffer;
  /** The BYTE_KINDS that they may hold. */
  kinds: number;
  extension: string;
}

interface TraitTest {
  trait: Trait;
  /** Lines with none of these BYTE_KINDS are not tested. */
  onlyWith?: number;
  holds(lines: Lines): boolean;
}

const { control, cr, fromDelUp } = BYTE_KINDS;

const TESTS: TraitTest[] = [
  { trait: 'no-final-newline', holds: ({ bytes }) => bytes[bytes.length - 1] !== LF },
  { trait: 'beyond-ascii', onlyWith: fromDelUp, holds: ({ bytes }) => !isAscii(bytes) },
  {
    trait: 'invisibles',
    onlyWith: control | fromDelUp,
    holds: ({ bytes, kinds }) => holdsInvisible(bytes, (kinds & control) !== 0),
  },
  { trait: 'inner-bom', onlyWith: fromDelUp, holds: ({ bytes }) => bytes.includes(BOM) },
  { trait: 'replacement', onlyWith: fromDelUp, holds: ({ bytes }) => bytes.includes(REPLACEMENT) },
  { trait: 'odd-runs', onlyWith: fromDelUp, holds: ({ bytes }) => hasSuspectLine(bytes) },
  { trait: 'escapes', holds: ({ bytes, extension }) => mayHaveEscapes(extension, bytes) },
  { trait: 'declaration', holds: declaresOtherEncoding },
  { trait: 'shebang', holds: ({ bytes }) => mayNameInterpreter(bytes) },
];
const TESTS_WITH_BITS = TESTS.map((test) => ({ onlyWith: 0, bit: bitOf(test.trait), ...test }));
export const TESTED_TRAITS = bitsOf(TESTS.map(({ trait }) => trait));
const ENDS_IN_LF = bitOf('lf');
const ENDS_IN_CRLF = bitOf('crlf');

/** A file is read in pieces of whole lines, which fit the processor's cache. */
export const PIECE = MEGABYTE / 2;
/** The first piece must be long enough to hold any declaration. */
const SHORTEST_PIECE = PIECE / 2;
/** A larger file waits for its attributes, which may say to skip it. */
const LARGEST_CLASSIFIED = 32 * MEGABYTE;

/** The traits that are `assumed` are taken to be there, and are not looked for. */
export function traitsOfText(lines: Lines, assumed: Traits): Traits {
  const ending = isPlainUtf8(lines) ? endingOf(lines) : undefined;
  if (ending === undefined) return NOT_PLAIN;

  let traits = PLAIN | ending | assumed;
  for (const { bit, onlyWith, holds } of TESTS_WITH_BITS) {
    const isPossible = onlyWith === 0 || (lines.kinds & onlyWith) !== 0;
    if (isPossible && !(traits & bit) && holds(lines)) traits |= bit;
  }
  return traits;
}

/** `read` gives up to a PIECE of a file, from a position. */
export function traitsOfFile(
  read: (position: number) => Buffer | undefined,
  extension: string,
  assumed: Traits,
): Traits {
  let traits = 0;
  let position = 0;
  while (position < LARGEST_CLASSIFIED) {
    const piece = read(position);
    if (!piece) return NOT_PLAIN;
    const isLast = piece.length < PIECE;
    // A piece leaves at least one byte for the next.
    const bytes = isLast ? piece : piece.subarray(0, piece.lastIndexOf(LF, -2) + 1);
    if (!isLast && bytes.length < SHORTEST_PIECE) return NOT_PLAIN;

    traits |= traitsOfText({ bytes, kinds: kindsOfBytes(bytes), extension }, assumed);
    const isMixed = traits & ENDS_IN_LF && traits & ENDS_IN_CRLF;
    if (traits & NOT_PLAIN || isMixed) return NOT_PLAIN;
    // A declaration in one piece may speak of the characters in another.
    if (position > 0 && traits & bitOf('beyond-ascii')) traits |= bitOf('declaration');
    if (isLast) return traits;
    position += bytes.length;
  }
  return NOT_PLAIN;
}

/** An empty file, a PDF and a signed script are all left to the full check. */
function isPlainUtf8({ bytes, kinds, extension }: Lines): boolean {
  if (bytes.length === 0 || hasAsciiSignature(bytes)) return false;
  if (kinds & control && (bytes.includes(NUL) || holdsIso2022(bytes))) return false;
  if (kinds & fromDelUp && (startsWith(bytes, BOM) || !isUtf8(bytes))) return false;
  return !isSigned(extension, () => [{ offset: 0, bytes }]);
}

/** The bit of the ending that all the lines have. It is 0 for text with no line break. */
function endingOf({ bytes, kinds }: Lines): Traits | undefined {
  if (kinds & cr && bytes.includes(CR)) return hasOnlyCrlf(bytes) ? ENDS_IN_CRLF : undefined;
  return bytes[bytes.length - 1] === LF || bytes.includes(LF) ? ENDS_IN_LF : 0;
}

function declaresOtherEncoding({ bytes, kinds, extension }: Lines): boolean {
  const mayHaveAny =
    (kinds & fromDelUp) !== 0 ||
    mayNameInterpreter(bytes) ||
    mayDeclare(bytes, syntaxOfExtension(extension));
  const profile = mayHaveAny ? scan(contentOf(bytes)) : undefined;
  if (!profile) return false;
  const declarations = declarationsOf(profile, syntaxOf(extension, interpreterOf(profile)));
  return declarations.some(({ encoding }) => encoding !== 'utf-8');
}
