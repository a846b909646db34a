import { isAscii, isUtf8 } from 'node:buffer';
import type { NonEmpty } from '../list';
import { hasManyNuls, isBinary } from './binary';
import { blocks, bytesOf, headOf, holds, type Text } from './blocks';
import { BOM, CR, NUL, startsWith } from './bytes';
import {
  BEYOND_DIALECT,
  encode,
  holdsIso2022,
  REPLACEMENT,
  toUtf8,
  undefinedBytesOf,
} from './codec';
import { chunks, firstBytes, isOneChunk, MEGABYTE, type Content } from './content';
import { isSingleByte, isWide } from './encodings';
import { asNamedPart, wideParts, type Part } from './parts';
import { firstBadUnit, hasByteLevelCrlf, LARGEST_UNIT } from './wide-text';

/** What a file is. */
export interface Profile {
  content: Content;
  /** The encoding that it starts in. Its bytes alone do not name a legacy encoding. */
  encoding: string | undefined;
  bom: boolean;
  text: Text;
  /** Whether `text` is UTF-8. Otherwise it is the file's own bytes. */
  decoded: boolean;
  ascii: boolean;
  hasCr: boolean;
  hasNul: boolean;
  isEmpty: boolean;
  isBinary?: true;
  /** It is in ISO-2022-JP. */
  isShifted?: true;
  seam?: Seam;
  malformed?: Malformation;
}

/** Where UTF-16 and 8-bit text first meet. */
interface Seam {
  at: number;
  /** The encoding of the second part. */
  encoding: string;
  /** Whether the bounds and the encoding of every part are known. */
  known: boolean;
}

/** Why UTF-16 or UTF-32 cannot be read whole. */
export interface Malformation {
  at: number;
  encoding: string;
  cause: 'cut-off' | 'bad-unit' | 'byte-level-crlf';
}

/** To be compared line by line, two versions of a file are held in memory. */
export const LARGEST_COMPARED = 8 * MEGABYTE;

/** A UTF-16 BOM starts with this byte or the next, and UTF-8 has neither. */
const LOWEST_WIDE_BOM_BYTE = 0xfe;

/** The profile of a text file, or nothing for a binary one. */
export function scan(content: Content): Profile | undefined {
  const head = firstBytes(content, BOM.length);
  const bom = startsWith(head, BOM);
  const start = bom ? BOM.length : 0;
  const text = isOneChunk(content)
    ? oneBlock(bom ? head.subarray(start) : head)
    : () => blocks(chunks(content, start));
  const profile = survey(content, text, 'utf-8', bom);

  const mayBeWide = profile.hasNul || (head[0] ?? 0) >= LOWEST_WIDE_BOM_BYTE;
  const parts = mayBeWide ? wideParts(content) : undefined;
  if (parts) return scanParts(content, parts, bom);

  if (isBinary(content, { isUtf8: profile.decoded, hasNul: profile.hasNul })) return undefined;
  // ISO-2022-JP has only the bytes of ASCII.
  if (profile.ascii && !bom && holdsIso2022(headOf(text, MEGABYTE))) {
    return { ...profile, encoding: undefined, decoded: false, ascii: false, isShifted: true };
  }
  if (!profile.decoded) profile.encoding = undefined;
  return profile;
}

/** The profile of a file that is said to be in UTF-16 or UTF-32, unless its BOM says otherwise. */
export function scanAsWide(content: Content, encoding: string): Profile | undefined {
  const part = asNamedPart(content, encoding);
  return part && scanParts(content, [part], false);
}

/** The profile of a file that `scan` has found to be binary. Its text is its own bytes. */
export function scanBinary(content: Content): Profile {
  const profile = survey(content, () => blocks(chunks(content)), 'utf-8', false);
  return { ...profile, encoding: undefined, decoded: false, isBinary: true };
}

/** The profile of an 8-bit file once its encoding is known, from its characters in UTF-8. */
export function rescan(profile: Profile, encoding: string, utf8: () => Iterable<Buffer>): Profile {
  return survey(profile.content, textOf(profile.content, utf8), encoding, profile.bom);
}

/** The profile of an 8-bit file in a legacy encoding, if that defines all its bytes. */
export function readAs(profile: Profile, encoding: string): Profile | undefined {
  const decoded = takenAs(profile, encoding);
  if (!isSingleByte(encoding)) return holds(decoded.text, REPLACEMENT) ? undefined : decoded;
  const lacking = undefinedBytesOf(encoding);
  for (const { bytes } of profile.text()) {
    if (lacking.some((byte) => bytes.includes(byte))) return undefined;
  }
  return decoded;
}

/** The same, where it is known to. Each legacy encoding has ASCII's controls as they are. */
export function takenAs(profile: Profile, encoding: string): Profile {
  const { content, bom, ascii, hasCr, hasNul, isEmpty } = profile;
  const text = textOf(content, () => toUtf8(bytesOf(profile.text), encoding));
  return { content, encoding, bom, text, decoded: true, ascii, hasCr, hasNul, isEmpty };
}

