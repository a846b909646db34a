// What a commit did to a file's encoding.
import { identify } from '../detect/identify';
import { isMixed } from '../detect/mixture';
import { sampleOf } from '../detect/sample';
import { isLegacy } from '../naming/mentions';
import { once } from '../remember';
import { areKindred, isMultiByte, isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { compareLines, keyOfLine, linesOfAll } from '../text/same-lines';
import { acceptedBy, acceptedLegacies, accepts, fittingLegacy } from './accepted';
import { earlierVersions, isMeant, keptVersion, type Input } from './facts';
import { decodePrevious } from './legacy';
import { declaredIn } from './named-form';
import { pastesIn, type Paste } from './pastes';
import { UNDER_KEEP } from './ruling';

/** The commit has changed the encoding by accident. */
export interface Flip {
  is: 'flip';
  previous: Profile;
  /** The same, decoded where its encoding is known. */
  old: Profile;
}

export type EncodingChange =
  /** It passes as it is, but for the UTF-8 that was pasted into it. */
  | { is: 'none'; previous: Profile; reason: string; pasted: Paste[] }
  /** The settings decide, as for a new file. */
  | { is: 'open' }
  | Flip;

const OPEN: EncodingChange = { is: 'open' };

function unchanged(previous: Profile, pasted: Paste[] = []): EncodingChange {
  const reason = `${UNDER_KEEP} it passes in the encoding of its previous version.`;
  return { is: 'none', previous, reason, pasted };
}

/** A form of Unicode, or `ascii`, `legacy` or `broken`. */
export function classOf({ encoding, ascii, bom, seam, malformed }: Profile): string {
  if (seam || malformed) return 'broken';
  return encoding === 'utf-8' && ascii && !bom ? 'ascii' : (encoding ?? 'legacy');
}

export function encodingChangeOf(input: Input): EncodingChange {
  const previous = keptVersion(input);
  if (!previous) return OPEN;
  const now = classOf(input.profile);
  const before = classOf(previous);
  if (now === 'legacy' && joinsTwoEncodings(input)) return OPEN;
  if (now === 'legacy' && before === 'legacy') return changeBetweenLegacies(input, previous);
  if (earlierVersions(input).some((version) => classOf(version) === now)) {
    return unchanged(previous);
  }
  const isMended = isWide(now) && previous.malformed?.encoding === now;
  if (isMended) return unchanged(previous);
  if (before === 'ascii' || before === 'broken') return OPEN;
  if (hasSameBytes(input, previous)) return unchanged(previous);
  if (isMeant(input, 'encoding')) return OPEN;

  const isMigration = !isAccepted(previous, input) && isAccepted(input.profile, input);
  return isMigration ? OPEN : { is: 'flip', previous, old: decodePrevious(input, previous) };
}

/** Whether a merge has put lines of a UTF-8 parent among those of a legacy one. */
function joinsTwoEncodings(input: Input): boolean {
  const parents = earlierVersions(input);
  const inUtf8 = parents.filter((parent) => classOf(parent) === 'utf-8');
  const inLegacy = parents.filter((parent) => classOf(parent) === 'legacy');
  if (inUtf8.length === 0 || inLegacy.length === 0) return false;
  const linesOfUtf8 = linesOfAll(inUtf8);
  const { added } = compareLines(input.profile, inLegacy);
  return added.some(({ bytes }) => linesOfUtf8.has(keyOfLine(bytes)));
}

function isAccepted(version: Profile, input: Input): boolean {
  const { encodings, also } = acceptedBy(input);
  if (classOf(version) === 'broken') return false;
  if (classOf(version) === 'ascii') return !encodings.every(isWide);
  if (version.encoding) return accepts(input, version.encoding);
  if (also) return true;
  if (!fittingLegacy(input, version)) return false;
  return !isMixed(sampleOf(version.text), acceptedLegacies(input));
}

/** A few legacy characters can be valid UTF-8 by chance, until a line is added or deleted. */
function hasSameBytes(input: Input, previous: Profile): boolean {
  const { profile } = input;
  if ([profile, previous].some((one) => isWide(one.encoding) || classOf(one) === 'broken')) {
    return false;
  }
  const { sharesLine, added } = compareLines(profile, [previous]);
  if (added.length === 0) return true;
  if (profile.decoded || !sharesLine) return false;
  const accepted = fittingLegacy(input, profile);
  return accepted !== undefined && isMultiByte(accepted) && sampleOf(previous.text).utf8 !== 'sure';
}

function changeBetweenLegacies(input: Input, previous: Profile): EncodingChange {
  const { profile } = input;
  const { sharesLine, added } = compareLines(profile, earlierVersions(input));
  const old = once(() => decodePrevious(input, previous));
  const recodedAs = sharesLine ? undefined : encodingThatBringsBack(profile, old());
  if (!recodedAs && !sharesLine && declaresAnother(input, previous)) return OPEN;
  if (!recodedAs) return unchanged(previous, pastesIn(input, added, previous, old));
  if (isMeant(input, 'encoding')) return OPEN;
  const isMigration = !accepts(input, old().encoding ?? '') && accepts(input, recodedAs);
  if (!isMigration) return { is: 'flip', previous, old: old() };
  const reason = `${UNDER_KEEP} it may move to an encoding that the settings accept.`;
  return { is: 'none', previous, reason, pasted: [] };
}

/** A declaration that the commit has changed outranks the previous version. */
function declaresAnother(input: Input, previous: Profile): boolean {
  const [before, now] = [declaredIn(input, previous), declaredIn(input, input.profile)];
  return now !== undefined && before !== undefined && isLegacy(now) && !areKindred(now, before);
}

/** Lines that have other bytes, and the same characters in another encoding, prove a change. */
function encodingThatBringsBack(profile: Profile, old: Profile): string | undefined {
  if (!old.decoded) return undefined;
  const { origin } = identify(profile, { previous: old, declared: [], from: 'none', force: false });
  if (origin.status !== 'known' || origin.mixed) return undefined;
  return origin.alike.includes(old.encoding ?? '') ? undefined : origin.encoding;
}
