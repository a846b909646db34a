import { EXPLAINED } from '../config/layers';
import type { Selection } from '../sources/source';
import { styleOf } from '../text/endings';
import { eachFile, select, shownPath, type Context } from './each-file';
import { judge, reasonToSkip, type Job, type Judgement } from './judge';

export interface Inspected {
  path: string;
  /** Our name for it, or `mixed` or `unknown`. */
  encoding: string;
  bom: boolean;
  newline: 'lf' | 'crlf' | 'cr' | 'mixed' | 'none';
  settings: Record<string, { value: string | string[]; origin: string }>;
}

export interface Inspection {
  files: Inspected[];
  skipped: { path: string; reason: string }[];
}

/** What working files are, and what they are held to. */
export async function inspect(
  context: Context,
  selection: Selection,
  onFile?: (file: Inspected, judged: Judgement) => void,
): Promise<Inspection> {
  const inspection: Inspection = { files: [], skipped: [] };
  for (const source of await select(context, selection)) {
    async function visit(job: Job) {
      const path = shownPath(context.cwd, source.root, job.file.path);
      const reason = reasonToSkip(job.file, job.scope, await job.attributes());
      const working = reason ? undefined : job.reader.working(job.file.path);
      const judged = working && (await judge(job, working.content, 'disk'));
      if (!judged)
        return void inspection.skipped.push({
          path,
          reason: reason ?? (working ? 'binary, or signed' : 'missing, or not a regular file'),
        });
      const file = describe(path, judged);
      inspection.files.push(file);
      onFile?.(file, judged);
    }
    await eachFile(source, context, { visit });
  }
  return inspection;
}

function describe(path: string, { verdict, policy, origins }: Judgement): Inspected {
  const { profile, origin, endings } = verdict.subject;
  const known = origin?.verdict.kind === 'known' ? origin.verdict.encoding : profile.encoding;
  const style = styleOf(endings);
  const encodings =
    policy.alsoAccepts === 'any'
      ? ['any']
      : [...policy.encoding, ...(policy.alsoAccepts ? ['any legacy code page'] : [])];
  return {
    path,
    encoding: profile.seam || origin?.mixed ? 'mixed' : (known ?? 'unknown'),
    bom: profile.bom,
    newline: style === 'crcrlf' ? 'mixed' : style,
    settings: Object.fromEntries(
      EXPLAINED.map((key) => [
        key,
        { value: key === 'encoding' ? encodings : policy[key], origin: origins[key] },
      ]),
    ),
  };
}
