import { candidatesOf, type Origin } from '../detect/identify';
import { identifyUnderPins } from '../policy/legacy';
import type { Detection } from '../../public-types';
import type { Subject } from '../rules/rule';
import { endingStyleOf } from '../text/endings';
import type { Profile } from '../text/profile';

// Says what a file is, for `inspect`, `detect` and the reports.

export function detectionOf(subject: Subject): Detection {
  const { input, profile, encoding: ruling } = subject;
  const style = endingStyleOf(subject.endings);
  const form = { bom: profile.bom, newline: style === 'crcrlf' ? 'mixed' : style } as const;
  if (profile.isBinary) return { encoding: 'unknown', bom: false, newline: 'none', candidates: [] };

  // A check does not ask what a legacy file is in, where any code page passes.
  const origin = ruling.origin ?? (profile.encoding ? undefined : identifyUnderPins(input).origin);
  const encoding = encodingName(profile, origin);
  const candidates = origin ? candidatesOf(origin) : [profile.encoding ?? encoding];
  return { encoding, ...form, candidates };
}

/** Our name for it, or `mixed` or `unknown`. */
export function encodingName(profile: Profile, origin: Origin | undefined): string {
  if (profile.seam || origin?.mixed) return 'mixed';
  if (origin?.status === 'known') return origin.encoding;
  return profile.encoding ?? 'unknown';
}
