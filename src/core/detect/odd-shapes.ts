// What no writer would put down in a word, in any language. One point is about one such thing.
// Run `npm run generate` after a change.

// These are sets of characters, for patterns with the `v` flag.
const scripts = (...names: string[]) => names.map((name) => `\\p{sc=${name}}`).join('');
const CJK = `[${scripts('Han', 'Hangul', 'Hiragana', 'Katakana', 'Bopomofo')}ーｰﾞﾟ]`;
const NOT_LATIN = `[${scripts('Cyrillic', 'Greek', 'Hebrew', 'Arabic', 'Thai')}]`;
const LETTERS_USED_AS_SIGNS = '[ªºƒ\\uff21-\\uff5a]';
/** A letter of any alphabet. */
export const LETTER = `[[[\\p{sc=Latin}${NOT_LATIN}]&&\\p{L}]--${LETTERS_USED_AS_SIGNS}]`;
/** A Latin letter beyond ASCII. */
const ACCENTED = `[\\p{sc=Latin}--[\\0-\\x7f${LETTERS_USED_AS_SIGNS}]]`;
const ACCENTED_CAPITAL = '[\\p{Lu}--[A-Z]]';
const SIGN = '[[^\\0-\\x7f]--[\\p{L}\\p{M}\\p{Nd}\\u3000-\\u303f\\uff00-\\uff65]]';
const JOINS_LETTERS = '[’´·–—…\\xa0\\xad\\u200c-\\u200f،؛؟]';
const BOX_DRAWING = '[\\u2500-\\u259f]';
const MATHS_AND_BOXES = '\\u2200-\\u25ff';

interface OddShape {
  what: string;
  /** The cost of each match. */
  points: number;
  patterns: string[];
}

export const ODD_SHAPES: OddShape[] = [
  {
    what: 'a control, or a code that is private or unassigned',
    points: 4,
    patterns: ['[\\x80-\\x9f\\ufffd\\p{Co}\\p{Cn}]'],
  },
  {
    what: 'a capital after a small letter, as in "caféÉ", but not the Irish "hÉireann"',
    points: 1,
    patterns: ['[\\p{Ll}--[a-zµ]]\\p{Lu}', `[a-z](?<!^[hnt])${ACCENTED_CAPITAL}`],
  },
  {
    what: 'a small letter after two capitals',
    points: 0.8,
    patterns: [
      '\\p{Lu}\\p{Lu}[\\p{Ll}--[a-zßµ]]',
      `(?:${ACCENTED_CAPITAL}\\p{Lu}|\\p{Lu}${ACCENTED_CAPITAL})[a-z]`,
    ],
  },
  {
    what: 'Latin beside another alphabet',
    points: 1,
    patterns: [`\\p{sc=Latin}${NOT_LATIN}`, `[${NOT_LATIN}&&[\\p{L}\\p{M}]](?=\\p{sc=Latin})`],
  },
  {
    what: 'one CJK character in an ASCII word',
    points: 1,
    patterns: [`[a-zA-Z]${CJK}(?=[a-zA-Z])`, `[a-z]${CJK}$`, `^${CJK}[a-z]`],
  },
  {
    what: 'a combining mark on no letter, or three in a row',
    points: 1,
    patterns: ['(?<![\\p{L}\\p{M}])\\p{M}', '\\p{M}{3}'],
  },
  {
    what: 'a Hebrew or Arabic mark in a Latin word',
    points: 1.5,
    patterns: [
      '\\p{sc=Latin}[\\u0591-\\u05c7\\u064b-\\u0652]',
      '[a-zA-Z][\\u200c-\\u200f،؛؟](?=[a-z])',
      '^[،؛؟][a-zA-Z]',
    ],
  },
  {
    what: 'a sign between letters',
    points: 1.5,
    patterns: [`${LETTER}[${SIGN}--${JOINS_LETTERS}]+(?=${LETTER})`],
  },
  {
    what: 'a dash or an apostrophe deep in a word',
    points: 0.4,
    patterns: [`${LETTER}[…\\xa0\\xad–—](?=\\p{Ll})`, `${LETTER}[’´](?=\\p{Ll}{4})`],
  },
  {
    what: 'a sign that never touches a letter on that side',
    points: 1,
    patterns: [
      `${LETTER}[¡¢£¤¥¦§¨¬¯±¶¸¹¼½¾¿×÷†‡‰ˆ˜ƒ„‚•€˘˙˛˝ˇ${MATHS_AND_BOXES}]`,
      `[¢£¤¥¦§¨¬¯±¶¸¹²³¼½¾×÷†‡‰ˆ˜ƒ€˘˙˛˝ˇ®™ºª${MATHS_AND_BOXES}](?=${LETTER})`,
    ],
  },
  {
    what: 'a sign of a unit on a long word, or a quote on the wrong side of one',
    points: 0.6,
    patterns: [
      `${LETTER}{3}[²³ºª°µ]`,
      `${LETTER}µ`,
      `[µ°]${LETTER}{3}`,
      `${LETTER}[‘‹›«©´·\\xad]$`,
      `^[’›”»©´·…\\xad]${LETTER}`,
    ],
  },
  { what: 'a sign that is rare anywhere', points: 0.6, patterns: ['[¤¦¨¬¯¸ˆ˜ƒ‡‰†˘˙˛˝ˇ¶‗⌐∙≡ⁿ⌠⌡]'] },
  {
    what: 'a sign that seldom stands alone',
    points: 0.3,
    patterns: ['^[‚„‹›ºª¹²³\\xad¼½¾÷¢¥]$', `(?<!${BOX_DRAWING})${BOX_DRAWING}(?!${BOX_DRAWING})`],
  },
  {
    what: 'two different signs in a row',
    points: 0.8,
    patterns: [
      `([${SIGN}--[\\p{P}\\xa0${BOX_DRAWING}]])(?!\\1)[${SIGN}--[”’»…\\xa0]]`,
      `[§¶·¡¿„‚](?=[${SIGN}--[\\p{P}\\xa0]])`,
    ],
  },
  {
    what: 'a run of accented letters, though Latin words are mostly ASCII',
    points: 0.4,
    patterns: [`^${ACCENTED}{2,3}$`, `${ACCENTED}{3}`],
  },
  {
    what: 'a Greek word that ends in σ and not in ς, or a long one with no stress mark',
    points: 0.8,
    patterns: ['[ά-ώ]σ(?![ά-ώ])', '(?<![Ά-ώ])[α-ως]{5,}(?![Ά-ώ])'],
  },
  {
    what: 'half-width katakana',
    points: 0.35,
    patterns: ['[\\uff61-\\uff9f]'],
  },
];
