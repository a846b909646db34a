// Sound text can be undone by chance too. This tells the repairs that mend a word from those.
import { FAMILIAR } from '../detect/code-pages';
import { assess } from '../detect/oddness';
import { countMatches, oddnessOfWord } from '../detect/word-shapes';
import type { NonEmpty } from '../list';
import { once } from '../remember';
import { HIGH_CONTROL } from '../text/bytes';
import { withRepairs, type Repair } from './repair';

/** A word reaches at most this far from its repairs. */
const WORD_REACH = 20;
/** A repair that gives this many characters is no chance, whatever their script. */
const FEWEST_SURE_CHARACTERS = 3;
/** The oddness from which a word is unsound, and the oddness that a repair must take away. */
const ODD = 1;
/** The same for a repair of one pair of characters. */
const ODD_AFTER_PAIR = 0.8;
const GAIN_OF_WESTERN_PAIR = 0.6;

/** What windows-1252 makes of common characters. No language writes these. */
const telltales = once(() => ({
  latinLetter: /Ã[¡-ª¬\xad¯-º¼-¿ƒ‚€„†‡ˆ‰Š‹ŒŽ•˜šœžŸ]/,
  sign: /Â[¡-ª¬¯-º¼-¿]/,
  // A word in capitals may end in Ã or Â, and then stand before a quote, a dash or a space.
  afterNoCapital: /(?<![A-Z])[ÃÂ][«®»\xa0‘“”–—™›…]/,

  beforeLetter: /[ÃÂ](?:[«®»‘“”–—™›](?=\p{L})|\xa0(?=[a-z]))/u,
  punctuation: /â[€„‚†ˆ][^\0-\x7f]|â€[?]/,
  emoji: /ðŸ/,
  bom: /ï[»¿]/,
}));
/** "voilà", once its no-break space has become a space. */
const ENDS_IN_WORN_A_GRAVE = /^[a-z]{3,}Ã /;

const IN_WORD = /[A-Za-z\x80-\uffff]/;
const accentedLatin = once(() => /(?![\0-\x7f])\p{sc=Latin}/u);
const letterOrSymbolBeyondAscii = once(() => /(?![\0-\x7f])[\p{L}\p{So}]/u);
const WORN_BYTE = /[ ?\ufffd]/g;
const UNREADABLE = /[\x80-\x9f\ufffd]/g;
const TWO_LEGACY_PAIRS = /^[\xa1-\xfe]{4}$/;
const twoLetters = once(() => /^\p{L}\p{Ll}$/u);
const ONE_LATIN_LETTER = /^[À-ſȘ-țơư]$/;

interface RepairedWord {
  start: number;
  end: number;
  repairs: NonEmpty<Repair>;
}

/** Those of a line's repairs that mend the word that they are in. */
export function convincingRepairs(line: string, repairs: Repair[]): Repair[] {
  const mended = wordsAround(line, repairs).filter((word) => isMended(line, word));
  return mended.flatMap((word) => word.repairs);
}

function wordsAround(line: string, repairs: Repair[]): RepairedWord[] {
  const words: RepairedWord[] = [];
  repairs.forEach((repair, index) => {
    const earliest = Math.max(repairs[index - 1]?.end ?? 0, repair.start - WORD_REACH);
    const latest = Math.min(repairs[index + 1]?.start ?? line.length, repair.end + WORD_REACH);
    let { start, end } = repair;
    while (start > earliest && IN_WORD.test(line.charAt(start - 1))) start--;
    while (end < latest && IN_WORD.test(line.charAt(end))) end++;

    const last = words.at(-1);
    if (last?.end === repair.start) {
      last.end = end;
      last.repairs.push(repair);
    } else {
      words.push({ start, end, repairs: [repair] });
    }
  });
  return words;
}

function isMended(line: string, { start, end, repairs }: RepairedWord): boolean {
  const word = line.slice(start, end);
  const within = repairs.map((one) => ({ ...one, start: one.start - start, end: one.end - start }));
  const damaged = repairs.map((one) => line.slice(one.start, one.end)).join('');
  const restored = repairs.map(({ text }) => text).join('');
  const count = [...restored].length;
  const isWestern = repairs[0].misreadAs === 'windows-1252';

  if (hasSoundLetter(word, within, isWestern)) return false;
  const repaired = withRepairs(word, within).replace(UNREADABLE, '');
  const isChance = !FAMILIAR.test(restored) || mayBeLegacyCjk(word, repaired, isWestern);
  if (count < FEWEST_SURE_CHARACTERS && isChance) return false;
  if (Object.values(telltales()).some((telltale) => telltale.test(word))) return true;
  if (isWestern && ENDS_IN_WORN_A_GRAVE.test(word)) return true;
  if (countMatches(damaged, WORN_BYTE) > count / 2) return false;
  if (HIGH_CONTROL.test(damaged) && FAMILIAR.test(restored)) return true;

  const gain = oddnessOfWord(word) - oddnessOfWord(repaired);
  // One pair proves little: it must become a Latin letter that mends its word.
  if (damaged.length === 2) {
    const gainNeeded = isWestern ? GAIN_OF_WESTERN_PAIR : ODD;
    return ONE_LATIN_LETTER.test(restored) && gain >= gainNeeded && isSoundLatinWord(repaired);
  }
  if (gain >= ODD) return true;
  const becomesSound = count >= FEWEST_SURE_CHARACTERS && oddnessOfWord(repaired) < ODD;
  return becomesSound && assess(word, 'utf-8').oddness >= ODD;
}

/** A CJK word of two characters that was read as Latin-1 can pass for UTF-8, whole or in part. */
function mayBeLegacyCjk(word: string, repaired: string, isWestern: boolean): boolean {
  if (!TWO_LEGACY_PAIRS.test(word)) return false;
  return !twoLetters().test(repaired) || (!isWestern && !accentedLatin().test(repaired));
}

/** Damage takes every letter of a word, so a sound one speaks against it. */
function hasSoundLetter(word: string, repairs: Repair[], isWestern: boolean): boolean {
  const removals = repairs.map((repair) => ({ ...repair, text: '' }));
  const sound = isWestern ? accentedLatin() : letterOrSymbolBeyondAscii();
  return sound.test(withRepairs(word, removals));
}

function isSoundLatinWord(word: string): boolean {
  return /[a-z]/.test(word) && word.length > 2 && assess(word, 'utf-8').oddness < ODD_AFTER_PAIR;
}
