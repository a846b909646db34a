import { needOf } from '../filetypes/reader';
import { greatest } from '../list';
import type { Edit } from '../policy/conversion';
import { earlierVersions, keptVersion, type Input } from '../policy/facts';
import { once } from '../remember';
import { levelOf, type Fault, type Restraint, type Rule, type Subject } from '../rules/rule';
import { RULES } from '../rules/rules';
import { hasControls, isPackedData } from '../text/binary';
import type { Stretch } from '../text/blocks';
import { withPlaces } from '../text/places';
import type { Profile } from '../text/profile';
import { unchangedStretches } from '../text/same-lines';
import { exemptStretches, faultsOutside } from './exemptions';
import { findingOf, withOthers, type DetailedFinding, type UnplacedFinding } from './finding';
import { mayWrite, restraintOnEdit, restraintOnFile } from './restraint';
import { subjectOf } from './subject';

/** What the rules made of an input. */
export interface Outcome {
  input: Input;
  subject: Subject;
  findings: DetailedFinding[];
  /** What a fix would apply: at most one edit a rule. */
  edits: Edit[];
}

/** A rule reports this many places in a file, and counts the rest. */
const PLACES_SHOWN = 5;
/** Past this many, a later rule may report a stretch again. That bounds the memory. */
const MOST_EXPLAINED = 100_000;

/**
 * Runs the rules on a file, but for those that have `passed` its characters in another form.
 * A file that must be left alone has no outcome.
 */
export function judge(input: Input, passed: string[] = []): Outcome | undefined {
  if (input.reader.isSkipped || input.reader.isSigned) return undefined;
  const subject = subjectOf(input);
  const exempt = once(() => exemptStretches(subject.profile.text));
  const unchanged = once(() => unchangedStretches(subject.profile, linesThatStand(subject)));
  const unplaced: UnplacedFinding[] = [];
  const edits: Edit[] = [];
  let explained: Stretch[] = [];
  for (const rule of rulesFor(subject)) {
    if (passed.includes(rule.id)) continue;
    const earlier = explained;
    const passedOver = once(() => {
      const stretches = rule.judgesWholeFile
        ? unchanged()
        : [...exempt(), ...earlier, ...unchanged()];
      return stretches.toSorted((a, b) => a.start - b.start);
    });
    const isPassedOver = (stretch: Stretch) => overlaps(passedOver(), stretch);
    const isInLine = (fault: Fault) => !rule.judgesWholeFile || fault.isInLine === true;
    const restraintOn = restraintFinder(subject, rule);
    const summary = summarise(
      () => faultsOutside(rule.check(subject, isPassedOver), isInLine, passedOver),
      (edit) => mayWrite(restraintOn(edit), input),
    );
    if (summary.shown.length === 0 || isNoise(rule, input)) continue;
    const found = summary.shown.map((fault) =>
      findingOf(fault, rule, input, fault.edit && restraintOn(fault.edit)),
    );
    if (summary.needsReview && found[0]) found[0].needsReview = true;
    unplaced.push(...countingTheRest(found, summary.unshown));
    if (summary.edit) edits.push(summary.edit);
    explained = earlier.concat(summary.explained);
  }
  if (unplaced.length === 0) return { input, subject, findings: [], edits };
  if (isBinaryAfterAll(subject)) return undefined;
  return { input, subject, findings: withPlaces(subject.profile, unplaced), edits };
}

function countingTheRest(findings: UnplacedFinding[], unshown: number): UnplacedFinding[] {
  const last = findings.at(-1);
  if (!last) return findings;
  return findings.with(-1, { ...last, unshown, message: withOthers(last.message, unshown) });
}

/** The versions whose lines are not this commit's work. */
function linesThatStand({ input, encoding: { old } }: Subject): Profile[] {
  return keptVersion(input) ? earlierVersions(input).concat(old ?? []) : [];
}

/** A rule may have millions of edits, and all that change only characters get one answer. */
function restraintFinder(subject: Subject, rule: Rule): (edit: Edit) => Restraint | undefined {
  const ofFile = once(() => restraintOnFile(subject));
  const ofCharacters = once(() => restraintOnEdit(subject, rule, {}));
  return (edit) => {
    const isOwnCase = rule.judgesWholeFile ?? edit.unsafeBecause;
    return ofFile() ?? (isOwnCase ? restraintOnEdit(subject, rule, edit) : ofCharacters());
  };
}

function rulesFor(subject: Subject): Rule[] {
  const { input } = subject;
  const active = RULES.filter((rule) => levelOf(rule, input.settings) !== 'off');
  if (input.profile.isBinary) return active.filter((rule) => rule.judgesBinary);
  const isOnlyForm = input.reader.isOnlyRecoded || isUnreadable(subject);
  return isOnlyForm ? active.filter((rule) => rule.judgesUnreadable) : active;
}

function isNoise({ id, skipsTestData }: Rule, { settings, reader }: Input): boolean {
  if (!skipsTestData || settings.ownRules.includes(id)) return false;
  return needOf(reader, 'exactBytes') !== undefined;
}

/** Most rules would report, and rewrite, characters that are only a guess. */
function isUnreadable({ profile, encoding: { origin } }: Subject): boolean {
  const hasUnknownPart = profile.seam?.known === false;
  return profile.malformed !== undefined || hasUnknownPart || origin?.status === 'no-text';
}

/** These tests read every byte, so they are made only for a file with a finding. */
function isBinaryAfterAll({ profile, encoding: { origin } }: Subject): boolean {
  const { encoding, bom, seam, malformed, content } = profile;
  if (origin?.status === 'no-text') return hasControls(content);
  return encoding === 'utf-8' && !bom && !seam && !malformed && isPackedData(content);
}

interface FaultSummary {
  shown: Fault[];
  unshown: number;
  /** One edit for all the faults whose edits may be applied. */
  edit: Edit | undefined;
  explained: Stretch[];
  needsReview: boolean;
}

/** Past its first few faults, a rule is run again for its splices instead of being held. */
function summarise(
  findFaults: () => Iterable<Fault>,
  mayApply: (edit: Edit) => boolean,
): FaultSummary {
  const shown: Fault[] = [];
  const explained: Stretch[] = [];
  let unshown = 0;
  let needsReview = false;
  let form: Edit | undefined;
  for (const fault of findFaults()) {
    if (shown.length < PLACES_SHOWN) shown.push(fault);
    else unshown++;
    const { edit } = fault;
    needsReview ||= edit !== undefined && fault.needsReview === true;
    if (edit && (!form || edit.bom !== undefined) && mayApply(edit)) form = edit;
    if (fault.through && explained.length < MOST_EXPLAINED) {
      explained.push({ start: fault.at, end: fault.through });
    }
  }

  function* splices() {
    for (const { edit } of unshown > 0 ? findFaults() : shown) {
      if (edit?.splices && mayApply(edit)) yield* edit.splices();
    }
  }
  return {
    shown,
    unshown,
    edit: form && Object.assign({}, form, { splices }),
    explained,
    needsReview,
  };
}

function overlaps(sorted: Stretch[], { start, end }: Stretch): boolean {
  const before = greatest(sorted.length, (count) => (sorted[count - 1]?.start ?? 0) < end);
  return (sorted[before - 1]?.end ?? 0) > start;
}
