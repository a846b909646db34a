// UTF-8 that was read in a single-byte code page and saved again: one character became two or more.
import { isAscii, isUtf8 } from 'node:buffer';
import { highHalf, REPLACEMENT } from './codec';
import { LF } from './content';
import { assess, oddnessOfWord, wordsOf } from './origin/oddness';

export interface Repair {
  /** Indexes into the line. */
  start: number;
  end: number;
  text: string;
  misreadAs: string;
}

/** Likeliest first. ISO-8859-1 differs from windows-1252 only in its controls, which that table takes too. */
export const MISREADINGS = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'cp437',
  'cp850',
  'macintosh',
  'iso-8859-2',
  'windows-1257',
  'windows-1254',
];

const OF_CODE_PAGES = '\\x80-\\u045f\\u0490\\u0491\\u2013-\\u25ca\\ufb01\\ufb02\\uf8ff';
/** Every damaged line matches this, which needs no code page tables. */
const SUSPECT = new RegExp(`[${OF_CODE_PAGES}][${OF_CODE_PAGES}\\ufffd]|[\\x80-\\x9f]|[ÃÂ] `);

const STRIDE = 2048;

/** The lines of a UTF-8 block that may be damaged, each with its offset. Only stretches beyond ASCII are decoded. */
export function* suspectLines(bytes: Buffer): Generator<{ line: string; index: number }> {
  for (let start = 0, end: number; start < bytes.length; start = end) {
    end = bytes.indexOf(LF, start + STRIDE) + 1 || bytes.length;
    const stretch = bytes.subarray(start, end);
    const text = isAscii(stretch) ? '' : stretch.toString();
    if (!SUSPECT.test(text)) continue;
    let index = start;
    for (const line of text.split(/[\r\n]/)) {
      if (SUSPECT.test(line)) yield { line, index };
      index += Buffer.byteLength(line) + 1;
    }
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
  const controls = encoding === 'windows-1252' ? highHalf('iso-8859-1').slice(0, 32) : [];
  const range = (from: number, to: number) => half.slice(from - 0x80, to - 0x7f).join('');
  const next = `[${range(0x80, 0xbf)}${controls.join('')}]`;
  // Tools turn the no-break space into a space, and a byte that the code page lacks into U+FFFD or a question mark.
  const worn = encoding.startsWith('windows') ? `(?:${next}|[ ?\\ufffd])` : next;
  const spaced = encoding.startsWith('windows')
    ? `|[${[0xc2, 0xc3, 0xc5, 0xce, 0xd0, 0xd9].map((lead) => range(lead, lead)).join('')}] `
    : '';
  const source = `[${range(0xc2, 0xdf)}](?:${next}|\\ufffd)|[${range(0xe0, 0xef)}](?:${next}${worn}|${worn}${next})|[${range(0xf0, 0xf4)}]${next}${worn}{2}${spaced}`;
  const entries = [controls, half].flatMap((chars) =>
    chars.map((char, index) => [char, 0x80 + index] as const),
  );
  return {
    encoding,
    bytes: new Map([...entries, [' ', 0xa0]]),
    sequences: new RegExp(`(?:${source})+`, 'g'),
  };
}

/** What a run of damaged characters was. A character with a lost byte is U+FFFD. */
function undo(run: string, { bytes }: Table): string | undefined {
  let text = '';
  for (let index = 0; index < run.length;) {
    const size = Math.clz32(~bytes.get(run[index]!)! << 24);
    const codes = [...run.slice(index, (index += size))].map((char) => bytes.get(char));
    if (codes.includes(undefined)) {
      text += REPLACEMENT;
    } else {
      const sequence = Buffer.from(codes as number[]);
      // CESU-8, as Java and MySQL write it, encodes each half of a surrogate pair.
      const isHalf = sequence[0] === 0xed && sequence[1]! >= 0xa0;
      if (!isHalf && !isUtf8(sequence)) return undefined;
      text += isHalf
        ? String.fromCharCode(0xd000 | ((sequence[1]! & 0x3f) << 6) | (sequence[2]! & 0x3f))
        : sequence.toString();
    }
  }
  return text.isWellFormed() ? text : undefined;
}

/** What text is written in. A repair that gives anything else is chance, unless it is long. */
const FAMILIAR =
  /^[\x80-\u017fƒơưƠƯȘ-țəˆ˜Ά-ώЁ-џҐґא-ת،-ْก-๛\u1e9e-\u1ef9\u200b-\u27bf\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\ufb01\ufb02\ufe0f\ufeff-\ufffd\u{1f000}-\u{1faff}]+$/u;
/** What windows-1252 makes of Latin letters, signs, punctuation, emoji and the BOM. No language writes these. */
const TELLTALE =
  /Ã[¡-ª¬\xad¯-º¼-¿ƒ‚€„†‡ˆ‰Š‹ŒŽ•˜šœžŸ]|Â[¡-ª¬¯-º¼-¿]|(?<![A-Z])[ÃÂ][«®»\xa0‘“”–—™›…]|[A-Z]Ã’(?=[A-Z])|[ÃÂ](?:[«®»‘“”–—™›](?=\p{L})|\xa0(?=[a-z]))|â[€„‚†ˆ][^\0-\x7f]|â€[?]|ðŸ|ï[»¿]/u;
const IN_WORD = /[A-Za-z\x80-\uffff]/;

/** A line's repairs, grouped by the word that they are in. */
function* wordsWith(
  line: string,
  repairs: Repair[],
): Generator<{ word: string; repairs: Repair[]; start: number }> {
  for (let first = 0, next = 0; first < repairs.length; first = next) {
    let { start } = repairs[first]!;
    let end: number;
    for (
      const limit = Math.max(repairs[first - 1]?.end ?? 0, start - 20);
      start > limit && IN_WORD.test(line[start - 1]!);
    )
      start--;
    do {
      end = repairs[next++]!.end;
      for (
        const limit = Math.min(repairs[next]?.start ?? line.length, end + 20);
        end < limit && IN_WORD.test(line[end]!);
      )
        end++;
    } while (end === repairs[next]?.start);
    yield { word: line.slice(start, end), repairs: repairs.slice(first, next), start };
  }
}

function isConvincing(word: string, repairs: Repair[], start: number): boolean {
  const within = repairs.map((repair) => ({
    ...repair,
    start: repair.start - start,
    end: repair.end - start,
  }));
  const damaged = within.map((repair) => word.slice(repair.start, repair.end)).join('');
  const restored = repairs.map(({ text }) => text).join('');
  const count = [...restored].length;
  const isWestern = repairs[0]!.misreadAs === 'windows-1252';
  // Damage takes every letter of a word, so a sound one speaks against it.
  const rest = applied(
    word,
    within.map((repair) => ({ ...repair, text: '' })),
  );
  if (
    (isWestern ? /(?![\0-\x7f])\p{sc=Latin}/u : /(?![\0-\x7f])[\p{L}\p{So}]/u).test(rest) ||
    (count < 3 && !FAMILIAR.test(restored))
  )
    return false;
  if (TELLTALE.test(word) || (isWestern && /^[a-z]{3,}Ã /.test(word))) return true;
  if (/[ ?\ufffd]/.test(damaged) && damaged.replace(/[^ ?\ufffd]/g, '').length * 2 > count)
    return false;
  if (/[\x80-\x9f]/.test(damaged) && FAMILIAR.test(restored)) return true;
  // Box drawings hold every pair of these.
  if (/^[\u2500-\u25ff]+$/.test(word)) return false;

  const repaired = applied(word, within).replace(/[\x80-\x9f\ufffd]/g, '');
  const gain = oddnessOfWord(word) - oddnessOfWord(repaired);
  if (damaged.length === 2) {
    // One pair proves little: it must become a Latin letter that mends its word.
    return (
      /^[À-ſȘ-țơư]$/.test(restored) &&
      /[a-z]/.test(repaired) &&
      repaired.length > 2 &&
      gain >= (isWestern ? 0.6 : 1) &&
      assess(repaired, 'utf-8').oddness < 0.8
    );
  }
  return (
    gain >= 1 || (count >= 3 && oddnessOfWord(repaired) < 1 && assess(word, 'utf-8').oddness >= 1)
  );
}

function repairsIn(line: string, table: Table): Repair[] {
  const found = [...line.matchAll(table.sequences)].flatMap(({ 0: run, index: start }) => {
    const text = undo(run, table);
    return text === undefined
      ? []
      : [{ start, end: start + run.length, text, misreadAs: table.encoding }];
  });
  if (found.length === 0) return [];
  const convincing = new Set(
    [...wordsWith(line, found)].flatMap(({ word, repairs, start }) =>
      isConvincing(word, repairs, start) ? repairs : [],
    ),
  );
  if (convincing.size === 0) return [];
  // Where all of a line's characters beyond ASCII fit, the whole line was misread.
  const whole = !/[^\0-\x7f]/.test(line.replace(table.sequences, ''));
  // Among sound text, one pair that ends in a currency sign is too little to act on.
  if (!whole && found.length === 1 && /^.[¢-¥]$/.test(line.slice(found[0]!.start, found[0]!.end)))
    return [];
  const isLikely = (repair: Repair) =>
    whole ||
    convincing.has(repair) ||
    (repair.text === 'à' && !/[A-Z]/.test(line[repair.start - 1] ?? ''));
  return found.filter(isLikely).map((repair) => keepSpace(line, repair));
}

/** "à" ends in the byte of a no-break space. Where that became a space, it has often merged with the next one. */
function keepSpace(line: string, repair: Repair): Repair {
  // In Portuguese and Vietnamese, the word goes on.
  const merged =
    repair.text.endsWith('à') &&
    line[repair.end - 1] === ' ' &&
    /^(?!(?:[imos]|ng?|nh)(?![\w'’\x80-\uffff])|quel[ea]s?\b|quilo)[^ .,;:!?)]/.test(
      line.slice(repair.end, repair.end + 8),
    );
  return merged ? { ...repair, text: `${repair.text} ` } : repair;
}

function applied(line: string, repairs: Repair[]): string {
  return (
    repairs
      .map(({ start, text }, index) => line.slice(repairs[index - 1]?.end ?? 0, start) + text)
      .join('') + line.slice(repairs.at(-1)!.end)
  );
}

/** windows-1252 read as ISO-8859-1 leaves controls in the place of its quotes and dashes. */
function controlRepairs(line: string): Repair[] {
  const controls = /[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/g;
  // A control that touches no word is mostly data.
  if (
    !new RegExp(
      `\\p{L}${controls.source}|(?!\\x85)${controls.source}\\p{L}|[.,!?][\\x92\\x94]| [\\x96\\x97] |\\d ?\\x80`,
      'u',
    ).test(line)
  )
    return [];
  const repairs = [...line.matchAll(controls)].map(({ 0: char, index }) => ({
    start: index,
    end: index + 1,
    text: highHalf('windows-1252')[char.charCodeAt(0) - 0x80]!,
    misreadAs: 'iso-8859-1',
  }));
  // The DOS and Mac code pages keep letters at these codes.
  return wordsOf(applied(line, repairs)).every((word) => oddnessOfWord(word) < 1) ? repairs : [];
}

const MOST_LAYERS = 5;

/** The one stretch of a line that covers all its mojibake, and what that was, through every layer of damage. */
export function repairOf(line: string): Repair | undefined {
  tables ??= MISREADINGS.map(tableOf);
  let text = line;
  let outer: Repair[] | undefined;
  for (let layer = 0; layer < MOST_LAYERS && SUSPECT.test(text); layer++) {
    const current = text;
    const covered = (repairs: Repair[]) =>
      repairs.reduce((sum, { start, end }) => sum + end - start, 0);
    const best = tables
      .map((table) => repairsIn(current, table))
      .reduce((a, b) => (covered(b) > covered(a) ? b : a));
    const repairs = best.length ? best : controlRepairs(current);
    if (repairs.length === 0) break;
    outer ??= repairs;
    text = applied(current, repairs);
  }
  if (!outer) return undefined;
  // An inner layer may reach past the outer one. No stretch starts or ends inside a surrogate pair.
  const isShared = (at: number) => line.at(at) === text.at(at) && line.at(at)!.isWellFormed();
  let [start, kept] = [0, 0];
  while (start < outer[0]!.start && isShared(start)) start++;
  while (
    kept < Math.min(line.length - outer.at(-1)!.end, text.length - start) &&
    isShared(-1 - kept)
  )
    kept++;
  return {
    start,
    end: line.length - kept,
    text: text.slice(start, text.length - kept),
    misreadAs: outer[0]!.misreadAs,
  };
}
