import type { Result } from '../repo/run/result';
import { annotationsOf, type Annotation } from './annotations';
import { escapeText, HASH_OF_CI_COMMAND } from './escape';
import { countOf, joinLines } from './style';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\ufffe': '\\ufffe',
  '\uffff': '\\uffff',
};

/** XML has no way to write most controls, not even as references, so they become escapes. */
function xmlText(text: string): string {
  return escapeText(text)
    .replace(/[&<>"\ufffe\uffff]/g, (char) => ENTITIES[char] ?? char)
    .replace(HASH_OF_CI_COMMAND, '&#35;');
}

/** JUnit XML, for Azure Pipelines and Jenkins. An error fails its case, and a warning passes. */
export function junit(result: Result): string {
  const annotations = annotationsOf(result);
  const failures = annotations.filter(({ severity }) => severity === 'error').length;
  const counts = `tests="${annotations.length + 1}" failures="${failures}" errors="0"`;
  return joinLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="encoding-lint" ${counts}>`,
    `  <testsuite name="encoding-lint" ${counts} time="0">`,
    // Jenkins fails a report that has no case.
    '    <testcase classname="encoding-lint" name="checked ' +
      `${countOf(result.checked, 'file')}" time="0"/>`,
    ...annotations.flatMap(caseLines),
    '  </testsuite>',
    '</testsuites>',
  ]);
}

function caseLines({ path, line, column, rule, severity, message }: Annotation): string[] {
  const place = xmlText(`${path}:${line}:${column}`);
  const text = xmlText(message);
  const body =
    severity === 'error'
      ? `<failure type="${rule}" message="${text}">${place} ${text}</failure>`
      : `<system-out>${place} warning: ${text}</system-out>`;
  return [
    `    <testcase classname="encoding-lint.${rule}" name="${place}" time="0">`,
    `      ${body}`,
    '    </testcase>',
  ];
}
