import type { Choice } from '../../core/detect/choices';
import { isUndoable, type WritingRun } from '../../repo/run/writer';
import { takeBackInterrupted } from '../undo/undo';
import { carryOut } from './carry-out';
import { placeCopies } from './copies';
import { planFiles, type ConvertOptions, type SourcePlan } from './plan-files';
import { emptyConvertResult, filesThatAre, groupUncertain, type ConvertResult } from './result';

// `convert`: plans every file, asks about the uncertain ones, and then writes.

export interface ConvertJob extends ConvertOptions {
  mode: 'write' | 'plan' | 'diff';
  output: string | undefined;
  /** Asks which encoding some files are in. They read alike in each of the choices. */
  ask?: ((names: string[], choices: Choice[]) => Promise<string | undefined>) | undefined;
}

export async function convert(job: ConvertJob): Promise<ConvertResult> {
  const { cwd, selection, target, output, force, exclude } = job;
  const paths = selection.by === 'paths' ? selection.paths : selection.by;
  const command = `convert ${JSON.stringify({ paths, target, output, force, exclude })}`;
  const run: WritingRun = { command, cwd, started: Date.now(), needsRecord: true };
  // Half a conversion has lost its evidence, such as its pins. So the same job starts afresh.
  if (job.mode === 'write' && selection.by !== 'stdin') await takeBackInterrupted(run);
  const result = emptyConvertResult(job.target.to);
  const plans = await planFiles({ ...job, writes: job.mode === 'write' }, result.failures);
  const copies = job.output === undefined ? undefined : placeCopies(plans, job.output, job);
  await settleUncertain(plans, job);

  for (const plan of plans) {
    // A file that cannot be read may be held by a pin, so nothing may move without it.
    if (result.failures.length > 0) break;
    await carryOut(plan, { job, copies, run, result });
  }
  result.files = plans.flatMap(({ files }) => files);
  result.garbled = filesThatAre('needless', result.files).flatMap(({ name, plan }) =>
    plan.isGarbled ? name : [],
  );
  result.undoable = !copies && plans.every(({ source }) => isUndoable(source, job.cwd));
  return result;
}

async function settleUncertain(plans: SourcePlan[], job: ConvertJob): Promise<void> {
  const { ask } = job;
  if (!ask) return;
  for (const alike of groupUncertain(plans.flatMap(({ files }) => files))) {
    const { choices } = alike[0].plan;
    const paths = alike.map(({ name }) => name);
    const from = choices.length > 0 ? await ask(paths, choices) : undefined;
    if (!from) continue;

    const flags = { ...job.flags, from: [from] };
    const selection = { by: 'paths', paths } as const;
    const again = await planFiles({ ...job, selection, flags, unsafe: true }, []);
    const byName = new Map(again.flatMap(({ files }) => files).map((file) => [file.name, file]));
    for (const file of alike) Object.assign(file, byName.get(file.name), { scope: file.scope });
  }
}
