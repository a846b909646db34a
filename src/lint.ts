import { differenceOf } from './fix/difference';
import { eachFile, shownPath, type Context } from './pipeline/each-file';
import { judge, reasonToSkip, type Job } from './pipeline/judge';
import { fixOf, mendBlob, mendWorkingFile } from './pipeline/mend';
import type { FileResult, Result } from './report/result';
import { isTooLargeToCompare } from './rules/lost-characters';
import type { Selection, Source } from './sources/source';
import { openSources } from './sources/sources';
import { writerOf, type Writer } from './sources/writer';

export interface Run extends Context {
  selection: Selection;
  mode: 'check' | 'diff' | 'fix';
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** source → scan → rules → fix, for every selected file. */
export async function lint(run: Run): Promise<Result> {
  const sources = await openSources(run.cwd, run.selection);
  const total = sources.reduce((sum, { files }) => sum + files.length, 0);
  const result: Result = { files: [], uncompared: [], checked: 0, skipped: 0, emptied: false, undoable: sources.every(({ repository }) => repository) };
  for (const source of sources) {
    const writer = run.mode === 'fix' ? writerOf(source) : undefined;
    try {
      await eachFile(source, run, async (job) => {
        const outcome = reasonToSkip(job) ? undefined : await lintFile(job, source, run, writer);
        result[outcome ? 'checked' : 'skipped']++;
        if (outcome?.findings.length) result.files.push({ ...outcome, path: shownPath(run.cwd, source.root, job.file.path), pathInRoot: source.repository && job.file.path });
        if (outcome?.uncompared) result.uncompared.push(shownPath(run.cwd, source.root, job.file.path));
        run.onProgress?.(result.checked + result.skipped, total);
      });
      const restaged = await writer?.finish();
      if (restaged?.size && source.isEmptyWith?.(restaged)) result.emptied = true;
    } finally {
      writer?.close();
    }
  }
  return result;
}

type Outcome = Pick<FileResult, 'findings' | 'difference'> & { uncompared: boolean };

async function lintFile(job: Job, { judges }: Source, { mode }: Run, writer: Writer | undefined): Promise<Outcome | undefined> {
  const working = judges === 'disk' ? job.reader.working(job.file.path) : undefined;
  const content = judges === 'disk' ? working?.content : await job.reader.blob(job.file.oid!);
  const judged = content && (await judge(job, content, working ? 'disk' : 'blob'));
  if (!judged) return undefined;

  const outcome: Outcome = { findings: judged.verdict.findings, uncompared: isTooLargeToCompare(judged.file) };
  if (judged.verdict.edits.length === 0) return outcome;
  if (writer) return { ...outcome, findings: working ? mendWorkingFile(job, working, judged, writer) : await mendBlob(job, judged, judges, writer) };
  const fixed = mode === 'diff' ? fixOf(judged, job).profile : undefined;
  return { ...outcome, difference: fixed && differenceOf(judged.file.profile, fixed) };
}
