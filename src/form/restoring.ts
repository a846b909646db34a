// What lost characters are restored from, and the form in which they are written.
import { holds } from '../text/blocks';
import { isUnicode } from '../text/encodings';
import { readAs, type Profile } from '../text/profile';
import { acceptedBy, accepts } from './accepted';
import { bomDemandOf, getsBom } from './bom';
import type { Edit } from './edit';
import type { EncodingRuling } from './encoding';
import type { EncodingChange } from './encoding-change';
import { isMeant, keptVersion, type Input } from './facts';
import { decodePrevious, identifyPrevious } from './legacy';

/** The previous version, decoded. Where its encoding is a guess, nothing is restored from it. */
export interface OldVersion {
  profile: Profile;
  certain: boolean;
  /** The encoding that gives the lines of the new version, which may be the wrong one. */
  convertedAs?: string | undefined;
}

export function readOldVersion(
  input: Input,
  change: EncodingChange,
  previous: Profile,
): OldVersion | undefined {
  if (previous.decoded) return { profile: previous, certain: true };
  if (change.is === 'flip' && change.old.decoded) return { profile: change.old, certain: true };
  // The new version may be the damage, so it speaks only where the old one cannot.
  const { origin, profile } = identifyPrevious(input, previous);
  const asConverted = input.profile.ascii ? previous : decodePrevious(input, previous);
  if (profile.decoded) return { profile, certain: true, convertedAs: asConverted.encoding };
  if (asConverted.decoded) return { profile: asConverted, certain: true };
  const likeliest = origin.status === 'open' && !origin.mixed ? origin.choices[0] : undefined;
  const guessed = likeliest && readAs(previous, likeliest.encoding);
  return guessed && { profile: guessed, certain: false };
}

/**
 * A file that lost its characters lost its encoding too. It gets that back, where it may.
 * `isTiedTo` tells whether the file's reader still wants the old encoding.
 */
export function formToRestore(
  input: Input,
  ruling: EncodingRuling,
  old: Profile,
  isTiedTo: (old: Profile) => boolean,
): Edit {
  const { profile } = input;
  if (ruling.verdict === 'wants' || profile.encoding !== 'utf-8' || profile.bom) return {};
  const { encoding: before = 'utf-8' } = old;
  // UTF-8 beside the question marks shows that the writer has left the legacy encoding.
  const isBesideUtf8 = !isUnicode(before) && !profile.ascii && holds(profile.text, '?');
  const hasLeft = isBesideUtf8 || (isMeant(input, 'encoding') && !profile.ascii);
  const isWanted = () =>
    keptVersion(input) || accepts(input, before) || (before !== 'utf-8' && isTiedTo(old));
  const otherwise = ruling.isAccepted ? 'utf-8' : acceptedBy(input).encodings[0];
  const encoding = !hasLeft && isWanted() ? before : otherwise;

  if (before === 'utf-8' && !old.bom) return { encoding, bom: false };
  const form = { encoding, ascii: false };
  const hadBom = encoding === before && old.bom;
  const regainsBom = hadBom && bomDemandOf(input, ruling.change, form).wants !== false;
  return { encoding, bom: regainsBom || getsBom(input, ruling.change, form) };
}
