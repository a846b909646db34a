// How unlike real text a reading is. One point is about one thing that no writer would put down.
import { sum } from '../list';
import { once } from '../remember';
import { BEYOND_ASCII } from '../text/bytes';
import { isMultiByte } from '../text/encodings';
import { isEveryday, isFrequent } from './common-characters';
import { LANGUAGES, ONE_LETTER_WORDS } from './languages';
import { LETTER } from './odd-shapes';
import { countMatches, oddnessOfWord, wordsOf } from './word-shapes';

interface LanguageFit {
  oddness: number;
  /** How unusual the language that fits best is. It ranks readings, but makes none implausible. */
  rarity: number;
  /** The part of the oddness that names from other languages would explain. */
  excusable: number;
}

export interface Assessment extends LanguageFit {
  /** The distinct words, and the distinct letters, beyond ASCII. */
  words: number;
  letters: number;
}

/** What each oddity costs. Set by `bench:detection`. */
const POINTS = {
  letterOfAnotherLanguage: 1,
  impossibleSpelling: 0.7,
  strayLetter: 0.6,
  unclosedLowQuote: 0.6,
  unpairedQuote: 0.3,
  unusualCjk: 0.5,
  signOrLoneCharacterInCjk: 0.3,
};
/** A letter on its own may be a variable or a key, so this share of its points is excusable. */
const EXCUSED_OF_STRAY_LETTER = 0.6;

/** Past this many words, only one with a new character can change the answer. */
const MOST_WORDS = 400;
const MOST_CHARACTERS = 600;

/** CJK has no spaces, so this many distinct characters count as a word. */
const CJK_CHARACTERS_A_WORD = 2;
/** A text with more distinct characters than this is long, and reaches past the frequent ones. */
const LONG_CJK_TEXT = 30;
const UNUSUAL_SHARE = { short: 0.35, long: 0.7 };
/** Real text has one character in this many that is not even an everyday one. */
const CHARACTERS_A_RARE_ONE = 25;

const letterBeyondAscii = once(() => /(?![\0-\x7fªºµ])\p{L}/gu);
const VOWEL_POINTS = /[\u0591-\u05c7\u064b-\u0652]/g;
const cjkCharacter = once(() => /[\p{sc=Han}\p{sc=Hangul}\p{sc=Bopomofo}ぁ-ヿ]/gu);
const CJK_SIGN = /[\u2200-\u24ff\u3200-\u33ff\ufe30-\ufe6f]/g;
const loneHan = once(() => /(?<![^\0-\x7f])\p{sc=Han}(?![^\0-\x7f])/gu);
const alphabetWord = once(() => new RegExp(`[${LETTER}\\p{M}]+`, 'gv'));

export function assess(text: string, encoding: string): Assessment {
  const words = tellingWords(wordsOf(text));
  const joined = words.join(' ');
  const spelled = (joined.match(alphabetWord()) ?? []).filter((word) => BEYOND_ASCII.test(word));
  const isCjk = isMultiByte(encoding);
  const fit = isCjk ? fitCjk(joined, encoding) : fitLanguage(spelled);
  const letters = new Set(joined.match(letterBeyondAscii())).size;

  let oddness = fit.oddness + oddnessOfPunctuation(text);
  for (const word of words) oddness += oddnessOfWord(word);
  const cjkWords = isCjk ? letters / CJK_CHARACTERS_A_WORD : 0;
  return { ...fit, oddness, words: words.length + cjkWords, letters };
}

function tellingWords(words: string[]): string[] {
  const seen = new Set<string>();
  return words.filter((word, index) => {
    const before = seen.size;
    for (const char of word) {
      if (seen.size < MOST_CHARACTERS) seen.add(char);
    }
    return index < MOST_WORDS || seen.size > before;
  });
}

/** The DOS code pages keep ä, ö, à and á, and the Mac ì and î, where Windows has punctuation. */
function oddnessOfPunctuation(text: string): number {
  const count = (pattern: RegExp) => countMatches(text, pattern);
  const hasUnclosed = count(/„/g) > count(/[“”]/g) || count(/‚/g) > count(/[‘’]/g);
  const hasUnpaired = count(/[“”„]/g) === 1 || count(/[«»]/g) === 1;
  let oddness = 0;
  if (hasUnclosed) oddness += POINTS.unclosedLowQuote;
  if (hasUnpaired) oddness += POINTS.unpairedQuote;
  return oddness;
}

const spellers = once(() =>
  Object.values(LANGUAGES).map(({ letters, never, rarity = 0 }) => {
    const foreign = new RegExp(`[^a-z${letters}]`);
    const impossible = new RegExp(never.join(' ').replace(/ +/g, '|'));
    function costOf(word: string): number {
      if (foreign.test(word)) return POINTS.letterOfAnotherLanguage;
      return impossible.test(word) ? POINTS.impossibleSpelling : 0;
    }
    return { rarity, costOf };
  }),
);

function lowerCaseOf(word: string): string {
  // Turkish İ would become an i with a combining dot.
  return word.replace(/İ/g, 'i').toLowerCase().replace(VOWEL_POINTS, '');
}

/** How well the words fit the one language that suits them best. */
function fitLanguage(spelled: string[]): LanguageFit {
  if (spelled.length === 0) return { oddness: 0, rarity: 0, excusable: 0 };
  const words = spelled.map(lowerCaseOf);
  let best = { rarity: 0, costs: [] as number[], total: Infinity };
  for (const { rarity, costOf } of spellers()) {
    const costs: number[] = [];
    let total = rarity;
    for (const word of words) {
      // Most languages fall behind within a few words.
      if (total >= best.total) break;
      const cost = costOf(word);
      costs.push(cost);
      total += cost;
    }
    if (total < best.total) best = { rarity, costs, total };
  }

  const mayBeName = (word: string) =>
    word.length === 1 ||
    (/[a-z]/.test(word) && spellers().some(({ costOf }) => costOf(word) === 0));
  const excused = best.costs.filter((cost, index) => cost > 0 && mayBeName(words[index] ?? ''));
  const strays = words.filter((word) => word.length === 1 && !ONE_LETTER_WORDS.includes(word));
  const strayPoints = strays.length * POINTS.strayLetter;
  return {
    oddness: sum(best.costs) + strayPoints,
    rarity: best.rarity,
    excusable: sum(excused) + strayPoints * EXCUSED_OF_STRAY_LETTER,
  };
}

function fitCjk(text: string, encoding: string): LanguageFit {
  const chars = [...new Set(text.match(cjkCharacter()))];
  const unusual = chars.filter((char) => !isFrequent(char, encoding));
  const rare = unusual.filter((char) => !isEveryday(char, encoding));
  const usualShare = chars.length > LONG_CJK_TEXT ? UNUSUAL_SHARE.long : UNUSUAL_SHARE.short;
  const tooUnusual = Math.max(0, unusual.length - chars.length * usualShare);
  const tooRare = Math.max(0, rare.length - chars.length / CHARACTERS_A_RARE_ONE);
  const signsAndLoners = countMatches(text, CJK_SIGN) + countMatches(text, loneHan());
  const oddness = sum([
    tooRare,
    tooUnusual * POINTS.unusualCjk,
    signsAndLoners * POINTS.signOrLoneCharacterInCjk,
  ]);
  return { oddness, rarity: 0, excusable: 0 };
}
