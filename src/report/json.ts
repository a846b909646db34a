import type { Finding, Report } from '../public-types';
import { jsonText } from './escape';
import { summaryOf, type Result } from './result';

export function findingOf({
  rule,
  severity,
  line,
  column,
  message,
  fixable,
  fixed,
}: Finding): Finding {
  return { rule, severity, line, column, message, fixable, fixed };
}

export function reportOf(result: Result): Report {
  return {
    version: 1,
    files: result.files.map(({ path, findings }) => ({ path, findings: findings.map(findingOf) })),
    summary: summaryOf(result),
  };
}

export const json = (result: Result): string => jsonText(reportOf(result));
