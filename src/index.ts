import { lint as lintFiles } from './commands/check/lint';
import { fix } from './core/engine/fix';
import { detectionOf, subjectOf, withReader } from './core/engine/subject';
import { planTranscoding, scanAsNamed, transcode } from './core/engine/transcoding';
import { Failure } from './core/failure';
import { splicesOfScript } from './core/naming/renaming';
import { storeInMemory } from './core/text/content';
import type {
  BytesOptions,
  ConvertBytesOptions,
  Detection,
  Finding,
  LintOptions,
  Report,
} from './public-types';
import { settingsOf, targetOfOptions } from './repo/config/settings';
import { realPath } from './repo/disk/lookup';
import { contentOfBytes, inputOfBytes, judgeBytes } from './repo/run/bytes';
import { selectionOf } from './repo/selection/selection';
import { publicFinding, reportOf } from './report/json';

export type {
  BytesOptions,
  ConvertBytesOptions,
  Detection,
  Finding,
  LintOptions,
  Report,
  Settings,
} from './public-types';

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

/** What some bytes are, as `inspect` says it. */
export function detect(bytes: Uint8Array, options: BytesOptions = {}): Detection {
  return detectionOf(subjectOf(inputOfBytes(bytes, options)));
}

/** The same text in another encoding. It throws where a character would be lost, or is a guess. */
export function convertBytes(
  bytes: Uint8Array,
  options: ConvertBytesOptions = {},
): { bytes: Uint8Array; from: string } {
  const { target, flags } = targetOfOptions(options, '');
  const profile = scanAsNamed(contentOfBytes(bytes), target.from);
  if (!profile) throw new Failure('the bytes are not text');
  if ('refusal' in profile) throw new Failure(profile.refusal);
  const input = withReader({
    ...inputOfBytes(bytes, { path: options.path ?? '' }, flags),
    profile,
  });

  const plan = planTranscoding(input, target);
  if (plan.is === 'needless') return { bytes, from: plan.from };
  if (plan.is !== 'ready') {
    const likely = plan.is === 'uncertain' ? plan.choices.map(({ encoding }) => encoding) : [];
    const advice = likely.length > 0 ? `. It may be in ${likely.join(' or ')}` : '';
    throw new Failure(`line ${plan.line}: ${plan.message}${advice}`);
  }

  const { from, steps, text } = plan;
  const renames = splicesOfScript(input.path, text, from, target.to);
  const content = transcode(text, steps, steps.origin ? renames : [], storeInMemory)?.content;
  if (!content) throw new Failure('the result would not read back as the same characters');
  return { bytes: content.read(0, content.size), from };
}
