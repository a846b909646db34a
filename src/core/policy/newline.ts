// Which line ending a file should have, and why.
import { needOf } from '../filetypes/reader';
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
  keptVersion,
  outranks,
  type Change,
  type Input,
  type NewlineSetting,
} from './facts';
import { isNamedForm } from './named-form';
import {
  IS_BINARY,
  keptAsItWas,
  pass,
  setByAttribute,
  setByReader,
  setByUser,
  unjudged,
  type InForce,
  type Pass,
  type Reason,
} from './ruling';
import { unlessLikeSiblings } from './siblings';

/** What is wrong with a file's line endings. */
export type NewlineFlaw =
  | 'unwanted'
  | 'unlike-previous'
  /** The same, where an edit has changed them by accident. */
  | 'accident'
  /** Git stores it well, so only the editors on this machine meet the fault. */
  | 'mixed-on-disk'
  /** Git stores CRLF against its attribute, and this copy has CRLF where it should not. */
  | 'misstored'
  /** The same, but this copy is as a checkout gives it. */
  | 'only-blob-misstored';

export type NewlineRuling =
  Pass | (Reason & { verdict: 'wants'; newline: Newline; flaw: NewlineFlaw });

export function rulingOnNewline(input: Input, change: Change): NewlineRuling {
  const counts = countEndings(input.profile, input.reader.dataEndings);
  const style = endingStyleOf(counts);
  return (
    (input.profile.isBinary && IS_BINARY) ??
    unjudged(input, 'newline') ??
    storedAgainstAttribute(input, counts) ??
    hasNoLineBreak(style) ??
    chosenForStagedCopy(input, style) ??
    keptAsItWas(input, 'newline', change) ??
    mixedOnlyOnDisk(input, style) ??
    normalisedByGit(input, style) ??
    putBack(input, change, style) ??
    unlessLikeSiblings(input, 'newline', heldToSetting(input, counts))
  );
}

/** The ruling that a new file would get. */
export function newlineBySettings(input: Input): NewlineRuling {
  const counts = countEndings(input.profile, input.reader.dataEndings);
  const style = endingStyleOf(counts);
  return hasNoLineBreak(style) ?? normalisedByGit(input, style) ?? heldToSetting(input, counts);
}

/** The ending that a fix would give to all the lines of this copy. */
export function wantedNewline(ruling: NewlineRuling): Newline | undefined {
  if (ruling.verdict === 'passes') return undefined;
  return ruling.flaw === 'only-blob-misstored' ? undefined : ruling.newline;
}

function want(newline: Newline, flaw: NewlineFlaw, { by, reason }: Reason): NewlineRuling {
  return { verdict: 'wants', newline, flaw, by, reason };
}

function storedAgainstAttribute(input: Input, counts: EndingCounts): NewlineRuling | undefined {
  const { misstoredAs } = input.storage;
  // A blob with CRLF that was there before is not this commit's work.
  if (!misstoredAs || keptVersion(input)?.hasCr) return undefined;
  const why = { by: 'storage', reason: 'Every clone shows it as modified.' } as const;
  const { crlf, crcrlf } = counts;
  if (misstoredAs === 'lf') return crlf + crcrlf > 0 ? want('lf', 'misstored', why) : undefined;
  return crlf > 0 ? want('lf', 'only-blob-misstored', why) : undefined;
}

function hasNoLineBreak(style: EndingStyle): Pass | undefined {
  return style === 'none' ? pass({ by: 'content', reason: 'It has no line break.' }) : undefined;
}

function chosenForStagedCopy({ history }: Input, style: EndingStyle): NewlineRuling | undefined {
  if (!history.stagedCopy?.hasNewEndings) return undefined;
  const { newline } = history.stagedCopy;
  const reason = 'It takes the line ending that its staged copy was given.';
  const why = { by: 'history', reason } as const;
  return newline && newline !== style ? want(newline, 'unwanted', why) : pass(why);
}

export function hadStyle(input: Input, style: EndingStyle): boolean {
  return earlierVersions(input).some((version) => styleOf(version, input) === style);
}

/** Whether its endings were uneven before this edit. A stray CR is then no news. */
export function wereUneven(input: Input, style: EndingStyle): boolean {
  const previous = keptVersion(input);
  if (!previous) return false;
  return styleOf(previous, input) === 'mixed' || (!isNewline(style) && hadStyle(input, style));
}

function mixedOnlyOnDisk(input: Input, style: EndingStyle): NewlineRuling | undefined {
  const { history, storage, reader } = input;
  const isMixed = style === 'mixed' && storage.normalises.includes(style);
  if (!isMixed || !history.isNamed || newlineInForce(input).value === 'any') return undefined;
  const newline = needOf(reader, 'newline')?.value ?? storage.checkoutEnding;
  const reason = 'Git stores it with LF, but editors ask about the working file.';
  return want(newline, 'mixed-on-disk', { by: 'storage', reason });
}

function normalisedByGit({ storage }: Input, style: EndingStyle): Pass | undefined {
  if (!storage.normalises.includes(style)) return undefined;
  const reason = 'Git stores it with LF, because of an attribute or of core.autocrlf.';
  return pass({ by: 'storage', reason });
}

function putBack(input: Input, change: Change, style: EndingStyle): NewlineRuling | undefined {
  const before = change.is === 'accident' && previousNewline(input);
  if (!before) return undefined;
  const reason = 'An edit keeps the line ending that the file had.';
  return want(before, isNewline(style) ? 'accident' : 'unwanted', { by: 'history', reason });
}

function heldToSetting(input: Input, counts: EndingCounts): NewlineRuling {
  const setting = newlineInForce(input);
  const { value } = setting;
  const style = endingStyleOf(counts);
  if (value === 'any' || value === style) return pass(setting);
  if (isNewline(value)) return want(value, 'unwanted', setting);

  const before = previousNewline(input);
  if (isNewline(style)) {
    const hasFlipped = value === 'keep' && before !== undefined && before !== style;
    return hasFlipped ? want(before, 'unlike-previous', setting) : pass(setting);
  }
  const preferred = preferredNewline(input);
  const chosen = value === 'keep' ? (before ?? preferred) : (preferred ?? before);
  return want(chosen ?? majorityOf(counts), 'unwanted', setting);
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

/** Whether a setting, an attribute or the file's type asks for CRLF. */
export function isCrlfAskedFor(input: Input): boolean {
  const wanted = [newlineInForce(input).value, preferredNewline(input)];
  return wanted.includes('crlf') || input.storage.isVerbatim || isNamedForm(input, 'newline');
}

/** The ending for a file that has no line break yet. */
export function firstNewline(input: Input): Newline {
  const { stagedCopy } = input.history;
  const { value } = newlineInForce(input);
  if (isNewline(value) && !stagedCopy?.hasNewEndings) return value;
  return preferredNewline(input) ?? previousNewline(input) ?? 'lf';
}

/** What mixed endings become, whatever most lines have. */
export function preferredNewline({ history, reader }: Input): Newline | undefined {
  return history.stagedCopy?.newline ?? needOf(reader, 'prefers')?.value;
}

function previousNewline(input: Input): Newline | undefined {
  const { previous } = input.history;
  const style = previous && styleOf(previous, input);
  return isNewline(style) ? style : undefined;
}

export function styleOf(version: Profile, { reader }: Input): EndingStyle {
  return endingStyleOf(countEndings(version, reader.dataEndings));
}
