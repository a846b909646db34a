import type { Result } from '../run/result';
import { annotationsOf, type Annotation } from './annotations';
import { escapeText } from './escape';
import { joinLines } from './style';

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(result: Result): string {
  return joinLines(annotationsOf(result).map(commandOf));
}

function commandOf({ severity, path, line, column, rule, message }: Annotation): string {
  const title = asProperty(`encoding-lint ${rule}`);
  const properties = `file=${asProperty(path)},line=${line},col=${column},title=${title}`;
  return `::${severity} ${properties}::${asData(message)}`;
}

function asData(text: string): string {
  return escapeText(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function asProperty(text: string): string {
  return asData(text).replace(/[:,]/g, encodeURIComponent);
}
