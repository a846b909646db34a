import type { Finding, Report } from '../public-types';
import { summaryOf, type Result } from '../repo/run/result';
import { jsonText } from './escape';

export function json(result: Result): string {
  return jsonText(reportOf(result));
}

export function reportOf(result: Result): Report {
  const files = result.files.map(({ path, findings }) => ({
    path,
    findings: findings.map(publicFinding),
  }));
  return { version: 1, files, summary: summaryOf(result) };
}

/** Leaves out all but the fields that are promised. */
export function publicFinding(finding: Finding): Finding {
  const { rule, severity, line, column, message, fixable, fixed, commit } = finding;
  const promised = { rule, severity, line, column, message, fixable, fixed };
  return commit ? { ...promised, commit } : promised;
}
