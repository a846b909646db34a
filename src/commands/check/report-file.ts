// Keeps `--output-file` from replacing one of the user's files.
import { isFile, readIfPresent, sameFileTester } from '../../repo/disk/lookup';
import { Failure } from '../../core/failure';
import type { Source } from '../../repo/selection/source';
import { MEGABYTE } from '../../core/text/content';

/** A run on a folder may meet its own last report. Each format starts or ends like this. */
const EARLIER_REPORTS = {
  json: /^\{\n {2}"version": 1,\n {2}"files": \[/,
  sarif: /^\{\n {2}"\$schema": "[^"]*sarif[^]{0,200}"name": "encoding-lint"/,
  junit: /^<\?xml .*\n<testsuites name="encoding-lint"/,
  gitlab: /^\[\]\n$|^\[\n {2}\{\n {4}"description": .*\n {4}"check_name"/,
  github: /^$|^::\w+ file=.*title=encoding-lint /,
  text: /^(?:No problems in \d+|Found \d+ (?:error|warning).* \d+) files?\./m,
};

/** `name` is how the user wrote the path. */
export function refuseCheckedOutput(file: string, name: string, sources: Source[]): void {
  if (!isFile(file)) return;
  const isOutput = sameFileTester(file);
  const isChecked = ({ root, files }: Source) => files.some(({ path }) => isOutput(root, path));
  if (!sources.some(isChecked)) return;
  const text = readIfPresent(file, name)?.toString('latin1', 0, MEGABYTE) ?? '';
  if (Object.values(EARLIER_REPORTS).some((pattern) => pattern.test(text))) return;
  throw new Failure(
    `--output-file would replace ${name}, which this run checks, with the report. ` +
      'Name another file for the report.',
  );
}
