// Whether an edit may be written, and why.
import { acceptedBy } from '../form/accepted';
import type { Conversion } from '../form/conversion';
import type { Input } from '../form/facts';
import type { Habit } from '../project/habits';
import { describePin, holdsBack, placeOf, type Pin } from '../project/pins';
import { extensionOf } from '../readers/extensions';
import { isLegacy } from '../readers/mentions';
import { needOf } from '../readers/reader';
import { isInTestFolder } from '../readers/test-data';
import type { Rule } from '../rules/rule';
import { isWide } from '../text/encodings';
import { excerptAt, lineNumberAt, type Excerpt } from '../text/places';
import { proofOfReader, type NewForm } from './proof';

export interface Safety {
  /** An unsafe edit is written only under `--unsafe-fixes`. */
  verdict: 'safe' | 'unsafe' | 'never';
  /** In sentences. */
  reason: string;
  hold?: Hold;
}

/** What keeps a file in its form. All the files with one reason get one paragraph. */
export interface Hold {
  /** Set where it is a habit, which a flag overrules. */
  habit?: Habit;
  /** The first line that a program may need as it is. */
  excerpt?: Excerpt;
  /** The encoding that the file is in, and those that are accepted. */
  encoding: string;
  accepted: string[];
  /** Where it is pinned, such as "pom.xml:2". */
  place?: string;
  /** The pins in other files, which no fix of this file rewrites. */
  pins: Pin[];
}

/** What a rule would change. */
export interface Proposal {
  rule: Rule;
  /** Set where it moves the file to an encoding that it did not have before. */
  move?: Move | undefined;
  /** Set where it takes off a BOM that only the default forbids. */
  takesBomOff?: boolean;
  /** Set where the file was converted on purpose, to a form that is refused. */
  objections?: string | undefined;
  /** Set where the file is in two encodings, and no edit of this round mends that. */
  staysInTwoEncodings?: boolean;
  /** Set where the edit makes a choice for the author. */
  unsafeBecause?: string | undefined;
}

type Move = NewForm & Pick<Conversion, 'from' | 'mentions'>;

const SAFE: Safety = { verdict: 'safe', reason: 'It changes only what the finding names.' };

export function rulingOnEdit(input: Input, proposal: Proposal): Safety {
  const { rule, move } = proposal;
  return (
    filteredByGit(input) ??
    convertedOnPurpose(proposal) ??
    inTwoEncodings(proposal) ??
    mayBeFalseAlarm(input, rule) ??
    (move && pinnedByProject(input, move)) ??
    (move && pinnedByItself(input, move)) ??
    (move && neededByReader(input, move)) ??
    (move && encodingOfHabit(input, move)) ??
    bomOfHabit(input, proposal) ??
    choosesForAuthor(proposal) ??
    SAFE
  );
}

export function mayWrite({ verdict }: Safety, { unsafe }: Input): boolean {
  return verdict === 'safe' || (verdict === 'unsafe' && unsafe);
}

function filteredByGit({ storage: { filter } }: Input): Safety | undefined {
  if (!filter) return undefined;
  const cause = `It was not fixed, because Git passes it through the filter "${filter}".`;
  return { verdict: 'never', reason: `${cause} Change it in an editor, and stage it again.` };
}

/** A fix never takes back what the author meant. */
function convertedOnPurpose({ objections }: Proposal): Safety | undefined {
  return objections ? { verdict: 'never', reason: objections } : undefined;
}

/** A file can be written only in one encoding. */
function inTwoEncodings({ staysInTwoEncodings }: Proposal): Safety | undefined {
  if (!staysInTwoEncodings) return undefined;
  return { verdict: 'never', reason: 'It is not fixed while the file is in two encodings.' };
}

/** Where the finding itself may be wrong. Such a finding is only a warning. */
export function mayBeFalseAlarm(input: Input, rule: Rule): Safety | undefined {
  if (rule.isCertain) return undefined;
  const cause = mayBeTestData(input, rule.id) ?? wasNotCompared(input);
  if (!cause) return undefined;
  const effect =
    'So this is only a warning, and only --unsafe-fixes changes the file. To hear no more of ' +
    'it, add it to "ignore" in the config.';
  return { verdict: 'unsafe', reason: `${cause} ${effect}` };
}

