import { settingsOf } from './config/settings';
import { realPath } from './disk/lookup';
import { fix } from './engine/fix';
import { Failure } from './failure';
import type { BytesOptions, Finding, LintOptions, Report } from './public-types';
import { publicFinding, reportOf } from './report/json';
import { judgeBytes } from './run/bytes';
import { lint as lintFiles } from './run/lint';
import { selectionOf } from './sources/selection';
import { storeInMemory } from './text/content';

export type { BytesOptions, Finding, LintOptions, Report, Settings } from './public-types';

/** Checks a selection of files, by default the staged ones, as the command does. */
export async function lint(options: LintOptions = {}): Promise<Report> {
  const { cwd = process.cwd(), config, settings = {}, unsafeFixes: unsafe } = options;
  const flags = settingsOf(settings, '');
  const run = { cwd: realPath(cwd), selection: selectionOf(options), config, flags, unsafe };
  const result = await lintFiles(run, options.fix ? 'fix' : 'check');
  if (result.failures.length > 0) throw new Failure(result.failures.join('\n'));
  return reportOf(result);
}

/** The findings in some bytes. It reads no config and no repository. */
export function checkBytes(bytes: Uint8Array, options: BytesOptions = {}): Finding[] {
  return judgeBytes(bytes, options)?.findings.map(publicFinding) ?? [];
}

/** The bytes after a fix, or the same bytes where nothing could be fixed. */
export function fixBytes(
  bytes: Uint8Array,
  options: BytesOptions = {},
): { bytes: Uint8Array; findings: Finding[] } {
  const outcome = judgeBytes(bytes, options);
  if (!outcome) return { bytes, findings: [] };
  const { profile, findings } = fix(outcome, storeInMemory);
  const fixed = profile?.content.read(0, profile.content.size);
  return { bytes: fixed ?? bytes, findings: findings.map(publicFinding) };
}
