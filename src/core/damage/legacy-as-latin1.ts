// Legacy text that was read as Latin-1 and saved as UTF-8,
// so that each byte became an accented letter.
import { isUtf8 } from 'node:buffer';
import { sureReading } from '../detect/confidence';
import { LANGUAGES } from '../detect/languages';
import { assess } from '../detect/oddness';
import { readingsOf } from '../detect/readings';
import { countMatches } from '../detect/word-shapes';
import type { Text } from '../text/blocks';
import { westernBytesOf } from './original-bytes';
import { differingStretch, type Repair } from './repair';
import { LONG_RUN, suspectLines } from './suspect-lines';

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
const FEWEST_IN_LONG_RUNS = 6;
/** The oddness that the repair may have, and must take away. */
const ODDNESS = { left: 0.7, gained: 1.5 };
/** Vietnamese, for one, has nearly all the letters that a Russian word becomes. */
const RARE_LANGUAGE = 1;
const SHORT_ROW_OF_ACCENTS = /^(?:[aeiouycn][\u0300-\u036f]|[æø]){1,7}$/i;
const COMMON_CYRILLIC = /[оеаинтсрлві]/gi;
const SHARE_OF_COMMON_CYRILLIC = 0.4;

/** Such as `åÄöéèë`, where that is all that a line has. */
function isShortRowOfAccents(row: string): boolean {
  return SHORT_ROW_OF_ACCENTS.test(row.normalize('NFD')) && new Set(row).size === row.length;
}

/** A list of letters, such as `àáâãäå` or `éíáýú`, is in order, or has a language's own once. */
function isListOfLetters(run: string): boolean {
  const letters = new Set(run.toLowerCase());
  const isAlphabetOf = (language: string) => [...letters].every((one) => language.includes(one));
  const languages = Object.values(LANGUAGES).filter(({ rarity = 0 }) => rarity < RARE_LANGUAGE);
  if (letters.size === run.length && languages.some((one) => isAlphabetOf(one.letters))) {
    return true;
  }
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
  const needsCorroboration = isShortRowOfAccents(line.replace(/[\0-\x7f]+/g, ''));
  return { ...differingStretch(line, best.text), misreadAs: WESTERN, isLossy, needsCorroboration };
}

export function holdsMisreadLegacy(text: Text): boolean {
  for (const { bytes } of text()) {
    for (const { line } of suspectLines(bytes)) {
      if (legacyRepairOf(line)?.needsCorroboration === false) return true;
    }
  }
  return false;
}

/** Any accented letters are some Cyrillic ones, but seldom the common ones. */
function isUsual(text: string): boolean {
  const cyrillic = countMatches(text, /\p{sc=Cyrillic}/gu);
  return countMatches(text, COMMON_CYRILLIC) >= cyrillic * SHARE_OF_COMMON_CYRILLIC;
}
