// Cuts a file into its UTF-16 or UTF-32 parts and its 8-bit parts, as `>>` leaves them.
import { isNonEmpty, type NonEmpty } from '../list';
import { isControl } from './binary';
import { NUL, startsWith } from './bytes';
import { chunks, type Content } from './content';
import { isNarrowText, nextNarrow, nextWide, peek, UTF16_BOMS, type Opening } from './seams';
import { readsAsText } from './wide-text';

/** A stretch of a file in one encoding, less its BOM. An 8-bit stretch is taken for UTF-8. */
export interface Part {
  start: number;
  end: number;
  encoding: string;
  /** False where the bytes at its start could as well belong to the part before. */
  certain: boolean;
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

/** The parts of a file that is UTF-16 or UTF-32 text, whole or in places. Any other has none. */
export function wideParts(content: Content): NonEmpty<Part> | undefined {
  const parts: Part[] = [];
  let opening: Opening | undefined = firstOpening(content);
  while (opening) {
    if (parts.length >= MOST_PARTS) return undefined;
    const { start, encoding, certain, previousEnd } = opening;
    const next = nextOpening(content, opening);
    const part = { start, end: next?.previousEnd ?? content.size, encoding, certain };
    if (!isText(content, part, start > previousEnd)) return undefined;
    if (part.end > part.start || encoding !== 'utf-8') parts.push(part);
    opening = next;
  }
  const hasWidePart = parts.some((part) => part.encoding !== 'utf-8');
  return hasWidePart && isNonEmpty(parts) ? parts : undefined;
}

function nextOpening(content: Content, { start, encoding }: Opening): Opening | undefined {
  return encoding === 'utf-8' ? nextWide(content, start) : nextNarrow(content, start, encoding);
}

function isText(content: Content, { start, end, encoding }: Part, hasBom: boolean): boolean {
  // A line ending before one NUL is no UTF-16 part, though it reads as one.
  const isStrayNul = encoding !== 'utf-8' && !hasBom && start > 0 && end - start <= UTF16_UNIT;
  if (isStrayNul) return false;
  if (encoding !== 'utf-8') return readsAsText(peek(content, start, end), encoding, hasBom);
  for (const chunk of chunks(content, start, end)) {
    if (chunk.some(isControl)) return false;
  }
  return true;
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
  const startsNarrow = head[0] !== NUL && isNarrowText(head.subarray(0, head.indexOf(NUL)));
  return nulsAt(0) > nulsAt(1) && size % 2 === 0 && !startsNarrow;
}
