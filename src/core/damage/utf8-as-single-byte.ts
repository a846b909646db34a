// UTF-8 that was read in a single-byte code page and saved again: one character became several.
import { assess } from '../detect/oddness';
import { oddnessOfWord, wordsOf } from '../detect/word-shapes';
import { once } from '../remember';
import { BEYOND_ASCII, fromLatin1, HIGH_CONTROL } from '../text/bytes';
import { decode } from '../text/codec';
import { convincingRepairs } from './damage-or-chance';
import { type Repair, widestOf, withRepairs } from './repair';
import { garbleTables, possibleRepairs, type GarbleTable } from './single-byte-runs';
import { anyRun, SUSPECT } from './suspect-lines';

/** Text can be misread and saved again and again. */
const MOST_LAYERS = 5;

const RUN_OF_LEGACY =
  /[\xa1-\xbf][\xc0-\xff][\xa1-\xff]|[\xc0-\xff]{2}[\xa1-\xbf]|[\xa1-\xbf]{2}[\xc0-\xff]/;
/** Latin-1 but for the quotes, the dot and the marks that sound text puts beside any script. */
const LEGACY_BYTE = '(?![«»·©®])[\\xa1-\\xff]';
const OTHER_LETTER = '(?![\\p{sc=Latin}µ])\\p{L}';
const leftoverBesideLetter = once(
  () => new RegExp(`${LEGACY_BYTE}${OTHER_LETTER}|${OTHER_LETTER}${LEGACY_BYTE}`, 'u'),
);
const PAIR_WITH_CURRENCY_SIGN = /^.[¢-¥]$/;

