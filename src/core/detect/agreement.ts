// Weighs a file's readings against what its neighbours are in.
import { FIRST_HIGH, HIGH_CONTROL } from '../text/bytes';
import { CANDIDATES, isPlausible, readingsIn, type Reading } from './readings';

/** What the surely known legacy files near a file are in. */
export interface Agreement {
  encoding: string;
  /** The encodings that read them all the same. */
  alike: string[];
}

/** Fewer distinct letters beyond ASCII are a name or two, and no language. */
const FEWEST_LETTERS = 3;
/** A name may break a rule of spelling, which costs less than this, but has no sign inside it. */
const ODDNESS_OF_NAME = 0.75;
/** A lead in score that a few foreign names can give, and one that they seldom do. */
const LEAD = { narrow: 1, wide: 2.5 };

export function isThin({ letters }: Reading): boolean {
  return letters < FEWEST_LETTERS;
}

export function couldBeNames(reading: Reading): boolean {
  const { letters, words, oddness } = reading;
  return letters > 0 && oddness < words * ODDNESS_OF_NAME && !changesScript(reading);
}

/** A Latin letter beside one of Greek, Cyrillic, Hebrew, Arabic or Thai. */
const CHANGE_OF_SCRIPT = /[a-z][\u0370-\u0e7f]|[\u0370-\u0e7f][a-z]/i;
/** So few different bytes beyond ASCII are a word or two. */
const FEW_BYTES = 6;

export function changesScript({ text }: Reading): boolean {
  return CHANGE_OF_SCRIPT.test(text.replace(/\\[a-z]/g, ' '));
}

export function areFew(bytes: Buffer): boolean {
  const seen = new Set<number>();
  for (const byte of bytes) {
    if (byte >= FIRST_HIGH && seen.add(byte).size > FEW_BYTES) return false;
  }
  return true;
}

/**
 * Whether a reading of a few bytes is good enough for a pin or the other files to decide for it.
 */
export function mayBeTheirs(reading: Reading): boolean {
  return isPlausible(reading) && !changesScript(reading) && !HIGH_CONTROL.test(reading.text);
}

/** Whether a detection rests on what could be names in another code page. */
export function isContested(detected: Reading, readings: Reading[]): boolean {
  if (detected.letters === 0) return false;
  const rivals = readings.filter((other) => other !== detected && couldBeNames(other));
  if (isThin(detected)) return rivals.length > 0;
  // Names are mostly misread away from the commonest code page, and not towards it.
  const commonest = rivals.find(({ encodings }) => encodings.includes('windows-1252'));
  // Names give points to every reading, so the detection's own flaws widen the doubt.
  const doubt = LEAD.wide + detected.oddness;
  return commonest !== undefined && commonest.score - detected.score < doubt;
}

/** German files do not tell windows-1252 from windows-1250, and so cannot settle a Czech word. */
export function readingOfNeighbours(
  { encoding, alike }: Agreement,
  readings: Reading[],
): Reading | undefined {
  const [likeliest, next] = readingsIn(readings, alike);
  if (!likeliest?.encodings.includes(encoding)) return undefined;
  const flawsOf = ({ oddness, rarity }: Reading) => oddness + rarity;
  const isOpen = next && isThin(likeliest) && flawsOf(next) - flawsOf(likeliest) < LEAD.narrow;
  return isOpen ? undefined : likeliest;
}

export function isCloseBehind(reading: Reading, [best = reading]: Reading[]): boolean {
  return couldBeNames(reading) && reading.score - best.score < LEAD.narrow;
}

/** A flawless reading with a clear lead lacks only a detector's word. It may speak for others. */
export function favouriteOf(readings: Reading[]): Agreement | undefined {
  const [best, second] = readings;
  if (!best || best.oddness > 0 || isThin(best) || isContested(best, readings)) return undefined;
  const lead = (second?.score ?? Infinity) - best.score;
  return lead >= LEAD.narrow ? { encoding: best.encodings[0], alike: best.encodings } : undefined;
}

/** One file that dissents is enough to show that code pages are mixed. */
export function agreementOf(votes: Agreement[]): Agreement | undefined {
  const readsAll = (encoding: string) => votes.every(({ alike }) => alike.includes(encoding));
  const encoding = votes.map((vote) => vote.encoding).find(readsAll);
  return encoding ? { encoding, alike: CANDIDATES.filter(readsAll).concat(encoding) } : undefined;
}

/** The code pages that read all the files, or else the one that reads most. It proves nothing. */
export function usualCodePagesOf(votes: Agreement[]): string[] {
  const readsMost = (encoding: string) =>
    votes.filter(({ alike }) => alike.includes(encoding)).length > votes.length / 2;
  const usual = votes.map(({ encoding }) => encoding).find(readsMost);
  const agreement = agreementOf(votes);
  if (agreement) return [...new Set([agreement.encoding, ...agreement.alike])];
  return usual ? [usual] : [];
}
