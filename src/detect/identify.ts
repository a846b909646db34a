import { isMultiByte } from '../text/encodings';
import { readAs, rescan, type Profile } from '../text/profile';
import { isBeyondRivals } from './confidence';
import { weighEvidence, type Conclusion, type Evidence } from './evidence';
import { CANDIDATES, isPlausible, readingsOf } from './readings';
import { decodeForeign, sampleOf, type Sample } from './sample';

/** What an 8-bit file that is not valid UTF-8 was saved in. */
export type Origin = (Conclusion | { status: 'cut-off' } | { status: 'tangled' }) & {
  /** The offset of the first foreign byte. */
  at: number;
  /** Whether the rest of the file is UTF-8. */
  mixed: boolean;
};

/** With this many distinct CJK letters, a word of valid UTF-8 among them is chance. */
const FEWEST_CJK_LETTERS = 5;

/** Works out a file's origin. Where that is known, the profile that comes back is decoded. */
export function identify(
  profile: Profile,
  evidence: Evidence,
): { profile: Profile; origin: Origin } {
  const sample = sampleOf(profile.text);
  const mixed = profile.bom || isMixed(sample);
  const place = { mixed, at: mixed ? sample.firstForeign : sample.firstHigh };
  if (mixed && sample.cutOff) return { profile, origin: { ...place, status: 'cut-off' } };

  const conclusion = weighEvidence(mixed ? sample.foreignLines : sample.lines, evidence);
  const origin = { ...place, ...conclusion };
  if (conclusion.status !== 'known') return { profile, origin };

  const { encoding } = conclusion;
  const byLine = isMultiByte(encoding);
  const isInseparable = byLine ? sample.entwined : sample.tangled;
  if (mixed && isInseparable) return { profile, origin: { ...place, status: 'tangled' } };

  const decoded = mixed
    ? rescan(profile, 'utf-8', () => decodeForeign(profile.text, encoding, byLine))
    : readAs(profile, encoding);
  if (decoded) return { profile: decoded, origin };
  return { profile, origin: { ...place, status: 'open', disbelieved: [encoding], choices: [] } };
}

function isMixed({ utf8, lines }: Sample): boolean {
  if (utf8 !== 'word') return utf8 !== 'none';
  const [asCjk] = readingsOf(lines, CANDIDATES.filter(isMultiByte));
  if (!asCjk || asCjk.letters < FEWEST_CJK_LETTERS) return true;
  if (isBeyondRivals(asCjk)) return false;
  const [whole] = readingsOf(lines, CANDIDATES);
  if (!whole || !isMultiByte(whole.encodings[0])) return true;
  return !isPlausible(whole) || whole.letters < FEWEST_CJK_LETTERS;
}
