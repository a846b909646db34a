// What a commit does to each part of a file's form: nothing, something new, or a change that is
// either an accident or deliberate.
import { identify } from '../detect/identify';
import { isMixed } from '../detect/mixture';
import { sampleOf } from '../detect/sample';
import { needOf } from '../filetypes/reader';
import { isLegacy } from '../naming/mentions';
import { areKindred, isMultiByte, isWide } from '../text/encodings';
import { isNewline } from '../text/endings';
import { hasMoreMarks } from '../text/marks';
import type { Profile } from '../text/profile';
import { compareLines, keyOfLine, linesOfAll } from '../text/same-lines';
import { acceptedBy, acceptedLegacies, accepts, fittingLegacy } from './accepted';
import { bomBySettings, bomOfSettings, isMisreadWithoutBom } from './bom';
import { encodingBySettings } from './encoding';
import {
  earlierVersions,
  isConvertedOnPurpose,
  isSet,
  keptVersion,
  mayStay,
  NEW,
  type Change,
  type Changes,
  type FormPart,
  type Input,
} from './facts';
import { decodePrevious } from './legacy';
import { declaredIn, isNamedForm, isRedeclared } from './named-form';
import { hadStyle, newlineBySettings, newlineInForce, preferredNewline, styleOf } from './newline';
import { isTiedTo } from './obstacles';
import { classOf, partOf } from './only-converted';
import { isRefusal, type Reason } from './ruling';
import { likeSiblings, yieldsToSiblings } from './siblings';

const DELIBERATE: Change = { is: 'deliberate' };
const APPROVED_EARLIER = 'Earlier commits account for its form.';

export function changesOf(input: Input): Changes {
  const previous = keptVersion(input);
  if (!previous) return changesOfUncompared(input);
  const encoding = withPurpose(input, 'encoding', () => changeOfEncoding(input, previous));
  return {
    encoding,
    bom: withPurpose(input, 'bom', () => changeOfBom(input, previous, encoding)),
    newline: withPurpose(input, 'newline', () => changeOfNewline(input, previous)),
  };
}

/** The lines of a large file are not compared, but its form is. */
function changesOfUncompared(input: Input): Changes {
  const { profile, history } = input;
  const previous = history.isEdit && !profile.isBinary ? history.previous : undefined;
  const changeOf = (part: FormPart) =>
    withPurpose(input, part, () =>
      previous && partOf(previous, part) === partOf(profile, part) ? same(previous) : NEW,
    );
  return { encoding: changeOf('encoding'), bom: changeOf('bom'), newline: changeOf('newline') };
}

function withPurpose(input: Input, part: FormPart, compare: () => Change): Change {
  const { purposes, previous = input.profile } = input.history;
  return purposes[part] === 'approved-earlier' ? same(previous, APPROVED_EARLIER) : compare();
}

function same(previous: Profile, reason = 'It passes as its previous version has it.'): Change {
  return { is: 'same', previous, reason };
}

/**
 * A change is an accident, unless the commit or the repository speaks for the new form.
 * `bySettings` is the ruling that a new file would get.
 */
function flipped(
  input: Input,
  part: FormPart,
  previous: Profile,
  bySettings: () => Reason & { verdict: string },
): Change {
  const purpose = input.history.purposes[part];
  if (purpose === 'conversion' || purpose === 'conversion-of-many') return DELIBERATE;
  const accident = { is: 'accident', previous } as const;
  // Nobody means a change of form that loses characters.
  if (hasMoreMarks(previous, input.profile)) return accident;

  const ruling = bySettings();
  const isDeclared = () =>
    isNamedForm(input, part) || (part === 'encoding' && isRedeclared(input, previous));
  if (!isRefusal(ruling) && isDeclared()) return DELIBERATE;
  // To write "existing: keep" and no more is to ask that every form is kept.
  const { existing, siblings } = input.settings;
  if (existing.value === 'keep' && siblings.value !== 'follow') return accident;
  const mayJoinSiblings = !isRefusal(ruling) || yieldsToSiblings(input, part, ruling);
  return mayJoinSiblings && likeSiblings(input, part) ? DELIBERATE : accident;
}

