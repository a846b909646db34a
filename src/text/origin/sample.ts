import { isAscii, isUtf8 } from 'node:buffer';
import type { Text } from '../blocks';
import { decode } from '../codec';
import { oddnessOfWord } from './oddness';

/** What an 8-bit file that is not valid UTF-8 holds beyond ASCII. Lines are bytes, kept as Latin-1 strings. */
export interface Sample {
  /** The offset of the first byte beyond ASCII, and of the first that is not UTF-8. */
  firstHigh: number;
  firstForeign: number;
  /** The first lines beyond ASCII, and each later one that brings a new byte. */
  lines: string[];
  /** The same for the lines that are not UTF-8, less any UTF-8 in them. */
  foreignLines: string[];
  /** How much of it is UTF-8 by more than chance: `sure`, a Latin letter or sign on a `line` of its own, or one in a `word`. */
  utf8: 'sure' | 'line' | 'word' | 'none';
  /** Some valid UTF-8 may be chance, or shares a line with foreign bytes. Only a single-byte encoding can be told from it. */
  entwined: boolean;
  /** Some bytes are UTF-8 in part, so no one can tell where the foreign ones start. */
  tangled: boolean;
  /** The file ends inside a UTF-8 character. */
  cutOff: boolean;
}

const SAMPLE_SIZE = 1 << 16;
const HIGH_RUN = /[\x80-\xff]+/g;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{1,2}|[\xf0-\xf4][\x80-\xbf]{1,3}/;
const CUT_OFF = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

const bytesOf = (latin1: string) => Buffer.from(latin1, 'latin1');

/** Legacy text is valid UTF-8 by chance now and then, but seldom for long, and seldom as a letter that fits its word. */
function weighRun(
  line: string,
  run: string,
  index: number,
): 'sure' | 'latin' | 'chance' | 'foreign' {
  if (run.length < 2 || !SEQUENCE.test(run) || !isUtf8(bytesOf(run))) return 'foreign';
  const chars = bytesOf(run).toString();
  const before = /[A-Za-z]*$/.exec(line.slice(Math.max(0, index - 3), index))![0];
  const after = /^[A-Za-z]*/.exec(line.slice(index + run.length, index + run.length + 3))![0];
  if (/[\u2010-\u27bf\ufeff\ufffd\u{1f300}-\u{1faff}]/u.test(chars)) return 'sure';
  if (oddnessOfWord(before + chars + after) >= 1) return 'chance';
  if (run.length >= 6) return 'sure';
  return /^[\xa0-\xff]+$/.test(chars) ||
    (/^[\xa0-\u017fȘ-ț\u1ea0-\u1ef9]+$/.test(chars) && before + after !== '')
    ? 'latin'
    : 'chance';
}

function* highLines(text: Text): Generator<{ at: number; line: string; isLast: boolean }> {
  for (const { offset, bytes } of text()) {
    if (isAscii(bytes)) continue;
    const block = bytes.toString('latin1');
    for (const { 0: line, index } of block.matchAll(/[^\r\n]+/g)) {
      if (/[\x80-\xff]/.test(line))
        yield { at: offset + index, line, isLast: index + line.length === block.length };
    }
  }
}

/** Keeps lines until the sample is full, and after that only those with a byte not seen yet. */
function collector(lines: string[]): (line: string) => void {
  const seen = new Set<string>();
  let unseen = /[\x80-\xff]/;
  let size = 0;
  return (line) => {
    if (size >= SAMPLE_SIZE && !unseen.test(line)) return;
    // No multi-byte encoding uses a byte below 0x30 inside a character.
    for (const piece of line.length > 2000
      ? line.match(/[^]{1,1000}[^\0-\x2f]{0,8000}/g)!
      : [line]) {
      if (!(size < SAMPLE_SIZE ? /[\x80-\xff]/ : unseen).test(piece)) continue;
      lines.push(bytesOf(piece).toString('latin1'));
      size += piece.length;
      const known = seen.size;
      for (const byte of piece) if (byte >= '\x80') seen.add(byte);
      if (seen.size > known) unseen = new RegExp(`[^\\0-\\x7f${[...seen].join('')}]`);
    }
  };
}

export function sampleOf(text: Text): Sample {
  const sample: Sample = {
    firstHigh: -1,
    firstForeign: -1,
    lines: [],
    foreignLines: [],
    utf8: 'none',
    entwined: false,
    tangled: false,
    cutOff: false,
  };
  const keep = collector(sample.lines);
  const keepForeign = collector(sample.foreignLines);
  const found = new Set<Sample['utf8']>();
  for (const { at, line, isLast } of highLines(text)) {
    if (sample.firstHigh < 0) sample.firstHigh = at + line.search(/[\x80-\xff]/);
    keep(line);
    const kinds = new Set<string>();
    let partlyValid = false;
    const foreign = line.replace(HIGH_RUN, (run, index: number) => {
      const kind = weighRun(line, run, index);
      kinds.add(kind);
      if (kind !== 'foreign') return kind === 'chance' ? run : '';
      partlyValid ||= SEQUENCE.test(run);
      if (sample.firstForeign < 0) sample.firstForeign = at + index + validLength(run);
      return run;
    });
    const hasUtf8 = kinds.has('sure') || kinds.has('latin');
    if (hasUtf8)
      found.add(
        kinds.has('sure') ? 'sure' : kinds.has('foreign') || kinds.has('chance') ? 'word' : 'line',
      );
    sample.entwined ||= kinds.has('foreign') ? hasUtf8 : !kinds.has('sure');
    if (!kinds.has('foreign')) continue;
    keepForeign(foreign);
    sample.tangled ||= partlyValid || kinds.has('chance');
    sample.cutOff =
      isLast &&
      sample.firstForeign >= at &&
      sample.firstForeign === at + line.length - (CUT_OFF.exec(line.slice(-3))?.[0].length ?? 0);
  }
  sample.utf8 = (['sure', 'line', 'word'] as const).find((level) => found.has(level)) ?? 'none';
  // The UTF-8 before the cut may lie in the same run.
  if (sample.cutOff && sample.firstForeign - sample.firstHigh >= 3 && sample.utf8 === 'none')
    sample.utf8 = 'sure';
  return sample;
}

function validLength(run: string): number {
  const bytes = bytesOf(run);
  let length = 0;
  for (;;) {
    const size = Math.clz32(~(bytes[length] ?? 0) << 24);
    if (size < 2 || length + size > bytes.length || !isUtf8(bytes.subarray(length, length + size)))
      return length;
    length += size;
  }
}

/** A mixed text in UTF-8: what is valid stays, and the rest is decoded, by runs or by whole lines. */
export function* decodeForeign(text: Text, encoding: string, byLine: boolean): Generator<Buffer> {
  const convert = (piece: string) =>
    isUtf8(bytesOf(piece))
      ? piece
      : Buffer.from(decode(bytesOf(piece), encoding)).toString('latin1');
  for (const { bytes } of text())
    yield isUtf8(bytes)
      ? bytes
      : bytesOf(bytes.toString('latin1').replace(byLine ? /[^\r\n]+/g : HIGH_RUN, convert));
}
