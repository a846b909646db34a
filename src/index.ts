import { realpathSync } from 'node:fs';
import { extensionOf, interpreterOf, isSkippedType } from './config/file-types';
import { resolve } from './config/layers';
import { settingsOf } from './config/settings';
import { attempt } from './disk/file-content';
import { Failure } from './failure';
import { fix } from './fix/fix';
import { lint as run } from './lint';
import { findingOf, reportOf } from './report/json';
import { check } from './rules/check';
import { selectionOf } from './sources/source';
import { contentOf, storeInMemory } from './text/content';
import { scan } from './text/profile';
import type { BytesOptions, Finding, LintOptions, Report } from './public-types';

export type { BytesOptions, Finding, LintOptions, Report, Settings } from './public-types';

/** Checks a selection of files, by default the staged ones, as the command does. */
export async function lint(options: LintOptions = {}): Promise<Report> {
  const { cwd = process.cwd(), config, settings = {}, unsafeFixes: unsafe } = options;
  const context = {
    cwd: attempt(`read ${cwd}`, () => realpathSync.native(cwd)),
    config,
    flags: settingsOf(settings, ''),
    unsafe,
  };
  return reportOf(
    await run({ ...context, selection: selectionOf(options), mode: options.fix ? 'fix' : 'check' }),
  );
}

/** The findings in some bytes. It reads no config and no repository. */
export function checkBytes(bytes: Uint8Array, options: BytesOptions = {}): Finding[] {
  return judgeBytes(bytes, options)?.verdict.findings.map(findingOf) ?? [];
}

/** The bytes after a fix, or the same bytes where nothing could be fixed. */
export function fixBytes(
  bytes: Uint8Array,
  options: BytesOptions = {},
): { bytes: Uint8Array; findings: Finding[] } {
  const judged = judgeBytes(bytes, options);
  const { profile, findings } = judged
    ? fix(judged.file, judged.verdict, storeInMemory)
    : { profile: undefined, findings: [] };
  return {
    bytes: profile ? profile.content.read(0, profile.content.size) : bytes,
    findings: findings.map(findingOf),
  };
}

function profileOf(bytes: Uint8Array) {
  if (!ArrayBuffer.isView(bytes)) throw new Failure('bytes must be a Buffer or a Uint8Array');
  return scan(contentOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)));
}

function judgeBytes(
  bytes: Uint8Array,
  { path = '', previous, settings = {}, unsafeFixes = false }: BytesOptions,
) {
  const layer = { origin: 'settings', settings: settingsOf(settings, '') };
  const extension = extensionOf(path);
  const profile = profileOf(bytes);
  if (!profile || isSkippedType(extension)) return undefined;
  const { policy } = resolve(
    [],
    { extension, interpreter: interpreterOf(profile), verbatim: false },
    [layer],
  );
  const file = { profile, policy, previous: previous && profileOf(previous), unsafe: unsafeFixes };
  const verdict = check(file);
  return verdict && { file, verdict };
}
