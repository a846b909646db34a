import { remember } from '../remember';
import { occurrences } from '../text/blocks';
import { ESC } from '../text/bytes';
import { isMultiByte, ISO_2022_JP } from '../text/encodings';
import { readAs, rescan, type Profile } from '../text/profile';
import { linesBeyondAscii } from '../text/same-lines';
import { weighEvidence, type Conclusion, type Evidence, type Known } from './evidence';
import { isMixed } from './mixture';
import { decodeForeign, sampleOf, type Sample } from './sample';

/** What an 8-bit file that is not valid UTF-8 was saved in. */
export type Origin = (Conclusion | { status: 'cut-off' } | { status: 'tangled' }) & {
  /** The offset of the first foreign byte. */
  at: number;
  /** Whether the rest of the file is UTF-8. */
  mixed: boolean;
  /** Where most of a mixed file is not UTF-8, the offset of the first part that is. */
  utf8At?: number | undefined;
};

export interface Identified {
  origin: Origin;
  /** It is decoded where the origin is known. */
  profile: Profile;
}

/** An old version is identified by itself, and again beside the new one. */
const samples = new WeakMap<Profile, Sample>();

export function identify(profile: Profile, evidence: Evidence): Identified {
  if (profile.isShifted) return identifyShifted(profile);
  const sample = remember(samples, profile, () => sampleOf(profile.text, profile.bom));
  const mixed = profile.bom || isMixed(sample, evidence.accepted ?? []);
  const at = mixed ? sample.firstForeign : sample.firstHigh;
  const isUtf8Minor = mixed && !profile.bom && sample.isMostlyForeign;
  const place = { mixed, at, utf8At: isUtf8Minor ? sample.firstUtf8 : undefined };
  if (mixed && sample.cutOff) return { profile, origin: { ...place, status: 'cut-off' } };

  const conclusion = weighEvidence(mixed ? sample.foreignLines : sample.lines, evidence);
  const origin = { ...place, ...conclusion };
  if (conclusion.status !== 'known') return { profile, origin };

  const { encoding } = conclusion;
  const isInseparable = isMultiByte(encoding) ? sample.entwined : sample.tangled;
  if (mixed && isInseparable) return { profile, origin: { ...place, status: 'tangled' } };

  const decoded = decodeAs(profile, { encoding, mixed });
  if (decoded) return { profile: decoded, origin };
  return { profile, origin: { ...place, status: 'open', disbelieved: [encoding], choices: [] } };
}

function identifyShifted(raw: Profile): Identified {
  const [first] = occurrences(raw.text, ESC);
  const place = { mixed: false, at: first ? first.block.offset + first.index : 0 };
  const profile = readAs(raw, ISO_2022_JP);
  if (!profile) return { profile: raw, origin: { ...place, status: 'no-text', choices: [] } };
  const [shown] = linesBeyondAscii(profile);
  const line = shown?.bytes.toString().trim() ?? '';
  const known = {
    encoding: ISO_2022_JP,
    alike: [ISO_2022_JP],
    by: 'detection' as const,
    isWeak: true,
    line,
  };
  return { profile, origin: { ...place, status: 'known', ...known } };
}

/** The characters of a file whose origin is known, if that defines all its bytes. */
export function decodeAs(
  profile: Profile,
  { encoding, mixed }: Pick<Origin & Known, 'encoding' | 'mixed'>,
): Profile | undefined {
  if (!mixed) return readAs(profile, encoding);
  return rescan(profile, 'utf-8', () =>
    decodeForeign(profile.text, encoding, isMultiByte(encoding)),
  );
}

/** The encodings that it may be in, the likeliest first. */
export function candidatesOf(origin: Origin): string[] {
  if (origin.status === 'known') return [origin.encoding];
  return 'choices' in origin ? origin.choices.map(({ encoding }) => encoding) : [];
}
