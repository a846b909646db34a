// The merge driver. Until its last step, it changes none of the files that Git has given it.
import { resolve } from 'node:path';
import type { Arguments } from '../../cli/arguments';
import { STATUS, warn } from '../../cli/terminal';
import { Failure, messageOf } from '../../core/failure';
import { mapThree, type Three } from '../../core/list';
import type { Input } from '../../core/policy/facts';
import { once } from '../../core/remember';
import { contentOf } from '../../core/text/content';
import { LARGEST_COMPARED, scan, type Profile } from '../../core/text/profile';
import { readIfPresent } from '../../repo/disk/lookup';
import { updateFile } from '../../repo/disk/small-files';
import { ownFolder, stateFolder } from '../../repo/disk/undo-folders';
import { readAttributes } from '../../repo/git/attributes';
import { findRoot, gitIn, openRepository } from '../../repo/git/repository';
import { eachFile } from '../../repo/run/each-file';
import { gatherInput, reasonToSkip, type Visit } from '../../repo/run/gather';
import { select } from '../../repo/run/select';
import { isBinaryToGit, mergeAsGit, type Markers, type Merged } from './own-merge';
import { haveOneForm, planMerge, type MergePlan } from './plan';

export interface MergeJob {
  cwd: string;
  /** The file that is merged. It gives the versions their type and their settings. */
  path: string;
  /** Git's temporary files. The result goes into ours. */
  files: Three<string>;
  markers: Markers;
  warn(message: string): void;
}

const USUAL_MARKER_SIZE = 7;
/** Git lengthens the markers by this much where it merges two ancestors into one. */
const LONGER_IN_ANCESTOR = 2;

/** Returns whether the merge was clean. */
export async function merge(job: MergeJob): Promise<boolean> {
  const { cwd, files, markers } = job;
  const versions = mapThree(files, bytesIn);
  const [, ourFile] = files;
  const [, ours] = versions;
  // Git has just written to its own folder, so that serves where the temporary one may not.
  const home = once(async () =>
    findRoot(cwd) ? (await openRepository(gitIn(cwd))).gitDir : stateFolder(),
  );
  const mergeTexts = async (texts: Three<Buffer>, isConverted = false) =>
    mergeAsGit(gitIn(cwd), ownFolder(await home()), { texts, markers, isConverted });

  const plan = await planIfPossible(job, versions);
  const inOneForm = plan && finished(plan, await mergeTexts(plan.texts, true));
  const asGit = () =>
    versions.some(isBinaryToGit) ? refuseBinary(job, versions) : mergeTexts(versions);
  const { bytes, isClean } = inOneForm ?? (await asGit());
  if (!bytes.equals(ours)) updateFile(ourFile, ourFile, ours, bytes);
  return isClean;
}

function bytesIn(file: string): Buffer {
  const bytes = readIfPresent(file);
  if (!bytes) throw new Failure(`${file}: no such file`);
  return bytes;
}

/** Nothing, where the result cannot hold a character. */
function finished(plan: MergePlan, { bytes, isClean }: Merged): Merged | undefined {
  const result = plan.finish(bytes);
  return result && { bytes: result, isClean };
}

/** Were one side to stand for the ancestors of a criss-cross merge, the other would win unseen. */
async function refuseBinary(job: MergeJob, [base, ours]: Three<Buffer>): Promise<Merged> {
  if (await mergesAncestors(job)) return { bytes: base, isClean: true };
  job.warn(`cannot merge binary files: ${job.path}`);
  return { bytes: ours, isClean: false };
}

async function mergesAncestors({ cwd, path, markers }: MergeJob): Promise<boolean> {
  if (findRoot(cwd) === undefined) return false;
  const attributes = (await readAttributes(gitIn(cwd), [path])).get(path);
  const ownSize = Number(attributes?.['conflict-marker-size']) || USUAL_MARKER_SIZE;
  return markers.size >= ownSize + LONGER_IN_ANCESTOR;
}

async function planIfPossible(
  job: MergeJob,
  versions: Three<Buffer>,
): Promise<MergePlan | undefined> {
  const [base, ours, theirs] = mapThree(versions, soundTextOf);
  if (!base || !ours || !theirs || haveOneForm([base, ours, theirs])) return undefined;
  try {
    return await planFor(job, [base, ours, theirs]);
  } catch (error) {
    job.warn(`${job.path} is merged as Git alone would do it: ${messageOf(error)}`);
    return undefined;
  }
}

function soundTextOf(bytes: Buffer): Profile | undefined {
  const profile = bytes.length <= LARGEST_COMPARED ? scan(contentOf(bytes)) : undefined;
  return profile?.seam || profile?.malformed ? undefined : profile;
}

async function planFor(
  { cwd, path }: MergeJob,
  versions: Three<Profile>,
): Promise<MergePlan | undefined> {
  const stream = { content: versions[0].content, write() {} };
  const options = { cwd, flags: {}, selection: { by: 'stdin', name: path, stream } } as const;
  let plan: MergePlan | undefined;
  async function visit(turn: Visit): Promise<void> {
    if (reasonToSkip(turn.file, turn.scope, await turn.attributes())) return;
    const inputs: Input[] = [];
    for (const version of versions) {
      const input = await gatherInput(turn, version, 'blob');
      if (input && !input.reader.isSkipped) inputs.push(input);
    }
    const [base, ours, theirs] = inputs;
    if (base && ours && theirs) plan = planMerge([base, ours, theirs]);
  }
  for (const source of await select(options)) await eachFile(source, options, { visit });
  return plan;
}

/** Before 2.44, Git leaves the placeholders for the labels as they are. */
const PLACEHOLDER = /^%[SXY]$/;

export async function runMergeDriver({ operands }: Arguments, cwd: string): Promise<number> {
  const [base, ours, theirs, size = '', path, ...labels] = operands;
  if (!base || !ours || !theirs || !/^\d+$/.test(size) || !path) {
    throw new Failure(
      'merge-driver is for Git to run, as: merge-driver -- %O %A %B %L %P %S %X %Y',
    );
  }
  const given = labels.filter((label) => !PLACEHOLDER.test(label));
  const [ofBase = 'base', ofOurs = 'ours', ofTheirs = 'theirs'] = given;
  const isClean = await merge({
    cwd,
    path,
    files: [resolve(cwd, base), resolve(cwd, ours), resolve(cwd, theirs)],
    markers: { size: Number(size), labels: [ofBase, ofOurs, ofTheirs] },
    warn,
  });
  return isClean ? STATUS.passed : STATUS.errorsLeft;
}
