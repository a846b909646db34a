// What an 8-bit file that is not valid UTF-8 holds beyond ASCII. Its strings are bytes, as Latin-1.
import { isAscii, isUtf8 } from 'node:buffer';
import { isLineBreak, type Text } from '../text/blocks';
import { BEYOND_ASCII, fromLatin1, sequenceSize } from '../text/bytes';
import { decode } from '../text/codec';
import { oddnessOfWord } from './word-shapes';

/**
 * How much of a file is UTF-8 by more than chance, strongest first: some of it surely is, a Latin
 * letter or sign is on a line of its own, such a one shares its line with other bytes, or none is.
 */
const UTF8_LEVELS = ['sure', 'line', 'word', 'none'] as const;
type Utf8Level = (typeof UTF8_LEVELS)[number];

export interface Sample {
  /** The offset of the first byte beyond ASCII, of the first that is not UTF-8, and that is. */
  firstHigh: number;
  firstForeign: number;
  firstUtf8: number;
  /** The first lines beyond ASCII, and each later one that brings a new byte. */
  lines: Buffer;
  /** The same for the lines that are not UTF-8, less any UTF-8 in them. */
  foreignLines: Buffer;
  /** The same for the lines that hold UTF-8. */
  utf8Lines: Buffer;
  utf8: Utf8Level;
  /** Whether more of its runs of high bytes are foreign than are UTF-8. */
  isMostlyForeign: boolean;
  /**
   * Some valid UTF-8 may be chance, or shares a line with foreign bytes.
   * Only a single-byte encoding can then be told from it.
   */
  entwined: boolean;
  /** Some bytes are UTF-8 in part, so no one can tell where the foreign ones start. */
  tangled: boolean;
  /** The file ends inside a UTF-8 character. */
  cutOff: boolean;
}

/** What a run of high bytes is: surely UTF-8, Latin in UTF-8, UTF-8 by chance, or not UTF-8. */
type RunClass = 'sure' | 'latin' | 'chance' | 'foreign';

const SAMPLE_SIZE = 1 << 16;
const LONGEST_SAMPLED_LINE = 2000;
/** A piece ends before a byte below 0x30, which no multi-byte encoding has inside a character. */
const PIECE_OF_LINE = /[^]{1,1000}[^\0-\x2f]{0,8000}/g;

/** Legacy text is valid UTF-8 by chance now and then, but seldom for this many bytes. */
const SHORTEST_SURE_RUN = 6;
/** A run is judged with up to this many ASCII letters on each side. */
const LETTERS_AROUND = 3;
/** The most bytes that are left of a character that was cut off. */
const LONGEST_STUMP = 3;

const LINE = /[^\r\n]+/g;
const HIGH_RUN = /[\x80-\xff]+/g;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{1,2}|[\xf0-\xf4][\x80-\xbf]{1,3}/;
const WHOLE_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const STUMP = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;
const PUNCTUATION_OR_EMOJI = /[\u2010-\u27bf\ufeff\ufffd\u{1f300}-\u{1faff}]/u;
const ALL_LATIN_1 = /^[\xa0-\xff]+$/;
const ALL_LATIN = /^[\xa0-\u017fȘ-ț\u1ea0-\u1ef9]+$/;

/** A run of high bytes that has the shape of UTF-8 from end to end. */
const WHOLE_RUN = `(?<![\\x80-\\xff])(?:${WHOLE_SEQUENCE.source})+(?![\\x80-\\xff])`;

/**
 * Once the sample of a file with no UTF-8 is full, only the lines that can add to it are looked at.
 * `isMixed` says that it has some.
 */
