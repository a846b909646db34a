// UTF-8 that was read in a single-byte code page and saved again: "é" became "Ã©".
import { isUtf8 } from 'node:buffer';
import { highHalf, REPLACEMENT } from './codec';
import { CR, LF } from './content';
import { assess, oddnessOfWord } from './origin/oddness';

export interface Repair {
  /** Indexes into the line. */
  start: number;
  end: number;
  text: string;
  misreadAs: string;
}

/** Likeliest first. ISO-8859-1 differs from windows-1252 only in its controls, which every table here takes. */
export const MISREADINGS = ['windows-1252', 'windows-1250', 'windows-1251', 'cp437', 'cp850', 'macintosh', 'iso-8859-2', 'windows-1257', 'windows-1254'];

const OF_CODE_PAGES = '\\x80-\\u045f\\u0490\\u0491\\u2013-\\u25ca\\ufb01\\ufb02\\uf8ff';
/** Every damaged line matches this, which needs no code page tables. */
const SUSPECT = new RegExp(`[${OF_CODE_PAGES}][${OF_CODE_PAGES}\\ufffd]|[\\x80-\\x9f]|[ÃÂ] `);

/** The lines of a UTF-8 block that may be damaged, each with its offset. Only lines beyond ASCII are decoded. */
export function* suspectLines(bytes: Buffer): Generator<{ line: string; index: number }> {
  const isEnding = (byte: number | undefined) => byte === LF || byte === CR || byte === undefined;
  for (let end = 0; end < bytes.length; end++) {
    if (bytes[end]! < 0x80) continue;
    let index = end;
    while (!isEnding(bytes[index - 1])) index--;
    while (!isEnding(bytes[end])) end++;
    const line = bytes.toString('utf8', index, end);
    if (SUSPECT.test(line)) yield { line, index };
  }
}

interface Table {
  encoding: string;
  bytes: Map<string, number>;
  sequences: RegExp;
}

let tables: Table[] | undefined;

function tableOf(encoding: string): Table {
  const half = highHalf(encoding);
  const controls = Array.from({ length: 32 }, (_, index) => String.fromCharCode(0x80 + index));
  const range = (from: number, to: number) => half.slice(from - 0x80, to - 0x7f).join('');
  const next = `[${range(0x80, 0xbf)}${controls.join('')}]`;
  // Tools turn the no-break space into a space, and a byte that the code page lacks into U+FFFD or a question mark.
  const worn = encoding.startsWith('windows') ? `(?:${next}|[ ?\\ufffd])` : next;
  const spaced = encoding === 'windows-1252' ? '|[ÂÃ] ' : '';
  const source = `[${range(0xc2, 0xdf)}](?:${next}|\\ufffd)|[${range(0xe0, 0xef)}](?:${next}${worn}|${worn}${next})|[${range(0xf0, 0xf4)}]${next}${worn}{2}${spaced}`;
  const entries = [...controls, ...half].map((char, index) => [char, 0x80 + (index < 32 ? index : index - 32)] as const);
  return { encoding, bytes: new Map([...entries, [' ', 0xa0]]), sequences: new RegExp(`(?:${source})+`, 'g') };
}

/** What a run of damaged characters was. A character with a lost byte is U+FFFD. */
function undo(run: string, { bytes }: Table): string | undefined {
  let text = '';
  for (let index = 0; index < run.length; ) {
    const size = Math.clz32(~bytes.get(run[index]!)! << 24);
    const codes = [...run.slice(index, (index += size))].map((char) => bytes.get(char));
    if (codes.includes(undefined)) {
      text += REPLACEMENT;
    } else {
      const sequence = Buffer.from(codes as number[]);
      // CESU-8, as Java and MySQL write it, encodes each half of a surrogate pair.
      const isHalf = sequence[0] === 0xed && sequence[1]! >= 0xa0;
      if (!isHalf && !isUtf8(sequence)) return undefined;
      text += isHalf ? String.fromCharCode(0xd000 | ((sequence[1]! & 0x3f) << 6) | (sequence[2]! & 0x3f)) : sequence.toString();
    }
  }
  return text.isWellFormed() ? text : undefined;
}

/** What text is written in. A repair that gives anything else is chance, unless it is long. */
const FAMILIAR = /^[\x80-\u017fƒơưƠƯȘ-țəˆ˜Ά-ώЁ-џҐґא-ת،-ْก-๛\u1e9e-\u1ef9\u200b-\u27bf\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\ufb01\ufb02\ufe0f\ufeff-\ufffd\u{1f000}-\u{1faff}]+$/u;