/** What follows "à" inside a Vietnamese or Portuguese word, as in "hàng" and "àquele". */
const REST_OF_WORD = /^(?:(?:[imos]|ng?|nh)(?![\w'’\x80-\uffff])|quel[ea]s?\b|quilo)/;
const LONGEST_REST_OF_WORD = 8;
const STARTS_WORD = /^[^ .,;:!?)]/;

/** The controls of ISO-8859-1 where windows-1252 has a character. */
const CONTROL = /[\x80\x82-\x8c\x8e\x91-\x9c\x9e\x9f]/g;
/** A control that stands in none of these places is mostly data. */
const PLACES_OF_PUNCTUATION = {
  afterLetter: `\\p{L}${CONTROL.source}`,
  // U+0085 is a line ending on mainframes.
  beforeLetter: `(?!\\x85)${CONTROL.source}\\p{L}`,
  closingQuote: '[.,!?][\\x92\\x94]',
  dash: ' [\\x96\\x97] ',
  euro: '\\d ?\\x80',
};
/** Windows reads the byte 80 as a control in Japanese and Korean too. */
const CONTROL_IN_CJK = /[\u3000-\uffef]\x80/;
const CONTROL_IN_TEXT = Object.values(PLACES_OF_PUNCTUATION).join('|');

/** The one stretch of a line that covers all its mojibake, and what that was before any layer. */
export function singleByteRepairOf(line: string): Repair | undefined {
  let text = line;
  let outerLayer: Repair[] = [];
  for (let layer = 0; layer < MOST_LAYERS && SUSPECT.test(text); layer++) {
    const repairs = repairsOfLayer(text);
    if (repairs.length === 0) break;
    if (layer === 0) outerLayer = repairs;
    text = withRepairs(text, repairs);
  }
  const first = outerLayer.at(0);
  const last = outerLayer.at(-1);
  if (!first || !last) return undefined;

  // An inner layer may reach past the outer one. No stretch starts or ends inside a surrogate pair.
  const isShared = (at: number) => line.at(at) === text.at(at) && line.at(at)?.isWellFormed();
  let start = 0;
  while (start < first.start && isShared(start)) start++;
  const longestTail = Math.min(line.length - last.end, text.length - start);
  let tail = 0;
  while (tail < longestTail && isShared(-1 - tail)) tail++;
  const restored = text.slice(start, text.length - tail);
  return { start, end: line.length - tail, text: restored, misreadAs: first.misreadAs };
}

/** The repairs of the code page that explains the most of a line. */
function repairsOfLayer(line: string): Repair[] {
  if (!anyRun().test(line)) return controlRepairs(line);
  const best = widestOf(garbleTables().map((table) => repairsIn(line, table)));
  return best.length > 0 ? best : controlRepairs(line);
}

function repairsIn(line: string, table: GarbleTable): Repair[] {
  const possible = possibleRepairs(line, table);
  const convincing = new Set(convincingRepairs(line, possible));
  if (convincing.size === 0) return [];

  // Where all of a line's characters beyond ASCII fit, the whole line was misread.
  const isWholeLine = !BEYOND_ASCII.test(line.replace(table.runs, ''));
  if (isWholeLine) return possible.map((repair) => withItsSpace(line, repair));

  if (isOnlyAPrice(line, possible) || isLegacyCjk(line, possible, table)) return [];
  const likely = possible.filter((repair) => convincing.has(repair) || isAGrave(line, repair));
  return likely.map((repair) => withItsSpace(line, repair));
}

/** Legacy CJK that was read as Latin-1 has runs by chance, and leaves its other bytes over. */
function isLegacyCjk(line: string, repairs: Repair[], { runs }: GarbleTable): boolean {
  if (RUN_OF_LEGACY.test(line.replace(runs, ' '))) return true;
  return leftoverBesideLetter().test(withRepairs(line, repairs));
}

/** Among sound text, one pair that ends in a currency sign is too little to act on. */
function isOnlyAPrice(line: string, repairs: Repair[]): boolean {
  const isPrice = ({ start, end }: Repair) => PAIR_WITH_CURRENCY_SIGN.test(line.slice(start, end));
  return repairs.length === 1 && repairs.every(isPrice);
}

/** "à" is a word too short to convince by itself, so it goes with the line's other repairs. */
function isAGrave(line: string, { text, start }: Repair): boolean {
  return text === 'à' && !/[A-Z]/.test(line.charAt(start - 1));
}

/** "à" ends in the byte of a no-break space, which has often merged with the space after it. */
function withItsSpace(line: string, repair: Repair): Repair {
  if (!repair.text.endsWith('à') || line[repair.end - 1] !== ' ') return repair;
  const after = line.slice(repair.end, repair.end + LONGEST_REST_OF_WORD);
  const hasMerged = STARTS_WORD.test(after) && !REST_OF_WORD.test(after);
  return hasMerged ? { ...repair, text: `${repair.text} ` } : repair;
}

/** windows-1252 read as ISO-8859-1 leaves controls in the place of its quotes and dashes. */
function controlRepairs(line: string): Repair[] {
  if (!HIGH_CONTROL.test(line)) return [];
  if (!new RegExp(CONTROL_IN_TEXT, 'u').test(line) || CONTROL_IN_CJK.test(line)) return [];
  const repairsAs = (encoding: string) =>
    Array.from(line.matchAll(CONTROL), ({ 0: control, index }) => ({
      start: index,
      end: index + 1,
      text: decode(fromLatin1(control), encoding),
      misreadAs: 'iso-8859-1',
    }));
  const wordsAs = (encoding: string) => wordsOf(withRepairs(line, repairsAs(encoding)));
  if (wordsAs('windows-1252').every((word) => oddnessOfWord(word) < 1)) {
    return repairsAs('windows-1252');
  }
  // The DOS and Mac code pages keep letters at these codes, which became signs in words above.
  const fitting = ['macintosh', 'cp850'].filter(
    (encoding) => assess(wordsAs(encoding).join(' '), encoding).oddness === 0,
  );
  const [only = ''] = fitting;
  return fitting.length === 1 && wordsAs(only).length > 1 ? repairsAs(only) : [];
}
