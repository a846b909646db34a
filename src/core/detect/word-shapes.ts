// Cuts a text into words, and counts the odd shapes in each.
import { sum } from '../list';
import { anyOf } from '../list';
import { once, remember } from '../remember';
import { BEYOND_ASCII } from '../text/bytes';
import NARROWED from './narrowed-shapes.json';
import { ODD_SHAPES } from './odd-shapes';

const shapesOfAnyWord = once(() =>
  ODD_SHAPES.map(({ points, patterns }) => ({
    points,
    pattern: new RegExp(patterns.join('|'), 'gv'),
  })),
);
/** The same shapes for the characters of code pages. These compile in a fifth of the time. */
const narrowedShapes = once(() =>
  NARROWED.shapes.map(({ points, source }) => ({ points, pattern: new RegExp(source, 'g') })),
);
const beyondCodePages = once(() => new RegExp(NARROWED.beyond));

export function countMatches(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The probes and the whole text share words, and so do the files of a repository. */
const knownWords = new Map<string, number>();
const MOST_REMEMBERED = 50_000;

/** The points for a word's case, scripts and signs. */
export function oddnessOfWord(word: string): number {
  if (knownWords.size > MOST_REMEMBERED) knownWords.clear();
  const shapes = beyondCodePages().test(word) ? shapesOfAnyWord : narrowedShapes;
  return remember(knownWords, word, () =>
    sum(shapes().map(({ pattern, points }) => countMatches(word, pattern) * points)),
  );
}

/** Such as `%s`, `%-5ld`, `\n`, and PowerShell's `` `n ``. */
const FORMAT_OR_ESCAPE = /%[\d$.*#+-]{0,6}(?:ll|[lhzj])?[a-zA-Z]|\\[a-z]|`[nrt]/g;
/** Such as `&nbsp;` and `&#171;`. */
const ENTITY = /&(?:[a-zA-Z][a-zA-Z\d]{1,8}|#x?[\da-fA-F]{1,6});/g;
/** The edge of a frame, such as `┌──` or `══╝`. A misread word seldom gives one. */
const EDGE_OF_FRAME = /[┌└├┬┴┼╓╙╟]──|──[┐┘┤┬┴┼╖╜╢]|[╔╚╠╦╩╬╒╘╞]══|══[╗╝╣╦╩╬╕╛╡]|─{8}|═{8}/;
/** A rule across the page, made of one sign */
const RULE = /([\xa1-\xbf\u2010-\u25ff])\1{7,}/g;
const SIDE_OF_FRAME = /[│║┌└├┤╠╣╟╢╞╡]|[\u2500-\u259f]{2,}/g;
/** As in "Schlie&ßen". */
const menuAccelerator = once(() => /[_&](?=\p{L})(?<=\p{L}.)/gu);
/** A misread accent gives an accented capital inside a word, so that is no joint of camel case. */
const JOINTS = {
  'ТекущийСклад, мСклад': /(?:(?<=[а-џ]{2})|(?<![Ё-џ])[а-я])(?=[Ё-Я][а-џ]{2})/,
  'СписокНДС, ДатаС': /(?<=[Ё-Я][а-џ]{3,20})(?=[Ё-Я])/,
  'ВСписок, НДССтавка': /(?<=[Ё-Я])(?=[Ё-Я][а-џ]{4})/,
  'ЗаписьXML, XMLСтрока': /(?<=[а-џ]{3})(?=[A-Z])|(?<=[A-Za-z]{2})(?=[Ё-Я][а-џ]{3})/,
  caféName: /(?<=[a-z][à-ž])(?=[A-Z][a-z]{2})/,
};
const CAMEL_CASE = new RegExp(anyOf(Object.values(JOINTS)), 'g');
/** Games colour their text with `§Y…§!` or `§a…§r`. */
const END_OF_COLOUR = /§[!rW]/;
const COLOUR = /§[!\w]/g;
/** A word here is a run of ASCII letters and of any characters beyond ASCII. */
const WORD = /[A-Za-z\x80-\u{10ffff}]{1,200}/gu;

/** The distinct words that hold a character beyond ASCII. */
export function wordsOf(text: string): string[] {
  const hasFrame = EDGE_OF_FRAME.test(text);
  const plain = END_OF_COLOUR.test(text) ? text.replace(COLOUR, ' ') : text;
  const unframed = (hasFrame ? plain.replace(SIDE_OF_FRAME, ' ') : plain).replace(RULE, '$1');
  const unescaped = unframed.replace(FORMAT_OR_ESCAPE, ' ').replace(ENTITY, ' ');
  const prose = unescaped.replace(menuAccelerator(), '').replace(CAMEL_CASE, ' ');
  const words = new Set(prose.match(WORD));
  return [...words].filter((word) => BEYOND_ASCII.test(word));
}
