import { bytesOfName } from '../repo/paths';
import type { Rule } from '../core/rules/rule';
import { RULES } from '../core/rules/rules';
import type { Result } from '../repo/run/result';
import { hex } from '../core/text/escapes';
import { VERSION } from '../version';
import { annotationsOf, type Annotation } from './annotations';
import { escapeText, jsonText } from './escape';

const NOT_SAFE_IN_URI = /[^\w./~-]/g;
/** GitHub refuses a report with more. */
const MOST_RESULTS = 25_000;

/** SARIF 2.1.0, for code scanning. */
export function sarif(result: Result): string {
  const driver = { name: 'encoding-lint', version: VERSION, rules: RULES.map(describeRule) };
  const all = annotationsOf(result);
  const results = withinLimit(all).map(describeAnnotation);
  const run = { tool: { driver }, columnKind: 'unicodeCodePoints', results };
  const leftOut = all.length - results.length;
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [leftOut > 0 ? { ...run, invocations: [describeLeftOut(leftOut)] } : run],
  });
}

function withinLimit(all: Annotation[]): Annotation[] {
  if (all.length <= MOST_RESULTS) return all;
  const errors = all.filter(({ severity }) => severity === 'error');
  const warnings = all.filter(({ severity }) => severity === 'warning');
  return errors.concat(warnings).slice(0, MOST_RESULTS);
}

function describeLeftOut(count: number): object {
  const text = `${count} more findings are left out. --format json lists them all.`;
  const notification = { level: 'warning', message: { text } };
  return { executionSuccessful: true, toolExecutionNotifications: [notification] };
}

function describeRule({ id, explanation }: Rule): object {
  const { finds, cause, fix, cure } = explanation;
  const sections = [
    finds,
    `Usual causes: ${cause}`,
    `What \`--fix\` does: ${fix}`,
    `How to stop it: ${cure}`,
  ];
  const markdown = sections.join('\n\n');
  const plain = (text: string) => text.replaceAll('`', '');
  return {
    id,
    shortDescription: { text: plain(finds) },
    fullDescription: { text: plain(`${finds} ${cause}`) },
    help: { text: plain(markdown), markdown },
  };
}

function describeAnnotation({ rule, severity, path, line, column, message }: Annotation): object {
  const physicalLocation = {
    artifactLocation: { uri: uriOf(path) },
    region: { startLine: line, startColumn: column },
  };
  return {
    ruleId: rule,
    level: severity,
    message: { text: escapeText(message) },
    locations: [{ physicalLocation }],
  };
}

function uriOf(path: string): string {
  const bytes = bytesOfName(path).toString('latin1');
  return bytes.replace(NOT_SAFE_IN_URI, (byte) => `%${hex(byte.charCodeAt(0), 2).toUpperCase()}`);
}
