// When a reading may be acted on. The thresholds are set by `bench:detection`.
import { anyOf } from '../list';
import { BEYOND_ASCII, FIRST_HIGH } from '../text/bytes';
import { isMultiByte } from '../text/encodings';
import { askChardetng, askJschardet } from './detectors';
import { isPlausible, pointsAllowed, type Allowance, type Reading } from './readings';

/** The oddness that a reading may have and still be sure, or still beat a named one. */
const SURE: Allowance = { base: 0.65, perWord: 0.12 };
const SOUND_RIVAL: Allowance = { base: 0.35, perWord: 0.15 };

/** How far the best reading's score must lead the next one's. */
const LEAD = {
  /** For a flawless text with enough words. The detectors know few DOS, Mac and ISO code pages. */
  withNoDetector: 1.9,
  withOneDetector: 0.65,
  withBothDetectors: 0.15,
  /** For windows-1252 that holds only signs, such as © and ’. */
  forSigns: 0.45,
  /** Two CJK characters can read as four signs in a row. */
  forSignsInARow: 1.2,
  /** Over any other flawless word, where all there is to go by is a word's first or last letter. */
  forLetterAtEdge: 1,
};
const FEWEST_WORDS_WITH_NO_DETECTOR = 4;
/** Fewer high bytes prove nothing, unless they stand in an ASCII word. */
const FEWEST_LONE_BYTES = 4;

/** By how many points a rival must be better than a reading that someone named. */
const RIVAL_LEAD = { alone: 0.5, withDetector: 0.15 };
/** No detector overrules a named reading that has fewer points than this. */
const NEARLY_FLAWLESS = 0.45;

const FEWEST_CJK_BEYOND_RIVALS = 12;

/** A few signs prove nothing, unless the words around each one call for it. */
const PLACES_OF_SIGNS = [
  /(?<=copyright )©|©(?= ?\d{4}| [a-z])/,
  /(?<=[a-z])[’…®™](?![^\0-\x7f])/,
  /“[ -~]+”|‘[ -~]+’|«[ -~\xa0]+»|„[ -~]+“/,
  /(?<=\w )[–—](?= \w)|(?<=\d)–(?=\d)/,
  /(?<=\d ?)(?:°(?=[CF]\b)|€)|[€£](?=\d)/,
  /[¿¡](?=[a-z ]+[?!])|\xa0(?=[:;?!])/,
];
const SIGN_IN_ITS_PLACE = new RegExp(anyOf(PLACES_OF_SIGNS), 'gi');
const ONE_LETTER_AT_EDGE = /^[\0-\x7f]*(?:(?<![a-z])[^\0-\x7f]|[^\0-\x7f](?![a-z]))[\0-\x7f]*$/i;
const FOUR_MIXED_SIGNS = /([^\0-\x7f])(?!\1{3})[^\0-\x7f]{3}/;
const BESIDE_ASCII_LETTER = /[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]/;
const ASCII_SYLLABLE = /[a-z]{3}/;
const CEDILLAS: Record<string, string> = { ș: 'ş', ț: 'ţ', Ș: 'Ş', Ț: 'Ţ' };

/** The likeliest reading, where it is sure. A wrong conversion costs far more than none. */
export function sureReading(readings: Reading[], bytes: Buffer): Reading | undefined {
  const [best, second] = readings;
  if (!best) return undefined;
  const lead = (second?.score ?? Infinity) - best.score;
  return isSure(best, lead, readings, bytes) ? best : undefined;
}

function isSure(best: Reading, lead: number, readings: Reading[], bytes: Buffer): boolean {
  if (best.oddness > pointsAllowed(best, SURE)) return false;
  const isFew = bytes.filter((byte) => byte >= FIRST_HIGH).length < FEWEST_LONE_BYTES;
  const isOnlySigns = best.letters === 0 && best.encodings[0] === 'windows-1252';
  if (isOnlySigns) {
    if (isFew && BEYOND_ASCII.test(best.text.replace(SIGN_IN_ITS_PLACE, ''))) return false;
    return lead >= (FOUR_MIXED_SIGNS.test(best.text) ? LEAD.forSignsInARow : LEAD.forSigns);
  }
  if (isFew && (best.letters === 0 || !BESIDE_ASCII_LETTER.test(best.text))) return false;
  if (isFew && isOneLetterAtEdge(best, readings)) return false;
  if (hasTwoSpellings(best, readings)) return false;

  if (lead >= LEAD.withNoDetector && isFlawlessProse(best)) return true;
  if (lead >= LEAD.withOneDetector) return someDetectorAgrees(best, bytes);
  return lead >= LEAD.withBothDetectors && bothDetectorsAgree(best, bytes);
}

/** Many languages could start or end a word so. "Índice" in cp850 reads as "Öndice". */
function isOneLetterAtEdge(best: Reading, readings: Reading[]): boolean {
  if (!ONE_LETTER_AT_EDGE.test(best.text)) return false;
  const words = readings.filter((one) => one !== best && one.letters > 0 && one.oddness === 0);
  return words.some(({ score }) => score - best.score < LEAD.forLetterAtEdge);
}

export function isFlawlessProse({ oddness, words, text }: Reading): boolean {
  return oddness === 0 && words >= FEWEST_WORDS_WITH_NO_DETECTOR && ASCII_SYLLABLE.test(text);
}

/** ISO-8859-16 has ș and ț where windows-1250 has ş and ţ, and Romanian is written with either. */
function hasTwoSpellings(best: Reading, readings: Reading[]): boolean {
  const withCedillas = (text: string) => text.replace(/[șțȘȚ]/g, (one) => CEDILLAS[one] ?? one);
  const spelling = withCedillas(best.text);
  return readings.some((other) => other !== best && withCedillas(other.text) === spelling);
}

/** Whether to believe a reading that a person or the file names: yes, unless a rival beats it. */
export function isBelievable(named: Reading, readings: Reading[], bytes: Buffer): boolean {
  const flaws = named.oddness + named.rarity;
  function beatsIt(rival: Reading): boolean {
    if (rival === named || rival.oddness > pointsAllowed(rival, SOUND_RIVAL)) return false;
    if (rival.score + RIVAL_LEAD.alone <= flaws - named.excusable / 2) return true;
    const isBetter = rival.oddness + rival.rarity + RIVAL_LEAD.withDetector <= flaws;
    return isBetter && flaws >= NEARLY_FLAWLESS && someDetectorAgrees(rival, bytes);
  }
  return isPlausible(named) && !readings.some(beatsIt);
}

/** Whether no other reading could be better. Many frequent CJK characters are never chance. */
export function isBeyondRivals(reading: Reading): boolean {
  const { encodings, letters, oddness, rarity } = reading;
  const isLongCjk = isMultiByte(encodings[0]) && letters >= FEWEST_CJK_BEYOND_RIVALS;
  return isLongCjk ? oddness <= pointsAllowed(reading, SURE) : oddness + rarity < NEARLY_FLAWLESS;
}

/** The quick one comes first, so that the slow one is asked only where it decides. */
const DETECTORS = [askChardetng, askJschardet];

function someDetectorAgrees({ encodings }: Reading, bytes: Buffer): boolean {
  return DETECTORS.some((ask) => encodings.includes(ask(bytes) ?? ''));
}

function bothDetectorsAgree({ encodings }: Reading, bytes: Buffer): boolean {
  return DETECTORS.every((ask) => encodings.includes(ask(bytes) ?? ''));
}
