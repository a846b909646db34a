import type { Result } from '../repo/run/result';
import { digest } from '../core/text/content';
import { annotationsOf } from './annotations';
import { escapeText, jsonText } from './escape';

/** A GitLab Code Quality report. */
export function gitlab(result: Result): string {
  const seen = new Map<string, number>();
  const issues = annotationsOf(result).map(({ rule, severity, path, line, message }) => {
    // With no line number in it, a fingerprint outlasts edits above the finding.
    const key = JSON.stringify([path, rule]);
    const rank = (seen.get(key) ?? 0) + 1;
    seen.set(key, rank);
    return {
      description: escapeText(message),
      check_name: rule,
      fingerprint: digest([Buffer.from(`${key}${rank}`)]),
      severity: severity === 'error' ? 'major' : 'minor',
      location: { path, lines: { begin: line } },
    };
  });
  return jsonText(issues);
}
