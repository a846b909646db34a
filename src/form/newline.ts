// Which line ending a file should have, and why.
import { needOf } from '../readers/reader';
import {
  countEndings,
  endingStyleOf,
  isNewline,
  majorityOf,
  type EndingCounts,
  type EndingStyle,
  type Newline,
} from '../text/endings';
import type { Profile } from '../text/profile';
import {
  earlierVersions,
  isMeant,
  keptVersion,
  outranks,
  type Input,
  type NewlineSetting,
} from './facts';
import {
  setByAttribute,
  setByReader,
  setByUser,
  UNDER_KEEP,
  type InForce,
  type Ruling,
} from './ruling';

export interface NewlineRuling extends Ruling {
  /** The ending that all its lines should get. Without this, its endings pass. */
  wants?: Newline | undefined;
  /** That is the ending of its previous version. */
  isAsBefore?: true;
  /** The commit has changed it by accident. */
  isPutBack?: true;
  /** Git stores CRLF against its attribute. That is a fault even where this copy passes. */
  isMisstored?: true;
  /** Its endings were uneven before, so a stray CR is no news. */
  wasUneven?: true;
  /** Git stores it well, so only the editors on this machine meet the fault. */
  isOnlyOnDisk?: true;
}

export function rulingOnNewline(input: Input, counts: EndingCounts): NewlineRuling {
  const style = endingStyleOf(counts);
  return (
    storedAgainstAttribute(input, counts) ??
    hasNoLineBreak(style) ??
    chosenForStagedCopy(input, style) ??
    keptFromBefore(input, style) ??
    mixedOnlyOnDisk(input, style) ??
    normalisedByGit(input, style) ??
    putBack(input, style) ??
    heldToSetting(input, counts)
  );
}

function storedAgainstAttribute(input: Input, counts: EndingCounts): NewlineRuling | undefined {
  const { misstoredAs } = input.storage;
  // A blob with CRLF that was there before is not this commit's work.
  if (!misstoredAs || keptVersion(input)?.hasCr) return undefined;
  const reason = 'Every clone shows it as modified.';
  const misstored = { by: 'storage', reason, isMisstored: true } as const;
  const { crlf, crcrlf } = counts;
  if (misstoredAs === 'lf') return crlf + crcrlf > 0 ? { ...misstored, wants: 'lf' } : undefined;
  // This copy is as a checkout gives it, unless it has faults of its own.
  return crlf > 0 ? misstored : undefined;
}

function hasNoLineBreak(style: EndingStyle): NewlineRuling | undefined {
  return style === 'none' ? { by: 'content', reason: 'It has no line break.' } : undefined;
}

function chosenForStagedCopy({ history }: Input, style: EndingStyle): NewlineRuling | undefined {
  if (!history.stagedCopy?.hasNewEndings) return undefined;
  const { newline } = history.stagedCopy;
  const reason = 'It takes the line ending that its staged copy was given.';
  return { by: 'history', reason, wants: style === newline ? undefined : newline };
}

function keptFromBefore(input: Input, style: EndingStyle): NewlineRuling | undefined {
  const previous = keptVersion(input);
  if (!previous) return undefined;
  const before = styleOf(previous, input);
  if (before === 'mixed') {
    const reason = `${UNDER_KEEP} endings that were mixed before are not judged.`;
    return { by: 'history', reason, wasUneven: true };
  }
  if (earlierVersions(input).some((version) => styleOf(version, input) === style)) {
    const reason = `${UNDER_KEEP} they pass as its previous version has them.`;
    return isNewline(style)
      ? { by: 'history', reason }
      : { by: 'history', reason, wasUneven: true };
  }
  const isWanted = style === newlineInForce(input).value || style === preferredNewline(input);
  if (!isNewline(before) || !isWanted) return undefined;
  const reason = `${UNDER_KEEP} they may change to what the settings or the file's type want.`;
  return { by: 'history', reason };
}

function mixedOnlyOnDisk(input: Input, style: EndingStyle): NewlineRuling | undefined {
  const { history, storage, reader } = input;
  const isMixed = style === 'mixed' && storage.normalises?.includes(style);
  if (!isMixed || !history.isNamed || newlineInForce(input).value === 'any') return undefined;
  const wants = needOf(reader, 'newline')?.value ?? storage.checkoutEnding;
  const reason = 'Git stores it with LF, but editors ask about the working file.';
  return { by: 'storage', reason, wants, isOnlyOnDisk: true };
}

function normalisedByGit({ storage }: Input, style: EndingStyle): NewlineRuling | undefined {
  if (!storage.normalises?.includes(style)) return undefined;
  const reason = 'Git stores it with LF, because of an attribute or of core.autocrlf.';
  return { by: 'storage', reason };
}

function putBack(input: Input, style: EndingStyle): NewlineRuling | undefined {
  if (isNewline(style) && isMeant(input, 'newline')) return undefined;
  const wants = keptVersion(input) && previousNewline(input);
  if (!wants) return undefined;
  const reason = `${UNDER_KEEP} an edit keeps the line ending that the file had.`;
  return { by: 'history', reason, wants, isAsBefore: true, isPutBack: true };
}

function heldToSetting(input: Input, counts: EndingCounts): NewlineRuling {
  const { value, by, reason } = newlineInForce(input);
  const style = endingStyleOf(counts);
  if (value === 'any' || value === style) return { by, reason };
  if (isNewline(value)) return { by, reason, wants: value };
  if (value === 'consistent' && isNewline(style)) return { by, reason };

  const before = previousNewline(input);
  const preferred = preferredNewline(input);
  if (value === 'consistent') {
    return { by, reason, wants: preferred ?? before ?? majorityOf(counts) };
  }
  if (!isNewline(style)) return { by, reason, wants: before ?? preferred ?? majorityOf(counts) };
  return { by, reason, wants: before === style ? undefined : before, isAsBefore: true };
}

export function newlineInForce(input: Input): InForce<NewlineSetting> {
  const { newline } = input.settings;
  const ofUser = setByUser(newline, `newline: ${newline.value}`);
  const need = needOf(input.reader, 'newline');
  if (need ? outranks(newline, need.type) : newline.rank === 'specific') return ofUser;
  if (input.storage.isVerbatim) return setByAttribute('any', '-text', 'leaves its endings alone');
  return neededByReader(input) ?? ofUser;
}

function neededByReader({ settings, reader }: Input): InForce<NewlineSetting> | undefined {
  const need = needOf(reader, 'newline');
  if (need) return setByReader(need.value, need.type);
  const prefers = needOf(reader, 'prefers');
  const isRefused = prefers && settings.newline.value === 'lf';
  return isRefused ? setByReader('consistent', prefers.type) : undefined;
}

/** The ending for a file that has no line break yet. */
export function firstNewline(input: Input): Newline {
  const { stagedCopy } = input.history;
  const { value } = newlineInForce(input);
  if (isNewline(value) && !stagedCopy?.hasNewEndings) return value;
  return preferredNewline(input) ?? previousNewline(input) ?? 'lf';
}

/** What mixed endings become, whatever most lines have. */
function preferredNewline({ history, reader }: Input): Newline | undefined {
  return history.stagedCopy?.newline ?? needOf(reader, 'prefers')?.value;
}

function previousNewline(input: Input): Newline | undefined {
  const { previous } = input.history;
  const style = previous && styleOf(previous, input);
  return isNewline(style) ? style : undefined;
}

function styleOf(version: Profile, { reader }: Input): EndingStyle {
  return endingStyleOf(countEndings(version, reader.dataEndings));
}
