// Legacy text that was read as Latin-1 and saved as UTF-8,
// so that each byte became an accented letter.
import { isUtf8 } from 'node:buffer';
import { sureReading } from '../detect/confidence';
import { assess } from '../detect/oddness';
import { readingsOf } from '../detect/readings';
import { countMatches } from '../detect/word-shapes';
import { BEYOND_ASCII, fromLatin1 } from '../text/bytes';
import { decode, REPLACEMENT } from '../text/codec';
import type { Repair } from './garbled-runs';
import { touchableWordsIn, type Hit, type Line, type Versions } from './versions';
import { writtenBack } from './written-back';

/** The code pages in which each script is saved. */
const CODE_PAGES: { script: RegExp; encodings: string[] }[] = [
  { script: /\p{sc=Cyrillic}/u, encodings: ['windows-1251', 'koi8-r', 'cp866'] },
  { script: /\p{sc=Han}/u, encodings: ['gbk', 'big5'] },
  { script: /[\p{sc=Han}ぁ-ヿ]/u, encodings: ['shift_jis', 'euc-jp'] },
  { script: /\p{sc=Hangul}/u, encodings: ['euc-kr'] },
  { script: /\p{sc=Greek}/u, encodings: ['windows-1253'] },
  { script: /\p{sc=Hebrew}/u, encodings: ['windows-1255'] },
  { script: /\p{sc=Arabic}/u, encodings: ['windows-1256'] },
  {
    script: /[\u0100-\u017f]/,
    encodings: ['windows-1250', 'iso-8859-2', 'windows-1257', 'windows-1254'],
  },
];
const NOT_LATIN_TWICE = /[^\0-\u036f\u2000-\u2bff]{2}/;
/** A Latin line must read this much better in its old code page. A writer may change one accent. */
const GAIN_OF_LATIN = 1;

/** The bytes that a line had, if it was read as windows-1252 and lost none. */
function westernBytesOf(line: string): Buffer | undefined {
  const pieces = line.includes(REPLACEMENT) ? undefined : writtenBack(line, 'windows-1252');
  return pieces && fromLatin1(pieces.join('?'));
}

/** The one stretch in which a line differs from what it was. */
export function differingStretch(
  line: string,
  was: string,
): Pick<Repair, 'start' | 'end' | 'text'> {
  let start = 0;
  while (start < line.length && line[start] === was[start]) start++;
  let tail = 0;
  const longestTail = Math.min(line.length, was.length) - start;
  while (tail < longestTail && line.at(-1 - tail) === was.at(-1 - tail)) tail++;
  return { start, end: line.length - tail, text: was.slice(start, was.length - tail) };
}

/** With a previous version: the lines whose words are old ones in some code page. */
export function misreadLegacyHits(versions: Versions): Map<Line, Hit[]> {
  const removed = versions.removed.map(({ text }) => text).join('\n');
  const encodings = CODE_PAGES.flatMap(({ script, encodings: own }) =>
    script.test(removed) ? own : [],
  );
  const removedWords = new Set(touchableWordsIn(removed).map(({ text }) => text));
  const wordsOfLine = (line: string) =>
    touchableWordsIn(line)
      .map(({ text }) => text)
      .filter((word) => BEYOND_ASCII.test(word));

  const proven = new Set<string>();
  function hitOf(line: string): (Hit & { encoding: string }) | undefined {
    const bytes =
      encodings.length > 0 && BEYOND_ASCII.test(line) ? westernBytesOf(line) : undefined;
    if (!bytes || wordsOfLine(line).every((word) => versions.oldWords().has(word))) {
      return undefined;
    }
    let partly: ReturnType<typeof hitOf>;
    for (const encoding of encodings) {
      const was = decode(bytes, encoding);
      const words = wordsOfLine(was);
      const known = words.filter((word) => removedWords.has(word));
      if (was === line || known.length * 2 < words.length || was.includes(REPLACEMENT)) continue;
      const gain = () => assess(line, 'utf-8').oddness - assess(was, 'utf-8').oddness;
      // A word that reads the same in both code pages proves nothing.
      const isTelling = (word: string) => /[a-z]{2}/.test(word) && !line.includes(word);
      const isSure =
        NOT_LATIN_TWICE.test(known.join(' ')) || (known.some(isTelling) && gain() >= GAIN_OF_LATIN);
      if (isSure) proven.add(encoding);
      const { start, end, text } = differingStretch(line, was);
      const hit = { start, end, damage: 'mojibake', isWeak: !isSure, encoding } as const;
      if (known.length === words.length) return { ...hit, was: text };
      if (isSure) partly ??= { ...hit, was: undefined };
    }
    return partly;
  }
  const hits = versions.added.map((line) => ({ line, hit: hitOf(line.text) }));
  return new Map(hits.map(({ line, hit }) => [line, hit && proven.has(hit.encoding) ? [hit] : []]));
}

const WESTERN = 'windows-1252';
const WITHOUT_HISTORY = [
  WESTERN,
  'windows-1251',
  'koi8-r',
  'gbk',
  'big5',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'windows-1253',
];
/** No Western word has this many such characters in a row. */
const LONG_RUN = /[\x81-\xffŒ-ƒˆ˜–-›€™]{4,}/g;
const FEWEST_IN_LONG_RUNS = 6;
/** The oddness that the repair may have, and must take away. */
const ODDNESS = { left: 0.7, gained: 1.5 };
const COMMON_CYRILLIC = /[оеаинтсрлві]/gi;
const SHARE_OF_COMMON_CYRILLIC = 0.4;

/**
 * A list of letters, such as `àáâãäå` or `áéíóú`, is in order, or has several of one base letter.
 */
function isListOfLetters(run: string): boolean {
  const bases = Array.from(run, (char) => char.normalize('NFD').charAt(0).toLowerCase());
  const steps = bases.slice(1).map((base, index) => base >= (bases[index] ?? '') && base < '\x80');
  const rises = [...run].slice(1).map((char, index) => char >= run.charAt(index));
  return [steps, rises].some(
    (all) => all.filter((isInOrder) => !isInOrder).length <= all.length / 6,
  );
}

/** With no previous version: a line that reads as nonsense, and as sound text in another script. */
export function legacyRepairOf(line: string): Repair | undefined {
  const runs = (line.match(LONG_RUN) ?? []).filter((run) => !isListOfLetters(run));
  const bytes = runs.join('').length >= FEWEST_IN_LONG_RUNS ? westernBytesOf(line) : undefined;
  if (!bytes || isUtf8(bytes)) return undefined;
  const readings = readingsOf(bytes, WITHOUT_HISTORY);
  const [best] = readings;
  if (!best || best.encodings.includes(WESTERN) || best.oddness > ODDNESS.left) return undefined;
  if (assess(line, 'utf-8').oddness - best.oddness < ODDNESS.gained || !isUsual(best.text)) {
    return undefined;
  }
  const isLossy = sureReading(readings, bytes) === undefined;
  return { ...differingStretch(line, best.text), misreadAs: WESTERN, isLossy };
}

/** Any accented letters are some Cyrillic ones, but seldom the common ones. */
function isUsual(text: string): boolean {
  const cyrillic = countMatches(text, /\p{sc=Cyrillic}/gu);
  return countMatches(text, COMMON_CYRILLIC) >= cyrillic * SHARE_OF_COMMON_CYRILLIC;
}