/** The same characters as a dialect has them, unless they include one that it lacks. */
export function inDialect(raw: Profile, decoded: Profile, dialect: string): Profile {
  const beyond = BEYOND_DIALECT[dialect];
  const isBeyond = (char: string) => beyond?.test(encode(char, dialect).toString('hex'));
  for (const { bytes } of decoded.text()) {
    if ([...new Set(bytes.toString())].some(isBeyond)) return decoded;
  }
  return { ...(readAs(raw, dialect) ?? decoded), encoding: decoded.encoding };
}

/** A small file is decoded once. A large one is decoded at each pass, and never held. */
function textOf(content: Content, utf8: () => Iterable<Buffer>): Text {
  return isOneChunk(content) ? oneBlock(Buffer.concat([...utf8()])) : () => blocks(utf8());
}

function oneBlock(bytes: Buffer): Text {
  const only = [{ offset: 0, bytes }];
  return () => only;
}

function survey(content: Content, text: Text, encoding: string, bom: boolean): Profile {
  let decoded = true;
  let ascii = true;
  let hasCr = false;
  let hasNul = false;
  let isEmpty = true;
  for (const { bytes } of text()) {
    if (!isAscii(bytes)) {
      ascii = false;
      decoded &&= isUtf8(bytes);
    }
    hasCr ||= bytes.includes(CR);
    hasNul ||= bytes.includes(NUL);
    isEmpty &&= bytes.length === 0;
    // This is UTF-16 or binary, so the rest need not be read.
    if (hasNul && !decoded && hasManyNuls(bytes)) break;
  }
  return { content, encoding, bom, text, decoded, ascii, hasCr, hasNul, isEmpty };
}

function scanParts(content: Content, parts: NonEmpty<Part>, hasUtf8Bom: boolean): Profile {
  const [first, second] = parts;
  if (hasUtf8Bom) first.start = BOM.length;
  const text = textOf(content, () => decodeParts(content, parts, content.size));
  const profile = survey(content, text, first.encoding, first.start > 0);

  const malformed = malformationOf(content, parts);
  if (malformed) return { ...profile, malformed };
  if (!second) return profile;
  const at = offsetInText(content, parts, first.end);
  const known = profile.decoded && parts.every((part) => part.certain);
  return { ...profile, seam: { at, encoding: second.encoding, known } };
}

function malformationOf(content: Content, parts: NonEmpty<Part>): Malformation | undefined {
  const [first] = parts;
  if (first.encoding !== 'utf-8' && hasByteLevelCrlf(content, first.encoding)) {
    return { at: 0, encoding: first.encoding, cause: 'byte-level-crlf' };
  }
  for (const { start, end, encoding } of parts) {
    const bad = encoding === 'utf-8' ? undefined : firstBadUnit(content, start, end, encoding);
    if (bad === undefined) continue;
    const isLastUnit = end === content.size && end - bad < LARGEST_UNIT;
    const cause = isLastUnit ? 'cut-off' : 'bad-unit';
    return { at: offsetInText(content, parts, bad), encoding, cause };
  }
  return undefined;
}

/** The characters of the parts in UTF-8, up to an offset in the file. */
function* decodeParts(content: Content, parts: Part[], until: number): Generator<Buffer> {
  for (const { start, end, encoding } of parts) {
    if (start < until) yield* toUtf8(chunks(content, start, Math.min(end, until)), encoding);
  }
}

function offsetInText(content: Content, parts: Part[], offsetInFile: number): number {
  let length = 0;
  for (const bytes of decodeParts(content, parts, offsetInFile)) length += bytes.length;
  return length;
}

/** Whether a file is all UTF-8, and has no BOM. */
export function isBareUtf8({ encoding, bom, seam, malformed }: Profile): boolean {
  return encoding === 'utf-8' && !bom && !seam && !malformed;
}

/** In such a file, a CR or an LF byte need not be a line ending. */
export function isBytesToGit({ isBinary, encoding }: Profile): boolean {
  return isBinary ?? isWide(encoding);
}

/** All that a scan has found out. It holds no bytes, so that thousands can wait. */
export type Scanned = Omit<Profile, 'content' | 'text'>;

export function withoutBytes(profile: Profile): Scanned {
  const found: Scanned & Partial<Profile> = { ...profile };
  delete found.content;
  delete found.text;
  return found;
}

/** The profile of bytes that were scanned before. Only one with a seam is scanned again. */
export function profileOf(content: Content, found: Scanned): Profile | undefined {
  const { encoding = 'utf-8', bom, seam } = found;
  if (seam) return scan(content);
  const start = bom ? encode('\ufeff', encoding).length : 0;
  const text = textOf(content, () => toUtf8(chunks(content, start), encoding));
  return { ...found, content, text };
}
