import { check, type PlacedFinding, type Verdict } from '../rules/check';
import type { Case } from '../rules/subject';
import type { Store } from '../text/content';
import type { Profile } from '../text/profile';
import { rewrite } from './rewrite';

export interface Fix {
  /** The fixed file, unless nothing could be changed. */
  profile?: Profile;
  /** Those that were fixed, then those that are left. */
  findings: PlacedFinding[];
}

/** One edit can uncover another finding, as restored characters may need a BOM. */
const MOST_ROUNDS = 6;

/** Applies a verdict's edits until none is left. Unless every step checks out, the file stays as it is. */
export function fix(file: Case, verdict: Verdict, store: Store): Fix {
  if (verdict.edits.length === 0) return { findings: verdict.findings };
  const fixed: PlacedFinding[] = [];
  let current = verdict;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const profile = rewrite(current.subject.profile, current.edits, store);
    const next = profile && check({ ...file, profile });
    if (!next) break;
    const seen = new Set(fixed.map(({ rule }) => rule));
    fixed.push(
      ...current.findings
        .filter(({ fixable, rule }) => fixable && !seen.has(rule))
        .map((finding) => ({ ...finding, fixed: true })),
    );
    if (next.edits.length === 0) return { profile, findings: [...fixed, ...next.findings] };
    current = next;
  }
  return {
    findings: refused(verdict.findings, 'the result would not read back as the same characters'),
  };
}

export function refused(findings: PlacedFinding[], reason: string): PlacedFinding[] {
  return findings.map((finding) =>
    finding.fixable ? { ...finding, fixable: false, hint: `Not fixed: ${reason}.` } : finding,
  );
}
