// How unlike real text a reading is. One point is about one thing that no writer would put down.
import { encode } from '../codec';
import { isMultiByte } from '../encodings';
import { isEveryday, isFrequent } from './common-characters';
import { LANGUAGES, ONE_LETTER_WORDS } from './languages';

const CJK = '\\p{sc=Han}\\p{sc=Hangul}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}ーｰﾞﾟ';
const OTHER_ALPHABETS = ['Cyrillic', 'Greek', 'Hebrew', 'Arabic', 'Thai']
  .map((script) => `\\p{sc=${script}}`)
  .join('');
/** Letters of an alphabet: less those that serve as signs. */
const L = `[[[\\p{sc=Latin}${OTHER_ALPHABETS}]&&\\p{L}]--[ªºƒ\\uff21-\\uff5a]]`;
const SIGN = '[[^\\0-\\x7f]--[\\p{L}\\p{M}\\p{Nd}\\u3000-\\u303f\\uff00-\\uff65]]';
const LATIN = '[\\p{sc=Latin}--[\\0-\\x7fªºƒ\\uff21-\\uff5a]]';

/** Each pattern, and the points that a match costs. A word here is a run of letters and characters beyond ASCII. */
const ODD_SHAPES: [string, number][] = [
  ['[\\x80-\\x9f\\ufffd\\p{Co}\\p{Cn}]', 4],
  // A capital inside a word
  ['[\\p{Ll}--[a-zµ]]\\p{Lu}|[a-z](?<!^[hnt])[\\p{Lu}--[A-Z]]', 1],
  [
    '\\p{Lu}\\p{Lu}[\\p{Ll}--[a-zßµ]]|(?:[\\p{Lu}--[A-Z]]\\p{Lu}|\\p{Lu}[\\p{Lu}--[A-Z]])[a-z]',
    0.8,
  ],
  // Two scripts in a word
  [`\\p{sc=Latin}[${OTHER_ALPHABETS}]|[[${OTHER_ALPHABETS}]&&[\\p{L}\\p{M}]](?=\\p{sc=Latin})`, 1],
  [`[a-zA-Z][${CJK}](?=[a-zA-Z])|[a-z][${CJK}]$|^[${CJK}][a-z]`, 1],
  [`[${CJK}][${OTHER_ALPHABETS}${LATIN}]|[${OTHER_ALPHABETS}${LATIN}][${CJK}]`, 1],
  ['(?<![\\p{L}\\p{M}])\\p{M}|\\p{M}{3}', 1],
  [
    '\\p{sc=Latin}[\\u0591-\\u05c7\\u064b-\\u0652]|[a-zA-Z][\\u200c-\\u200f،؛؟](?=[a-z])|^[،؛؟][a-zA-Z]',
    1.5,
  ],
  // Signs where letters belong
  [`${L}[${SIGN}--[’´·–—…\\xa0\\xad\\u200c-\\u200f،؛؟]]+(?=${L})`, 1.5],
  [`${L}(?:[…\\xa0\\xad–—](?=\\p{Ll})|[’´](?=\\p{Ll}{4}))`, 0.4],
  [
    `${L}[¡¢£¤¥¦§¨¬¯±¶¸¹¼½¾¿×÷†‡‰ˆ˜ƒ„‚•€˘˙˛˝ˇ\\u2200-\\u25ff]|[¢£¤¥¦§¨¬¯±¶¸¹²³¼½¾×÷†‡‰ˆ˜ƒ€˘˙˛˝ˇ®™ºª\\u2200-\\u25ff](?=${L})`,
    1,
  ],
  [`${L}{3}[²³ºª°µ]|${L}µ|[µ°]${L}{3}|${L}[‘‹›«©´·\\xad]$|^[’›”»©´·…\\xad]${L}`, 0.6],
  [`[¡¿](?!${L})`, 0.6],
  ['[¤¦¨¬¯¸ˆ˜ƒ‡‰†˘˙˛˝ˇ¶‗⌐∙≡ⁿ⌠⌡]', 0.6],
  ['^[‚„‹›ºª¹²³\\xad¼½¾÷¢¥]$|(?<![\\u2500-\\u259f])[\\u2500-\\u259f](?![\\u2500-\\u259f])', 0.3],
  [
    `([${SIGN}--[\\p{P}\\xa0\\u2500-\\u259f]])(?!\\1)[${SIGN}--[”’»…\\xa0]]|[§¶·¡¿„‚](?=[${SIGN}--[\\p{P}\\xa0]])`,
    0.8,
  ],
  // Latin words are mostly ASCII
  [`${LATIN}{5}|^${LATIN}{4}$`, 1.5],
  [`^${LATIN}{2,3}$|${LATIN}{3}`, 0.4],
  ['([\\p{L}--[\\0-\\x7f]])\\1\\1', 1],
  // Greek ends a word with ς, and marks the stress of every long one.
  ['[ά-ώ]σ(?![ά-ώ])|(?<![Ά-ώ])[α-ως]{5,}(?![Ά-ώ])', 0.8],
  ['[\\uff61-\\uff9f]', 0.35],
];

let shapes: [RegExp, number][] | undefined;

/** The points for a word's case, scripts and signs, in whatever language. */
export function oddnessOfWord(word: string): number {
  shapes ??= ODD_SHAPES.map(([source, points]) => [new RegExp(source, 'gv'), points]);
  let points = 0;
  for (const [pattern, cost] of shapes) points += (word.match(pattern)?.length ?? 0) * cost;
  return points;
}