function isConvincing(line: string, { start, end, text, misreadAs }: Repair): boolean {
  const run = line.slice(start, end);
  const before = /[A-Za-z\x80-\uffff]*$/.exec(line.slice(Math.max(0, start - 8), start))![0];
  const after = /^[A-Za-z\x80-\uffff]*/.exec(line.slice(end, end + 8))![0];
  const isWestern = misreadAs === 'windows-1252';
  // Tables of a code page's characters, and box drawings, hold every pair.
  if (/^[\u2500-\u25ff]+$/.test(run) && !/[a-z]{2}$/.test(before) && !/^[a-z]{2}/.test(after)) return false;
  if (/[\x80-\x9f]/.test(run) && FAMILIAR.test(text)) return true;
  if (/^[ÃÂ] $/.test(run)) return run === 'Ã ' && (/[a-z]$/.test(before) || (before === '' && /[a-z,] $/.test(line.slice(0, start).slice(-2)) && /^ ?[a-z]/.test(line.slice(end, end + 2)) && line[end] === ' '));
  const count = [...text].length;
  if (count < 3 && !FAMILIAR.test(text)) return false;
  // Damage takes every character beyond ASCII in a word, so a sound one beside the run speaks against it.
  const amidSound = /[^\0-\x7f]/.test(before.replace(/[^\p{L}]/gu, '') + after.replace(/[^\p{L}]/gu, ''));
  if (amidSound && !(isWestern && (count > 1 || /^(?:â€|Ã[^\p{L}])/u.test(run)))) return false;
  const damaged = oddnessOfWord(before + run + after);
  const repaired = oddnessOfWord((before + text + after).replace(/[\x80-\x9f\ufffd]/g, '’'));
  if (isWestern && /^(?:Ã[¡-¿ƒ‚]|Â[¡-¿\xa0]|â[€„‚†ˆ]|ðŸ|ï[»¿])/.test(run) && !(/^[ÃÂ][»«®\xa0]$/.test(run) && /[A-Z]$/.test(before))) return true;
  if (count === 1 && run.length === 2) {
    // One pair of characters proves little: it must become a Latin letter that mends its word.
    const word = before + text + after;
    return /^[À-ſȘ-țơư]$/.test(text) && word.length > 2 && damaged - repaired >= (isWestern ? 0.6 : 1) && repaired < 0.6 && assess(word, 'utf-8').oddness < 1 && /[a-z]/.test(word);
  }
  if (/[ ?\ufffd]/.test(run) && count < 3) return false;
  return damaged - repaired >= 1 || (count >= 3 && repaired < 1 && assess(run, 'utf-8').oddness >= 1);
}

function repairsIn(line: string, table: Table): Repair[] {
  const found = [...line.matchAll(table.sequences)].flatMap(({ 0: run, index: start }) => {
    const text = undo(run, table);
    return text === undefined ? [] : [{ start, end: start + run.length, text, misreadAs: table.encoding }];
  });
  const convincing = found.filter((repair) => isConvincing(line, repair));
  if (convincing.length === 0) return [];
  // Where all of a line's characters beyond ASCII fit, the whole line was misread.
  const whole = !/[^\0-\x7f]/.test(line.replace(table.sequences, ''));
  return (whole ? found : convincing).map((repair) => keepSpace(line, repair));
}

/** "à" ends in the byte of a no-break space. Where that became a space, it has often merged with the next one. */
function keepSpace(line: string, repair: Repair): Repair {
  const merged = line.slice(repair.end - 2, repair.end) === 'Ã ' && /^(?!s\b|quel|quilo)[^ .,;:!?)]/.test(line.slice(repair.end, repair.end + 6));
  return merged ? { ...repair, text: `${repair.text} ` } : repair;
}

function applied(line: string, repairs: Repair[]): string {
  return repairs.map(({ start, text }, index) => line.slice(repairs[index - 1]?.end ?? 0, start) + text).join('') + line.slice(repairs.at(-1)!.end);
}

/** windows-1252 read as ISO-8859-1 leaves controls in the place of its quotes and dashes. */
function controlRepairs(line: string): Repair[] {
  // U+0085 is a line ending to some programs, and a control that stands alone is mostly data.
  if (!/\p{L}[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]|[\x80\x82-\x84\x86-\x8c\x8e\x91-\x9c\x9e\x9f]\p{L}| [\x96\x97] |\d ?\x80/u.test(line)) return [];
  return [...line.matchAll(/[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/g)].map(({ 0: char, index }) => ({
    start: index,
    end: index + 1,
    text: highHalf('windows-1252')[char.charCodeAt(0) - 0x80]!,
    misreadAs: 'iso-8859-1',
  }));
}

const MOST_LAYERS = 5;

/** The one stretch of a line that covers all its mojibake, and what that was, through every layer of damage. */
export function repairOf(line: string): Repair | undefined {
  tables ??= MISREADINGS.map(tableOf);
  let text = line;
  let misreadAs: string | undefined;
  for (let layer = 0; layer < MOST_LAYERS && SUSPECT.test(text); layer++) {
    const current = text;
    const covered = (repairs: Repair[]) => repairs.reduce((sum, { start, end }) => sum + end - start, 0);
    const best = tables.map((table) => repairsIn(current, table)).reduce((a, b) => (covered(b) > covered(a) ? b : a));
    const repairs = best.length ? best : controlRepairs(current);
    if (repairs.length === 0) break;
    misreadAs ??= repairs[0]!.misreadAs;
    text = applied(current, repairs);
  }
  if (!misreadAs) return undefined;
  let [start, kept] = [0, 0];
  while (start < text.length && line[start] === text[start] && line[start]! < '\ud800') start++;
  while (kept < text.length - start && line.at(-1 - kept) === text.at(-1 - kept) && line.at(-1 - kept)! < '\ud800') kept++;
  return { start, end: line.length - kept, text: text.slice(start, text.length - kept), misreadAs };
}
