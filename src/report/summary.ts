// The sentences that end a text report.
import type { DetailedFinding } from '../core/engine/finding';
import { summaryOf, type Result } from '../repo/run/result';
import type { Selection } from '../repo/selection/selection';
import { escapeText } from './escape';
import { isForUnsafeFixes } from './refusals';
import { countOf } from './style';

export function summarySentences(result: Result, selection: Selection): string[] {
  return [
    ...describeConversion(result),
    ...describeFixes(result, selection),
    ...describeOverruledPins(result),
    ...describeWhatIsLeft(result, selection),
    ...describeFailures(result),
    ...offerFixes(result, selection),
  ];
}

function countFilesWith({ files }: Result, test: (finding: DetailedFinding) => boolean): number {
  return files.filter(({ findings }) => findings.some(test)).length;
}

function describeConversion({ converted }: Result): string[] {
  if (!converted) return [];
  const [were, keep] = converted === 1 ? ['was', 'it keeps its'] : ['were', 'they keep their'];
  return [`${countOf(converted, 'file')} ${were} converted on purpose, so ${keep} new form.`];
}

function describeFixes(result: Result, selection: Selection): string[] {
  const { fixed } = summaryOf(result);
  if (fixed === 0) return [];
  const files = countFilesWith(result, (finding) => finding.fixed);
  const done = `Fixed ${countOf(fixed, 'problem')} in ${countOf(files, 'file')}`;
  if (selection.by === 'stdin' || !result.hasRepository) return [`${done}.`];
  if (selection.by !== 'staged') return [`${done}.`, 'Nothing was staged.'];
  return [`${done}, and staged ${files === 1 ? 'it' : 'them'} again.`];
}

function describeOverruledPins({ files }: Result): string[] {
  const fixed = files.flatMap(({ findings }) => findings).filter((finding) => finding.fixed);
  const overruled = fixed.flatMap(({ restraint }) => restraint?.kept?.obstacle ?? []);
  const places = new Set(overruled.flatMap(({ pins, place }) => (pins && place ? place : [])));
  if (places.size === 0) return [];
  return [`The old encoding is still named in ${escapeText([...places].join(', '))}.`];
}

function whyNothingIsSelected(selection: Selection): string {
  switch (selection.by) {
    case 'staged':
      return 'no file is staged. To check your edits, use --changed, and for every file --all';
    case 'changed':
      return 'no file differs from HEAD. To check every tracked file, use --all';
    case 'all':
      return 'Git tracks no file here yet';
    case 'since':
      return (
        `this branch has added or changed no file since it left ${escapeText(selection.ref)}. ` +
        'To check every tracked file, use --all'
      );
    case 'range':
      return `${escapeText(selection.range)} adds or changes no file`;
    case 'stdin':
    case 'paths':
      return 'the paths hold no file, or only files that Git ignores';
  }
}

function whyNothingWasChecked({ skipped }: Result, selection: Selection): string {
  if (skipped.size === 0) return whyNothingIsSelected(selection);
  const reasons = Array.from(skipped, ([reason, count]) => `${countOf(count, 'file')} (${reason})`);
  return `it skipped ${reasons.join(', ')}`;
}

function describeWhatIsLeft(result: Result, selection: Selection): string[] {
  const { checked, errors, warnings, fixed } = summaryOf(result);
  if (checked === 0) {
    return [`Nothing was checked, because ${whyNothingWasChecked(result, selection)}.`];
  }
  const all = countOf(checked, 'file');
  if (errors + warnings === 0) return fixed === 0 ? [`No problems in ${all}.`] : [];

  const counts: string[] = [];
  if (errors > 0) counts.push(countOf(errors, 'error'));
  if (warnings > 0) counts.push(countOf(warnings, 'warning'));
  const files = countFilesWith(result, (finding) => !finding.fixed);
  const where = files === checked ? all : `${files} of ${all}`;
  return [`${fixed > 0 ? 'That leaves' : 'Found'} ${counts.join(' and ')} in ${where}.`];
}

function describeFailures({ failures }: Result): string[] {
  if (failures.length === 0) return [];
  return [`${countOf(failures.length, 'file')} could not be read or written.`];
}

function offerFixes({ files }: Result, selection: Selection): string[] {
  const left = files.flatMap(({ findings }) => findings).filter(({ fixed }) => !fixed);
  const isOfCommit = selection.by === 'range' || selection.by === 'since';
  const misstored = isOfCommit ? left.filter(({ isMisstored }) => isMisstored).length : 0;
  const safe = left.filter((one) => one.fixable && !(isOfCommit && one.isMisstored)).length;
  const unsafe = left.filter(isForUnsafeFixes).length;
  const offers: string[] = [];
  const how =
    selection.by === 'range'
      ? 'In a checkout, run encoding-lint --fix on these files'
      : 'Run again with --fix';
  if (safe > 0) offers.push(`${how} to fix ${shareOf(safe, left.length)}.`);
  if (misstored > 0) {
    const share = shareOf(misstored, left.length);
    offers.push(`In a checkout, run "git add --renormalize ." and commit, to fix ${share}.`);
  }
  if (unsafe > 0) {
    const share = safe > 0 ? `${unsafe} more` : shareOf(unsafe, left.length);
    offers.push(`--fix --unsafe-fixes can fix ${share}.`);
  }
  return offers;
}

function shareOf(part: number, whole: number): string {
  if (part < whole) return `${part} of them`;
  return whole === 1 ? 'it' : `all ${whole}`;
}
