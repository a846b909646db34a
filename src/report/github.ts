import type { Result } from '../repo/run/result';
import { annotationsOf, type Annotation } from './annotations';
import { escapeText, HASH_OF_CI_COMMAND } from './escape';

/** GitHub keeps this many errors of a step as annotations, and as many warnings. */
const MOST_ANNOTATIONS = 10;

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(result: Result): string {
  const counts = { error: 0, warning: 0 };
  const commands = annotationsOf(result).map((annotation) => {
    const { severity, path, line, column, message } = annotation;
    counts[severity]++;
    if (counts[severity] <= MOST_ANNOTATIONS) return commandOf(annotation);
    // The log shows only the message of the others.
    return commandOf({ ...annotation, message: `${path}:${line}:${column}: ${message}` });
  });
  return commands.join('');
}

function commandOf({ severity, path, line, column, rule, message }: Annotation): string {
  const title = asProperty(`encoding-lint ${rule}`);
  const properties = `file=${asProperty(path)},line=${line},col=${column},title=${title}`;
  return `::${severity} ${properties}::${asData(message)}\n`;
}

function asData(text: string): string {
  const encoded = escapeText(text.replace(/[%\r\n]/g, encodeURIComponent));
  return encoded.replace(HASH_OF_CI_COMMAND, '\\x23');
}

function asProperty(text: string): string {
  return asData(text).replace(/[:,]/g, encodeURIComponent);
}
