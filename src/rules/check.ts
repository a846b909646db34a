import type { Finding as PublicFinding } from '../public-types';
import { isPackedData } from '../text/binary';
import { isWide } from '../text/encodings';
import { placesOf } from '../text/places';
import { exemptRanges, isSigned, type Range } from './exemptions';
import type { Edit, Finding, Rule, Subject } from './rule';
import { RULES } from './rules';
import { subjectOf, type Case } from './subject';

/** A finding as a report gives it. */
export interface PlacedFinding extends PublicFinding, Pick<Finding, 'hint' | 'choices' | 'isOpen'> {
  /** It has an edit, which only `--unsafe-fixes` applies. */
  needsUnsafe?: boolean;
}

export interface Verdict {
  subject: Subject;
  findings: PlacedFinding[];
  /** What a fix would apply: at most one edit a rule. */
  edits: Edit[];
}

const PLACES_SHOWN = 5;

/** What is wrong with a file, or nothing for one that must be left alone. */
export function check(file: Case): Verdict | undefined {
  const { content, text, encoding, bom } = file.profile;
  if (file.policy.signable && isSigned(text)) return undefined;
  const subject = subjectOf(file);
  const verdict: Verdict = { subject, findings: [], edits: [] };
  if (content.size === 0) return verdict;

  // Other rules would report, and rewrite, characters that are only a guess.
  const { malformed, seam } = subject.profile;
  const isUnreadable =
    malformed || (seam && !seam.known) || subject.origin?.verdict.kind === 'no-text';
  const isFrozen =
    seam && (!subject.conversion?.edit || file.policy.rules['mixed-encoding'] === 'off');
  const found: { rule: Rule; finding: Finding; applies: boolean }[] = [];
  let exempt: Range[] | undefined;
  let explainedSoFar: Range[] = [];
  for (const rule of RULES) {
    if (
      (file.policy.rules[rule.id] ?? rule.severity) === 'off' ||
      (isUnreadable && !rule.id.endsWith('encoding'))
    )
      continue;
    const all = rule.check(subject);
    if (Array.isArray(all) && all.length === 0) continue;
    const earlier = explainedSoFar;
    const passedOver = () =>
      rule.aboutCharacters
        ? [...(exempt ??= exemptRanges(subject.profile.text)), ...earlier].sort(
            (a, b) => a[0] - b[0],
          )
        : [];
    const applies = !isFrozen && (file.unsafe || !rule.unsafe);
    const { shown, edit, explained } = gather(outside(all, passedOver), () =>
      outside(rule.check(subject), passedOver),
    );
    for (const finding of shown) found.push({ rule, finding, applies });
    if (edit && applies) verdict.edits.push(edit);
    explainedSoFar = earlier.concat(explained);
  }
  if (found.length === 0) return verdict;
  if (encoding && !isWide(encoding) && !bom && !seam && !malformed && isPackedData(content))
    return undefined;

  const places = placesOf(
    subject.profile,
    found.map(({ finding }) => finding.at),
  );
  verdict.findings = found.map(
    ({ rule, finding: { at, message, hint, choices, isOpen, edit }, applies }) => ({
      rule: rule.id,
      severity: (file.policy.rules[rule.id] ?? rule.severity) === 'error' ? 'error' : 'warning',
      ...places.get(at)!,
      message,
      fixable: applies && edit !== undefined,
      fixed: false,
      hint,
      choices,
      isOpen,
      needsUnsafe: edit !== undefined && !applies && !isFrozen,
    }),
  );
  return verdict;
}

function* outside(findings: Iterable<Finding>, rangesOf: () => Range[]): Generator<Finding> {
  let ranges: Range[] | undefined;
  let next = 0;
  for (const finding of findings) {
    ranges ??= rangesOf();
    while (next < ranges.length && ranges[next]![1] <= finding.at) next++;
    if (!(ranges[next] && ranges[next]![0] <= finding.at)) yield finding;
  }
}

const MOST_EXPLAINED = 100_000;

/** A rule's first findings, and one edit for them all. Past the first few, the rule is run again instead of being held. */
function gather(
  findings: Iterable<Finding>,
  again: () => Iterable<Finding>,
): { shown: Finding[]; edit: Edit | undefined; explained: Range[] } {
  const shown: Finding[] = [];
  const explained: Range[] = [];
  let rest = 0;
  let form: Edit | undefined;
  for (const finding of findings) {
    if (shown.length < PLACES_SHOWN) shown.push(finding);
    else rest++;
    if (finding.edit && (!form || finding.edit.bom !== undefined)) form = finding.edit;
    if (finding.through && explained.length < MOST_EXPLAINED)
      explained.push([finding.at, finding.through]);
  }
  const last = shown[PLACES_SHOWN - 1];
  if (last && rest)
    shown[PLACES_SHOWN - 1] = { ...last, message: `${last.message} (and ${rest} more)` };
  function* splices() {
    for (const { edit } of rest ? again() : shown) yield* edit?.splices?.() ?? [];
  }
  return { shown, edit: form && { ...form, splices }, explained };
}