export function sampleOf(text: Text, isMixed = false): Sample {
  const all = collectLines();
  const foreign = collectLines();
  const withUtf8 = collectLines();
  const levels = new Set<Utf8Level>();
  const runs = { utf8: 0, foreign: 0 };
  let firstHigh = -1;
  let firstForeign = -1;
  let firstUtf8 = -1;
  let entwined = false;
  let tangled = false;
  let cutOff = false;
  let hasSkipped = false;
  function telling(): RegExp {
    hasSkipped ||= !isMixed && foreign.isFull() && levels.size === 1 && levels.has('none');
    return new RegExp(hasSkipped ? `${foreign.wanted().source}|${WHOLE_RUN}` : BEYOND_ASCII, 'g');
  }
  for (const { at, line, isLast } of linesThatMatch(text, telling)) {
    if (firstHigh < 0) firstHigh = at + line.search(BEYOND_ASCII);
    all.add(line);
    const { classes, withoutUtf8, foreignAt, isPartlyValid } = classifyLine(line, runs);
    const level = utf8LevelOf(classes);
    if (hasSkipped && level !== 'none') return sampleOf(text, true);
    levels.add(level);
    if (level !== 'none') withUtf8.add(line);
    if (level !== 'none' && firstUtf8 < 0) firstUtf8 = at + (utf8RunsIn(line)[0]?.start ?? 0);
    if (foreignAt === undefined) {
      entwined ||= level !== 'sure';
      continue;
    }
    if (firstForeign < 0) firstForeign = at + foreignAt;
    foreign.add(withoutUtf8);
    entwined ||= level !== 'none';
    tangled ||= isPartlyValid || classes.has('chance');
    cutOff = isLast && firstForeign === at + line.length - stumpSize(line);
  }

  let utf8 = UTF8_LEVELS.find((level) => levels.has(level)) ?? 'none';
  // The UTF-8 before the cut may lie in the same run, which then counted as foreign.
  if (cutOff && utf8 === 'none' && firstForeign - firstHigh >= LONGEST_STUMP) utf8 = 'sure';
  return {
    ...{ firstHigh, firstForeign, firstUtf8, utf8, entwined, tangled, cutOff },
    lines: all.bytes(),
    foreignLines: foreign.bytes(),
    utf8Lines: withUtf8.bytes(),
    isMostlyForeign: runs.foreign > runs.utf8,
  };
}

interface Line {
  at: number;
  line: string;
  /** It ends its block with no line break. */
  isLast: boolean;
}

/** The pattern is asked for anew in each block. */
function* linesThatMatch(text: Text, patternNow: () => RegExp): Generator<Line> {
  for (const { offset, bytes } of text()) {
    if (isAscii(bytes)) continue;
    const block = bytes.toString('latin1');
    const pattern = patternNow();
    for (let match = pattern.exec(block); match; match = pattern.exec(block)) {
      let start = match.index;
      while (start > 0 && !isLineBreak(bytes[start - 1])) start--;
      let end = match.index;
      while (end < bytes.length && !isLineBreak(bytes[end])) end++;
      pattern.lastIndex = end;
      yield { at: offset + start, line: block.slice(start, end), isLast: end === block.length };
    }
  }
}

/** Keeps lines until the sample is full, and after that only those with a byte not seen yet. */
function collectLines() {
  const kept: string[] = [];
  const seen = new Set<string>();
  const unsearched: string[] = [];
  let wanted = BEYOND_ASCII;
  let size = 0;

  function keep(piece: string): void {
    // This makes a copy. A slice would keep its whole block in memory.
    const copy = fromLatin1(piece).toString('latin1');
    kept.push(copy);
    unsearched.push(copy);
    size += piece.length;
    if (size < SAMPLE_SIZE) return;
    for (const byte of unsearched.splice(0).join('')) {
      if (byte >= '\x80') seen.add(byte);
    }
    wanted = new RegExp(`[^\\0-\\x7f${[...seen].join('')}]`);
  }

  return {
    isFull: () => size >= SAMPLE_SIZE,
    wanted: () => wanted,
    add(line: string): void {
      if (!wanted.test(line)) return;
      const pieces = line.length > LONGEST_SAMPLED_LINE ? line.match(PIECE_OF_LINE) : [line];
      for (const piece of pieces ?? []) {
        if (wanted.test(piece)) keep(piece);
      }
    },
    bytes: () => fromLatin1(kept.join('\n')),
  };
}