function changeOfEncoding(input: Input, previous: Profile): Change {
  const now = classOf(input.profile);
  const before = classOf(previous);
  if (now === 'legacy' && joinsTwoEncodings(input)) return NEW;
  if (now === 'legacy' && before === 'legacy') return changeBetweenLegacies(input, previous);
  if (earlierVersions(input).some((version) => classOf(version) === now)) return same(previous);
  const isMended = isWide(now) && previous.malformed?.encoding === now;
  if (isMended) return same(previous);
  if (before === 'ascii' || before === 'broken') return NEW;
  if (isConvertedOnPurpose(input, 'encoding')) return DELIBERATE;
  if (hasSameBytes(input, previous)) return same(previous);
  // Nothing is put back into a form that a setting would take from it again.
  if (!mayStay(input, 'encoding') && !isAccepted(previous, input)) return NEW;
  // Nothing in a repository excuses a damaged file.
  if (now === 'broken') return { is: 'accident', previous };
  if (isMigration(input, previous)) return DELIBERATE;
  return flipped(input, 'encoding', previous, () => encodingBySettings(input));
}

/** An editor may do what `--fix` would do, but no more than that unless a setting asks for it. */
function isMigration(input: Input, previous: Profile): boolean {
  if (isAccepted(previous, input) || !isAccepted(input.profile, input)) return false;
  if (isSet(input, 'encoding') || input.profile.ascii) return true;
  return !isTiedTo(input, decodePrevious(input, previous));
}

function changeBetweenLegacies(input: Input, previous: Profile): Change {
  const { profile } = input;
  if (compareLines(profile, earlierVersions(input)).sharesLine) return same(previous);
  const old = decodePrevious(input, previous);
  const recodedAs = encodingThatBringsBack(profile, old);
  if (!recodedAs) return declaresAnother(input, previous) ? NEW : same(previous);
  if (!accepts(input, old.encoding ?? '') && accepts(input, recodedAs)) {
    return same(previous, 'It has moved to an encoding that the settings accept.');
  }
  return flipped(input, 'encoding', previous, () => encodingBySettings(input));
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

function changeOfBom(input: Input, previous: Profile, encoding: Change): Change {
  const { profile, reader } = input;
  if (encoding.is === 'accident') {
    return same(previous, 'The previous BOM comes back with the previous encoding.');
  }
  if (!hasComparableBom(profile, previous, encoding)) return NEW;
  if (earlierVersions(input).some(({ bom }) => bom === profile.bom)) return same(previous);
  const { wants } = bomOfSettings(input, profile);
  if (wants === profile.bom) return DELIBERATE;
  // A BOM helps such a reader only with characters beyond ASCII, and otherwise only harms.
  const followsText = profile.bom !== profile.ascii;
  if (wants === undefined && followsText && needOf(reader, 'mayGainBom')?.value) return DELIBERATE;
  // That its siblings need no BOM does not make its own characters readable.
  const isAccident = isMisreadWithoutBom(input) && !isConvertedOnPurpose(input, 'bom');
  if (isAccident) return { is: 'accident', previous };
  return flipped(input, 'bom', previous, () => bomBySettings(input));
}

/** With another encoding comes the BOM that the settings give to it. */
function hasComparableBom(profile: Profile, previous: Profile, encoding: Change): boolean {
  if (isWide(profile.encoding) || isWide(previous.encoding)) {
    return profile.encoding === previous.encoding;
  }
  if (profile.decoded) return previous.decoded;
  return encoding.is === 'same' || previous.bom;
}

function changeOfNewline(input: Input, previous: Profile): Change {
  const [before, now] = [styleOf(previous, input), styleOf(input.profile, input)];
  if (before === 'mixed') return same(previous, 'Endings that were mixed before are not judged.');
  if (hadStyle(input, now)) return same(previous);
  const { value } = newlineInForce(input);
  const isRefused = !mayStay(input, 'newline') && isNewline(value) && value !== before;
  if (!isNewline(before) || isRefused) return NEW;
  if (!isNewline(now)) return { is: 'accident', previous };
  const isWanted = now === value || now === preferredNewline(input);
  return isWanted
    ? DELIBERATE
    : flipped(input, 'newline', previous, () => newlineBySettings(input));
}
