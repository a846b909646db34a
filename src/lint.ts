import { differenceOf } from './fix/difference';
import { eachFile, select, shownPath, type Context } from './pipeline/each-file';
import { judge, judgeBlob, reasonToSkip, type Job } from './pipeline/judge';
import { fixOf, mendBlob, mendWorkingFile } from './pipeline/mend';
import type { FileResult, Result } from './report/result';
import { isTooLargeToCompare } from './rules/lost-characters';
import type { Selection, Source } from './sources/source';
import { writerOf, type Writer } from './sources/writer';

export interface Run extends Context {
  selection: Selection;
  mode: 'check' | 'diff' | 'fix';
}

/** source → scan → rules → fix, for every selected file. */
export async function lint(run: Run): Promise<Result> {
  const started = Date.now();
  const sources = await select(run, run.selection);
  const result: Result = {
    files: [],
    uncompared: [],
    checked: 0,
    skipped: 0,
    emptied: false,
    undoable: sources.every(({ repository }) => repository),
  };
  for (const source of sources) {
    const writer = run.mode === 'fix' ? writerOf(source, started) : undefined;
    async function visit(job: Job) {
      const outcome = await lintFile(job, source, run, writer);
      const shown = () => shownPath(run.cwd, source.root, job.file.path);
      result[outcome ? 'checked' : 'skipped']++;
      if (outcome?.findings.length)
        result.files.push({
          ...outcome,
          path: shown(),
          pathInRoot: source.repository && job.file.path,
        });
      if (outcome?.uncompared) result.uncompared.push(shown());
    }
    try {
      await eachFile(source, run, { visit, passed: (count) => (result.checked += count) });
      const restaged = await writer?.finish();
      if (restaged?.size && source.isEmptyWith?.(restaged)) result.emptied = true;
    } finally {
      writer?.close();
    }
  }
  return result;
}

type Outcome = Pick<FileResult, 'findings' | 'difference'> & { uncompared: boolean };

async function lintFile(
  job: Job,
  { judges }: Source,
  { mode }: Run,
  writer: Writer | undefined,
): Promise<Outcome | undefined> {
  const { file, scope, reader } = job;
  if (reasonToSkip(file, scope, judges === 'disk' ? await job.attributes() : {})) return undefined;
  const working = judges === 'disk' ? reader.working(file.path) : undefined;
  const judged = await (judges === 'disk'
    ? working && judge(job, working.content, 'disk')
    : judgeBlob(job, await reader.blob(file.oid!)));
  if (!judged) return undefined;

  const outcome: Outcome = {
    findings: judged.verdict.findings,
    uncompared: isTooLargeToCompare(judged.file),
  };
  if (judged.verdict.edits.length === 0) return outcome;
  if (writer)
    return {
      ...outcome,
      findings: working
        ? mendWorkingFile(job, working, judged, writer)
        : await mendBlob(job, judged, judges, writer),
    };
  const fixed = mode === 'diff' ? fixOf(judged, job).profile : undefined;
  return { ...outcome, difference: fixed && differenceOf(judged.file.profile, fixed) };
}
