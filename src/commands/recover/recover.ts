import type { OnLateFailure } from '../../repo/disk/replacement-queue';
import { Failure } from '../../core/failure';
import { isShallow, objectNamed } from '../../repo/git/changes';
import { needOf } from '../../core/filetypes/reader';
import { isTestData } from '../../core/filetypes/test-data';
import { eachFile } from '../../repo/run/each-file';
import { gatherWorkingFile } from '../../repo/run/gather';
import { countSkipped, emptyResult, type Result } from '../../repo/run/result';
import { select, type RunOptions, type ScopedSource } from '../../repo/run/select';
import { reasonToSkip, type Visit } from '../../repo/run/gather';
import { openWriter, type Writer } from '../../repo/run/writer';
import { openBlobReader, type BlobReader } from '../../repo/history/earlier-versions';
import { MEGABYTE } from '../../core/text/content';
import { LARGEST_COMPARED, scan } from '../../core/text/profile';
import { recoverFile } from './recover-file';
import { findSuspects, tracesIn, type Suspect, type Traces } from './suspects';

// `recover`: a finder in front of the engine. It says which earlier version to compare with.

export interface RecoverOptions extends RunOptions {
  onHistory(changes: number): void;
}

const SHALLOW =
  'this clone is shallow, so older commits were not searched. To deepen it, run: ' +
  'git fetch --unshallow';

/** `isWhole` says whether all of the history could be searched. */
export async function recover(options: RecoverOptions): Promise<Result & { isWhole: boolean }> {
  const run = { command: 'recover', cwd: options.cwd, started: Date.now() };
  const sources = await select(options);
  const result = { ...emptyResult(sources, options.cwd), isWhole: true };
  for (const source of sources) {
    const { repository } = source;
    if (!repository) {
      throw new Failure('recover needs a history, and these files are in no repository');
    }
    if (!(await objectNamed(repository, 'HEAD', 'commit'))) {
      throw new Failure('this branch has no commits yet');
    }
    if (await isShallow(repository)) {
      result.notes.push(SHALLOW);
      result.isWhole = false;
    }

    const blobs = openBlobReader(source);
    const noteFailure: OnLateFailure = (_, { message }) => result.failures.push(message);
    const writer = options.writes ? openWriter(source, run, noteFailure) : undefined;
    try {
      const traces = await tracesOf(source, options, result);
      const unread = new Map<string, string>();
      const onUnread = (path: string, commit: string) => unread.set(path, commit);
      const suspects = await findSuspects({
        repository,
        traces,
        blobs,
        onUnread,
        onProgress: options.onHistory,
      });
      for (const [path, commit] of unread) {
        result.notes.push(`${source.nameOf(path)} was not compared in commit ${commit}: ${UNREAD}`);
      }

      const files = source.files.filter(({ path }) => suspects.has(path));
      await eachFile({ ...source, files }, options, {
        visit: (visit) =>
          recoverAt(visit, suspects.get(visit.file.path) ?? [], blobs, writer, result),
      });
      await writer?.finish();
    } finally {
      writer?.close();
      blobs.close();
    }
  }
  return result;
}

const UNREAD = `a version is missing, or over ${LARGEST_COMPARED / MEGABYTE} MB`;

async function tracesOf(source: ScopedSource, options: RunOptions, result: Result) {
  const traces = new Map<string, Traces>();
  async function visit({ file, scope, loader, attributes }: Visit): Promise<void> {
    const { path } = file;
    const reason = isTestData(path) ? 'test data' : reasonToSkip(file, scope, await attributes());
    const content = reason ? undefined : loader.working(path)?.content;
    const profile = content && scan(content);
    const isLarge = profile && profile.content.size > LARGEST_COMPARED;
    if (isLarge) result.notes.push(`${source.nameOf(path)} was not searched: ${UNREAD}`);
    if (!profile || isLarge) return countSkipped(result, reason ?? 'binary, missing or too large');
    result.checked++;
    const own = tracesIn(profile);
    if (own) traces.set(path, own);
  }
  await eachFile(source, options, { visit });
  return traces;
}

async function recoverAt(
  visit: Visit,
  suspects: Suspect[],
  blobs: BlobReader,
  writer: Writer | undefined,
  result: Result,
): Promise<void> {
  const { file, source, loader } = visit;
  const { working, input } = (await gatherWorkingFile(visit)) ?? {};
  if (!working || !input) return;
  const { reader, profile } = input;
  if (reader.isSkipped || reader.isSigned || needOf(reader, 'exactBytes')) return;
  const { fixed, findings } = (await recoverFile(input, suspects, blobs, loader.store)) ?? {};
  if (!findings) return;

  if (writer && fixed) await writer.replaceWorkingFile(working, fixed.content);
  result.files.push({
    path: source.nameOf(file.path),
    pathInRoot: file.path,
    encoding: profile.encoding ?? 'unknown',
    findings: findings.map((finding) => ({
      ...finding,
      fixed: writer !== undefined && finding.fixable,
    })),
  });
}
