import { isUtf8 } from 'node:buffer';
import { isControl } from './binary';
import { chunks, CR, indexOfByte, LF, NUL, type Content } from './content';
import { readsAsText } from './wide-text';

/** A stretch of a file in one encoding, less its BOM. An 8-bit stretch is taken for UTF-8. */
export interface Part {
  start: number;
  end: number;
  encoding: string;
  /** False where the bytes at its start could as well belong to the part before. */
  certain: boolean;
}

type Opening = Omit<Part, 'end'> & {
  /** Where the part before ends: ahead of this one's BOM. */ after: number;
};

const BOMS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const WINDOW = 4096;
const MOST_PARTS = 10_000;

/** The first bytes of a stretch. */
const peek = (content: Content, start: number, end = content.size) =>
  content.read(start, Math.min(end, start + WINDOW));
const isNarrowText = (bytes: Buffer) => isUtf8(bytes) && !bytes.some(isControl);
/** Two CJK characters can be four ASCII bytes, but three or more are seldom all letters and digits. */
const isWordy = (bytes: Buffer) =>
  bytes.length >= 6 &&
  bytes.toString().replace(/[\p{L}\p{N}\s=._/*#:-]/gu, '').length <= bytes.length / 8;
const isSentence = (bytes: Buffer) => bytes.length >= 10 && isWordy(bytes);

/** The parts of a file that is UTF-16 or UTF-32 text, whole or in places; nothing for any other file. */
export function wideParts(content: Content): Part[] | undefined {
  const parts: Part[] = [];
  let open: Opening | undefined = wholeFileOpening(content) ?? {
    after: 0,
    start: 0,
    encoding: 'utf-8',
    certain: true,
  };
  while (open && parts.length < MOST_PARTS) {
    const next: Opening | undefined =
      open.encoding === 'utf-8' ? nextWide(content, open.start) : nextNarrow(content, open);
    const part = {
      start: open.start,
      end: next?.after ?? content.size,
      encoding: open.encoding,
      certain: open.certain,
    };
    if (!isText(content, part, open.start > open.after)) return undefined;
    if (part.end > part.start || part.encoding !== 'utf-8') parts.push(part);
    open = next;
  }
  return !open && parts.some((part) => part.encoding !== 'utf-8') ? parts : undefined;
}

function isText(content: Content, { start, end, encoding }: Part, marked: boolean): boolean {
  if (encoding !== 'utf-8') return readsAsText(peek(content, start, end), encoding, marked);
  for (const chunk of chunks(content, start, end)) if (chunk.some(isControl)) return false;
  return true;
}

function wholeFileOpening(content: Content): Opening | undefined {
  const head = peek(content, 0);
  const marked = BOMS.find(([bom]) => head.toString('hex', 0, 4).startsWith(bom));
  if (marked) return { after: 0, start: marked[0].length / 2, encoding: marked[1], certain: true };
  // UTF-16LE with no BOM is what `>>` appends, so `nextWide` finds it. The others come only as whole files.
  const nulsAt = (parity: number) =>
    head.filter((byte, index) => byte === NUL && index % 2 === parity).length;
  // After an odd number of 8-bit bytes, UTF-16LE looks big-endian.
  const startsNarrow = head[0] !== NUL && isNarrowText(head.subarray(0, head.indexOf(NUL)));
  const candidates = [
    'utf-32le',
    'utf-32be',
    ...(nulsAt(0) > nulsAt(1) && content.size % 2 === 0 && !startsNarrow ? ['utf-16be'] : []),
  ];
  const encoding = candidates.find((name) => readsAsText(head, name, false));
  return encoding ? { after: 0, start: 0, encoding, certain: true } : undefined;
}

/** Where UTF-16 starts after 8-bit text: at a BOM, or at or in the line that holds the first NUL. */
function nextWide(content: Content, from: number): Opening | undefined {
  const nul = indexOfByte(content, NUL, from);
  if (nul < 0) return undefined;
  const base = Math.max(from, nul - WINDOW);
  const before = content.read(base, nul);
  for (const [bom, encoding] of BOMS.slice(2)) {
    const index = before.indexOf(bom, 0, 'hex');
    if (index >= 0)
      return { after: base + index, start: base + index + 2, encoding, certain: true };
  }
  const at = (start: number, certain: boolean) => ({
    after: start,
    start,
    encoding: 'utf-16le',
    certain: certain && !mayBeWide(peek(content, from, start)),
  });
  // Many CJK characters hold a 0A byte, so the line may start at an earlier one.
  const lead = before.subarray(0, -1);
  let lineStart = lead.lastIndexOf(LF) + 1;
  while (
    lineStart > 0 &&
    !(isNarrowText(lead.subarray(lineStart))
      ? isWideLine(content, nul - 1)
      : isWideLine(content, base + lineStart))
  ) {
    lineStart = lead.subarray(0, lineStart - 1).lastIndexOf(LF) + 1;
  }
  const unclear = lead.subarray(lineStart);
  if (unclear.length === 0) return nul > from ? at(nul - 1, true) : undefined;
  if (!isNarrowText(unclear) || !isWideLine(content, nul - 1)) return at(base + lineStart, true);
  return at(nul - 1, unclear.length % 2 === 1 || isWordy(unclear));
}

/** Whether bytes with no NUL, which read as 8-bit text, are as likely the first word of a UTF-16LE file. */
function mayBeWide(bytes: Buffer): boolean {
  const word = bytes.length % 2 === 0 ? bytes.toString('utf16le') : '';
  return (
    (mayBeGurmukhi(bytes) && /^\p{scx=Gurmukhi}[\p{scx=Gurmukhi}\p{P}\p{Cf}]+$/u.test(word)) ||
    (/^[^\u0a00-\u0aff]+$/.test(word) && !isWordy(bytes))
  );
}

/** Whether UTF-16LE from here reaches a line ending, or the end of the file, in step. */
function isWideLine(content: Content, start: number): boolean {
  const bytes = peek(content, start);
  for (let index = 0; index + 1 < bytes.length; index += 2)
    if (bytes[index] === LF && bytes[index + 1] === NUL) return true;
  return bytes.length % 2 === 0 && !bytes.includes('0a00', 0, 'hex');
}

/** Where 8-bit text starts after UTF-16: in a run with no NUL that holds a 0A byte, or that ends the file. */
function nextNarrow(content: Content, { start, encoding }: Opening): Opening | undefined {
  if (encoding.startsWith('utf-32')) return undefined;
  const narrowAt = (at: number, certain: boolean) => ({
    after: at,
    start: at,
    encoding: 'utf-8',
    certain,
  });
  // Unless a line has just ended, a few bytes could as well be its next characters.
  const standsOut = (at: number, end: number) =>
    (at > start && peek(content, at - 2, at).includes(LF)) ||
    (end - at) % 2 === 1 ||
    isSentence(peek(content, at, end));
  let runStart = start;
  let lastLf = -1;
  let offset = start;
  for (const chunk of chunks(
    { ...content, chunkSize: content.chunkSize + (content.chunkSize % 2) },
    start,
  )) {
    for (let index = 0; index < chunk.length; index += 2) {
      const first = chunk[index];
      const second = chunk[index + 1];
      if (first !== NUL && second !== NUL) {
        if (first === LF || second === LF) lastLf = offset + index + (second === LF ? 1 : 0);
        continue;
      }
      if (lastLf > runStart && isAppendedLines(content, runStart, lastLf + 1))
        return narrowAt(runStart, standsOut(runStart, lastLf + 1));
      runStart = offset + index + 2;
    }
    offset += chunk.length;
  }
  const tail = peek(content, runStart);
  const ascii = tail.filter((byte) => byte < 0x80).length;
  if (
    tail.length < 2 ||
    tail.some(isControl) ||
    !(isUtf8(tail) || (ascii >= tail.length * 0.75 && lastLf > runStart))
  )
    return undefined;
  const endsInLf = lastLf === content.size - 1;
  if (!endsInLf && !isWordy(tail) && (content.size - runStart) % 2 === 0) return undefined;
  if (runStart === start && !isWordy(tail)) return undefined;
  return narrowAt(
    runStart,
    endsInLf ? !mayBeGurmukhi(tail) && standsOut(runStart, content.size) : isSentence(tail),
  );
}

/** In UTF-16LE, every other byte of Gurmukhi is 0A, and its dandas and joiners are ASCII too. */
function mayBeGurmukhi(bytes: Buffer): boolean {
  return (
    bytes.length % 2 === 0 &&
    /^[\u0a00-\u0aff\u0964\u0965\u200c\u200d\u2020-\u2026]+$/.test(bytes.toString('utf16le')) &&
    bytes[0] !== CR
  );
}

function isAppendedLines(content: Content, start: number, end: number): boolean {
  const bytes = peek(content, start, end);
  return (
    (bytes.length === WINDOW ? isWordy(bytes) : isNarrowText(bytes)) &&
    !mayBeGurmukhi(bytes) &&
    isWideLine(content, end)
  );
}