function mayBeTestData(input: Input, rule: string): string | undefined {
  if (input.settings.ownRules.includes(rule)) return undefined;
  const type = needOf(input.reader, 'exactBytes')?.type;
  if (type) return `It looks like ${type.name}. ${type.why}`;
  if (!isOldTestInput(input)) return undefined;
  return 'It was committed like this in a test folder, so a test may need these very bytes.';
}

/** A file that has only now left UTF-8 is an accident, in a test folder too. */
function isOldTestInput({ path, profile, history: { previous }, project }: Input): boolean {
  if (profile.encoding === 'utf-8' || !isInTestFolder(path)) return false;
  return previous ? previous.encoding === profile.encoding : project.isCommitted(path);
}

/** With nothing to compare it with, a fix under `keep` would be a guess. */
function wasNotCompared({ history: { keepsForm, uncompared } }: Input): string | undefined {
  if (!uncompared || !keepsForm) return undefined;
  return `It was not compared with its previous version, because ${uncompared}.`;
}

function pinnedByProject(input: Input, move: Move): Safety | undefined {
  const { path, project } = input;
  const { from, to } = move;
  const pins = isLegacy(from) ? project.pinsOn(path).filter((pin) => holdsBack(pin, from, to)) : [];
  const [pin] = pins;
  if (!pin) return undefined;
  return held(input, move, describePin(pin, project), { pins, place: placeOf(pin, project) });
}

function pinnedByItself(input: Input, move: Move): Safety | undefined {
  const [mention] = move.mentions;
  if (!mention) return undefined;
  const line = lineNumberAt(move.decoded, mention.start);
  const reason =
    'The encoding is named in the file itself, in a place that may speak of a response, a ' +
    'connection or other files.';
  const place = `${input.project.nameOf(input.path) || 'line'}:${line}`;
  return held(input, move, reason, { place });
}

function neededByReader(input: Input, move: Move): Safety | undefined {
  const type = needOf(input.reader, 'sameEncoding')?.type;
  if (!type || input.settings.hasOwnEncoding) return undefined;
  const joinsLegacyPart = move.to === move.from && isLegacy(move.to);
  return joinsLegacyPart ? undefined : held(input, move, type.why);
}

const SHARED_FORMS: Record<Habit, string> = {
  legacy: 'are in a legacy encoding',
  wide: 'are in UTF-16',
  bom: 'have a BOM',
};

/** Whoever names an encoding has decided to convert. */
export function asksToConvert({ settings }: Input): boolean {
  return settings.encoding.rank !== 'default' || settings.from.rank !== 'default';
}

function encodingOfHabit(input: Input, move: Move): Safety | undefined {
  const { from, to } = move;
  if (from === to || from === 'utf-8' || asksToConvert(input)) return undefined;
  return heldByHabit(input, isWide(from) ? 'wide' : 'legacy', move);
}

function bomOfHabit(input: Input, { takesBomOff }: Proposal): Safety | undefined {
  if (!takesBomOff) return undefined;
  const move = { decoded: input.profile, from: 'utf-8', to: 'utf-8', bom: false, mentions: [] };
  return heldByHabit(input, 'bom', move);
}

/** The proofs come first, since looking for a habit reads many files. */
function heldByHabit(input: Input, habit: Habit, move: Move): Safety | undefined {
  const proof = proofOfReader(input, move);
  if ('reason' in proof) return { verdict: 'safe', reason: proof.reason };
  if (!input.project.habitsOf(extensionOf(input.path)).includes(habit)) return undefined;
  const reason =
    `Other committed files of the same type ${SHARED_FORMS[habit]} too, so a program may depend ` +
    'on that. The characters beyond ASCII are not known to be only in comments.';
  return held(input, move, reason, { habit, excerpt: excerptAt(move.decoded, proof.unprovenAt) });
}

function held(input: Input, { from }: Move, reason: string, more?: Partial<Hold>): Safety {
  const hold = { encoding: from, accepted: acceptedBy(input).encodings, pins: [], ...more };
  return { verdict: 'unsafe', reason, hold };
}

function choosesForAuthor({ rule, unsafeBecause }: Proposal): Safety | undefined {
  if (unsafeBecause) return { verdict: 'unsafe', reason: unsafeBecause };
  return rule.fixIsUnsafe && { verdict: 'unsafe', reason: 'The characters may be meant.' };
}
