// Cuts a file into its UTF-16 or UTF-32 parts and its 8-bit parts, as `>>` leaves them.
import { isNonEmpty, type NonEmpty } from '../list';
import { hasBinarySignature, isControl } from './binary';
import { NUL, startsWith } from './bytes';
import { decode } from './codec';
import { chunks, type Content } from './content';
import { withoutByteOrder } from './encodings';
import { isNarrowText, nextNarrow, nextWide, peek, UTF16_BOMS, type Opening } from './seams';
import { isWritable, readingOfStretch, readsAsText, readsAsWords } from './wide-text';

/** A stretch of a file in one encoding, less its BOM. An 8-bit stretch is taken for UTF-8. */
export interface Part {
  start: number;
  end: number;
  encoding: string;
  /** False where the bytes at its start could as well belong to the part before. */
  certain: boolean;
  hasBom: boolean;
}

/** UTF-32LE comes first, since its BOM starts with that of UTF-16LE. */
const WIDE_BOMS = [
  { encoding: 'utf-32le', bom: Buffer.of(0xff, 0xfe, 0, 0) },
  { encoding: 'utf-32be', bom: Buffer.of(0, 0, 0xfe, 0xff) },
  ...UTF16_BOMS,
];
/** A file with more parts is taken for binary. */
const MOST_PARTS = 10_000;
const UTF16_UNIT = 2;
/** So many bytes before a part show which scripts the file has. */
const REACH = 2048;

/** The parts of a file that is UTF-16 or UTF-32 text, whole or in places. Any other has none. */
export function wideParts(content: Content): NonEmpty<Part> | undefined {
  const first = firstOpening(content);
  if (first.start === 0 && hasBinarySignature(content)) return undefined;
  const whole = asOnePart(content, first);
  const parts = cutAtSeams(content, first);
  const areText = parts?.every((part) => isText(content, part));
  if (areText && parts?.length === 1) return parts;

  const others = parts?.filter((part) => part.encoding !== whole.encoding && isText(content, part));
  const readings = others?.map((part) => readingOf(content, part, whole)) ?? [];
  if (areText && readings.includes('fails')) return parts;
  const wholes = first.encoding === 'utf-8' ? [whole, { ...whole, encoding: 'utf-16be' }] : [whole];
  const isCutOff = !whole.hasBom && content.size % UTF16_UNIT !== 0;
  const only = isCutOff ? undefined : wholes.find((part) => isText(content, part));
  const hasSeam = parts !== undefined && parts.length > 1;
  const isBigEndian = () => !areText && (!hasSeam || isWritableAsBigEndian(peek(content, 0)));
  const isUndisputed = only === whole ? readings.every((one) => one === 'holds') : isBigEndian();
  if (only && isUndisputed) return [only];
  if (!parts || !(areText || only)) return undefined;
  // Both readings are text, or neither quite is.
  parts[0].certain = false;
  return parts;
}

/** The file as UTF-16 or UTF-32 from end to end. */
function asOnePart({ size }: Content, { start, encoding }: Opening): Part {
  const wide = encoding === 'utf-8' ? 'utf-16le' : encoding;
  return { start, end: size, encoding: wide, certain: true, hasBom: start > 0 };
}

/** What a part that may be in another encoding is, if it is read with the rest of the file. */
function readingOf(content: Content, part: Part, { start: first, encoding }: Part) {
  if (content.size % UTF16_UNIT !== 0) return 'fails';
  const start = part.start - (part.start % UTF16_UNIT);
  const end = part.end + (part.end % UTF16_UNIT);
  const around = peek(content, Math.max(first, start - REACH));
  return readingOfStretch(peek(content, start, end), encoding, decode(around, encoding));
}

function cutAtSeams(content: Content, first: Opening): NonEmpty<Part> | undefined {
  const parts: Part[] = [];
  let opening: Opening | undefined = first;
  while (opening) {
    if (parts.length >= MOST_PARTS) return undefined;
    const { start, encoding, certain, previousEnd } = opening;
    const next = nextOpening(content, opening);
    const end = next?.previousEnd ?? content.size;
    const hasBom = start > previousEnd;
    if (end > start || encoding !== 'utf-8') parts.push({ start, end, encoding, certain, hasBom });
    opening = next;
  }
  const hasWidePart = parts.some((part) => part.encoding !== 'utf-8');
  return hasWidePart && isNonEmpty(parts) ? parts : undefined;
}

function nextOpening(content: Content, { start, encoding }: Opening): Opening | undefined {
  return encoding === 'utf-8' ? nextWide(content, start) : nextNarrow(content, start, encoding);
}

function isText(content: Content, { start, end, encoding, hasBom }: Part): boolean {
  // A line ending before one NUL is no UTF-16 part, though it reads as one.
  const isStrayNul = encoding !== 'utf-8' && !hasBom && start > 0 && end - start <= UTF16_UNIT;
  if (isStrayNul) return false;
  if (encoding !== 'utf-8') return readsAsText(peek(content, start, end), encoding, hasBom);
  for (const chunk of chunks(content, start, end)) {
    if (chunk.some(isControl)) return false;
  }
  return true;
}

/** A file that the user has named as UTF-16 or UTF-32. A BOM may only say which byte order. */
export function asNamedPart(content: Content, encoding: string): Part | undefined {
  const head = peek(content, 0);
  const marked = WIDE_BOMS.find(({ bom }) => startsWith(head, bom));
  if (marked && withoutByteOrder(marked.encoding) !== withoutByteOrder(encoding)) return undefined;
  const start = marked?.bom.length ?? 0;
  return {
    start,
    end: content.size,
    encoding: marked?.encoding ?? encoding,
    certain: true,
    hasBom: start > 0,
  };
}

function firstOpening(content: Content): Opening {
  const head = peek(content, 0);
  const opening = { previousEnd: 0, start: 0, certain: true };
  const marked = WIDE_BOMS.find(({ bom }) => startsWith(head, bom));
  if (marked) return { ...opening, start: marked.bom.length, encoding: marked.encoding };

  // UTF-16LE with no BOM is what `>>` appends, so `nextWide` finds it. These come as whole files.
  const candidates = ['utf-32le', 'utf-32be'];
  if (looksBigEndian(head, content.size)) candidates.push('utf-16be');
  const unmarked = candidates.find((encoding) => readsAsText(head, encoding, false));
  return { ...opening, encoding: unmarked ?? 'utf-8' };
}

function looksBigEndian(head: Buffer, size: number): boolean {
  const nulsAt = (parity: number) =>
    head.filter((byte, index) => byte === NUL && index % 2 === parity).length;
  // After an odd number of 8-bit bytes, UTF-16LE looks big-endian too.
  const lead = head.subarray(0, head.indexOf(NUL));
  const failsAsWide = readsAsWords(lead) || !isWritableAsBigEndian(head);
  const startsNarrow = lead.length > 0 && isNarrowText(lead) && failsAsWide;
  return nulsAt(0) > nulsAt(1) && size % 2 === 0 && !startsNarrow;
}

/** The last character may be cut off. */
function isWritableAsBigEndian(head: Buffer): boolean {
  const chars = [...decode(head, 'utf-16be')];
  return isWritable(chars.slice(0, -1).join(''));
}