interface ClassifiedLine {
  classes: Set<RunClass>;
  withoutUtf8: string;
  /** The index of its first byte that is not UTF-8. */
  foreignAt: number | undefined;
  /** A foreign run holds a UTF-8 sequence. */
  isPartlyValid: boolean;
}

/** It adds the line's runs to the counts. */
function classifyLine(line: string, runs: { utf8: number; foreign: number }): ClassifiedLine {
  const classes = new Set<RunClass>();
  let foreignAt: number | undefined;
  let isPartlyValid = false;
  const withoutUtf8 = line.replace(HIGH_RUN, (run, index: number) => {
    const runClass = classifyRun(line, run, index);
    classes.add(runClass);
    runs[runClass === 'foreign' ? 'foreign' : 'utf8']++;
    if (runClass === 'foreign') {
      isPartlyValid ||= SEQUENCE.test(run);
      foreignAt ??= index + validLength(fromLatin1(run));
    }
    return runClass === 'sure' || runClass === 'latin' ? '' : run;
  });
  return { classes, withoutUtf8, foreignAt, isPartlyValid };
}

/** The runs of a line that are UTF-8 by more than chance. */
export function utf8RunsIn(line: string): { start: number; end: number }[] {
  const runs = [...line.matchAll(HIGH_RUN)];
  const inUtf8 = runs.filter(({ 0: run, index }) =>
    ['sure', 'latin'].includes(classifyRun(line, run, index)),
  );
  return inUtf8.map(({ 0: run, index }) => ({ start: index, end: index + run.length }));
}

function classifyRun(line: string, run: string, index: number): RunClass {
  if (!SEQUENCE.test(run) || !isUtf8(fromLatin1(run))) return 'foreign';
  const chars = fromLatin1(run).toString();
  if (PUNCTUATION_OR_EMOJI.test(chars)) return 'sure';

  const end = index + run.length;
  const before = line
    .slice(Math.max(0, index - LETTERS_AROUND), index)
    .replace(/^[^]*[^a-zA-Z]/, '');
  const after = line.slice(end, end + LETTERS_AROUND).replace(/[^a-zA-Z][^]*/, '');
  // Chance seldom gives a letter that fits its word.
  if (oddnessOfWord(before + chars + after) >= 1) return 'chance';
  if (run.length >= SHORTEST_SURE_RUN) return 'sure';
  const isInWord = before !== '' || after !== '';
  const isLatin = (isInWord ? ALL_LATIN : ALL_LATIN_1).test(chars);
  return isLatin ? 'latin' : 'chance';
}

function utf8LevelOf(classes: Set<RunClass>): Utf8Level {
  if (classes.has('sure')) return 'sure';
  if (!classes.has('latin')) return 'none';
  return classes.size === 1 ? 'line' : 'word';
}

/** How many bytes at the end of a line are the start of a UTF-8 character, and no more. */
function stumpSize(line: string): number {
  return STUMP.exec(line.slice(-LONGEST_STUMP))?.[0].length ?? 0;
}

/** How many bytes at the start of a run of high bytes are whole UTF-8 characters. */
function validLength(run: Buffer): number {
  let length = 0;
  for (;;) {
    const size = sequenceSize(run[length] ?? 0);
    const isWhole = size > 1 && length + size <= run.length;
    if (!isWhole || !isUtf8(run.subarray(length, length + size))) return length;
    length += size;
  }
}

/** A mixed text in UTF-8: what is valid stays, and the rest is decoded, by runs or by lines. */
export function* decodeForeign(text: Text, encoding: string, byLine: boolean): Generator<Buffer> {
  function convert(piece: string): string {
    const bytes = fromLatin1(piece);
    return isUtf8(bytes) ? piece : Buffer.from(decode(bytes, encoding)).toString('latin1');
  }
  const pieces = byLine ? LINE : HIGH_RUN;
  for (const { bytes } of text()) {
    yield isUtf8(bytes) ? bytes : fromLatin1(bytes.toString('latin1').replace(pieces, convert));
  }
}
