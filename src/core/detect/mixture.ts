// Legacy text is valid UTF-8 here and there by chance. This tells that from two encodings.
import { once } from '../remember';
import { decode, REPLACEMENT } from '../text/codec';
import { isMultiByte } from '../text/encodings';
import { hasFrequent } from './common-characters';
import { FAMILIAR } from './code-pages';
import { assess } from './oddness';
import { CANDIDATES, isPlausible, readingsOf } from './readings';
import { utf8RunsIn, type Sample } from './sample';

/** With this many distinct CJK letters, a word of valid UTF-8 among them is chance. */
const FEWEST_CJK_LETTERS = 5;

const onlyCjk = once(() => /^[\p{sc=Han}\p{sc=Hangul}]+$/u);

/** A file is mixed only where no one encoding reads all of it soundly. */
export function isMixed(sample: Sample, accepted: string[]): boolean {
  const { utf8, lines, utf8Lines, cutOff } = sample;
  if (utf8 === 'none') return false;
  if (cutOff && utf8Lines.length === 0) return true;
  const [whole] = readingsOf(lines, [...CANDIDATES, ...accepted]);
  if (!whole || !isPlausible(whole)) return true;
  const [encoding] = whole.encodings;
  const isLongCjk = isMultiByte(encoding) && whole.letters >= FEWEST_CJK_LETTERS;
  if (isLongCjk && utf8 === 'word') return false;
  const gain = gainAsUtf8(utf8Lines, encoding);
  // Where both read alike well, a file may pass, but must not be converted.
  const isAccepted = whole.encodings.some((name) => accepted.includes(name));
  return isAccepted ? gain > 0 : gain >= 0;
}

/** By how many points some lines read better with their valid runs as UTF-8 than all in one. */
export function gainAsUtf8(bytes: Buffer, encoding: string): number {
  const asOne = decode(bytes, encoding);
  if (asOne.includes(REPLACEMENT)) return Infinity;
  let asTwo = '';
  let copied = 0;
  let unusualRuns = 0;
  for (const { start, end } of utf8RunsIn(bytes.toString('latin1'))) {
    const run = bytes.toString('utf8', start, end);
    asTwo += decode(bytes.subarray(copied, start), encoding) + run;
    copied = end;
    if (!FAMILIAR.test(run) || (onlyCjk().test(run) && !hasFrequent(run))) unusualRuns++;
  }
  asTwo += decode(bytes.subarray(copied), encoding);
  return assess(asOne, encoding).oddness - assess(asTwo, 'utf-8').oddness - unusualRuns;
}
