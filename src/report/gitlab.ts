import { digest } from '../text/content';
import { escaped, jsonText } from './escape';
import { openFindings, type Result } from './result';

/** A GitLab Code Quality report. */
export function gitlab(result: Result): string {
  const seen = new Map<string, number>();
  return jsonText(
    openFindings(result).map(({ rule, severity, path, line, message }) => {
      // With no line number in it, a fingerprint outlasts edits above the finding.
      const key = JSON.stringify([path, rule]);
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return {
        description: escaped(message),
        check_name: rule,
        fingerprint: digest([Buffer.from(key + seen.get(key))]),
        severity: severity === 'error' ? 'major' : 'minor',
        location: { path, lines: { begin: line } },
      };
    }),
  );
}
