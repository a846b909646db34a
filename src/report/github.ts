import { escaped } from './escape';
import { openFindings, type Result } from './result';

const data = (text: string) => escaped(text.replace(/[%\r\n]/g, encodeURIComponent));
const property = (text: string) => data(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(result: Result): string {
  return openFindings(result)
    .map(
      ({ severity, path, line, column, rule, message }) =>
        `::${severity} file=${property(path)},line=${line},col=${column},title=${property(`encoding-lint ${rule}`)}::${data(message)}\n`,
    )
    .join('');
}