/** The distinct words that hold a character beyond ASCII, freed of format specifiers and menu accelerators. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/%[\d$.*#+-]{0,6}(?:ll|[lhzj])?[a-zA-Z]|\\[a-z]|`[nrt]/g, ' ')
    .replace(/(?<=\p{L})[_&](?=\p{L})/gu, '');
  return [...new Set(plain.match(/[A-Za-z\x80-\u{10ffff}]{1,200}/gu))].filter((word) =>
    /[^\0-\x7f]/.test(word),
  );
}

export interface Assessment {
  oddness: number;
  /** How unusual the language that fits best is. It ranks readings, but makes none implausible. */
  rarity: number;
  /** The part of the oddness that goes if each word may be in a language of its own, as names are. */
  excusable: number;
  /** Distinct words, and distinct letters, beyond ASCII. */
  words: number;
  letters: number;
}

const MOST_WORDS = 400;
let alphabetWord: RegExp | undefined;

export function assess(text: string, encoding: string): Assessment {
  const all = wordsOf(text);
  // Past the first words, only one with a new character can change the answer.
  const seen = new Set<string>();
  const words = all.filter((word, index) => {
    const before = seen.size;
    for (const char of word) if (seen.size < 600) seen.add(char);
    return index < MOST_WORDS || seen.size > before;
  });
  const joined = words.join(' ');
  alphabetWord ??= new RegExp(`[${L}\\p{M}]+`, 'gv');
  const spelled = (joined.match(alphabetWord) ?? []).filter((word) => /[^\0-\x7f]/.test(word));
  const language = isMultiByte(encoding) ? fitCjk(joined, spelled, encoding) : fitLanguage(spelled);
  const letters = new Set(joined.match(/(?![\0-\x7fªºµ])\p{L}/gu)).size;
  const oddness = words.reduce(
    (sum, word) => sum + oddnessOfWord(word),
    language.oddness + misplacedPunctuation(text),
  );
  return {
    oddness,
    rarity: language.rarity,
    excusable: language.excusable,
    words: words.length + (isMultiByte(encoding) ? letters / 2 : 0),
    letters,
  };
}

/** The DOS code pages keep ä, ö, à and á, and the Mac ì and î, where Windows keeps its punctuation. */
function misplacedPunctuation(text: string): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const opensLow = count(/„/g) > count(/[“”]/g) || count(/‚/g) > count(/[‘’]/g);
  const isUnpaired = count(/[“”„]/g) === 1 || count(/[«»]/g) === 1;
  return (
    (opensLow ? 0.6 : 0) +
    (isUnpaired ? 0.3 : 0) +
    (/[a-z] … \w|[a-z]\xa0[ .,]|qu'…/.test(text) ? 0.3 : 0)
  );
}

type Fit = Pick<Assessment, 'oddness' | 'rarity' | 'excusable'>;

let spellers: { rarity: number; cost(word: string): number }[] | undefined;

function fitLanguage(words: string[]): Fit {
  spellers ??= Object.values(LANGUAGES).map(({ letters, never, rarity = 0 }) => {
    const foreign = new RegExp(`[^a-z${letters}]`);
    return { rarity, cost: (word) => (foreign.test(word) ? 1 : never?.test(word) ? 0.7 : 0) };
  });
  const lower = words.map((word) =>
    word
      .replace(/İ/g, 'i')
      .toLowerCase()
      .replace(/[\u0591-\u05c7\u064b-\u0652]/g, ''),
  );
  const sum = (costs: number[]) => costs.reduce((a, b) => a + b, 0);
  const strays =
    lower.filter((word) => word.length === 1 && !ONE_LETTER_WORDS.includes(word)).length * 0.6;
  const fits = spellers.map(({ rarity, cost }) => ({
    rarity: words.length ? rarity : 0,
    costs: lower.map(cost),
  }));
  const best = fits.reduce((a, b) => (sum(b.costs) + b.rarity < sum(a.costs) + a.rarity ? b : a));
  const excusable = sum(
    lower.map((word, index) =>
      /[a-z]|^.$/.test(word) && (word.length === 1 || fits.some(({ costs }) => costs[index] === 0))
        ? best.costs[index]!
        : 0,
    ),
  );
  return {
    oddness: sum(best.costs) + strays,
    rarity: best.rarity,
    excusable: excusable + strays * 0.6,
  };
}

function fitCjk(text: string, alphabetWords: string[], encoding: string): Fit {
  const chars = [...new Set(text.match(/[\p{sc=Han}\p{sc=Hangul}\p{sc=Bopomofo}ぁ-ヿ]/gu))];
  const unusual = chars.filter((char) => !isFrequent(char, encoding));
  const rare = unusual.filter((char) => !isEveryday(encode(char, encoding), encoding)).length;
  // Long texts reach past the frequent characters, but seldom past the everyday ones.
  const tooUnusual = Math.max(0, unusual.length - chars.length * (chars.length > 30 ? 0.7 : 0.35));
  const signs = text.match(/[\u2200-\u24ff\u3200-\u33ff\ufe30-\ufe6f]/g)?.length ?? 0;
  const alone = text.match(/(?<![^\0-\x7f])[\p{sc=Han}](?![^\0-\x7f])/gu)?.length ?? 0;
  return {
    oddness:
      Math.max(0, rare - chars.length / 25) +
      tooUnusual * 0.5 +
      alphabetWords.length * 0.7 +
      (signs + alone) * 0.3,
    rarity: 0,
    excusable: 0,
  };
}
