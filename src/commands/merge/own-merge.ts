// Git's own merge of three texts. `git merge-file` uses another diff than `git merge`, and can put
// an edit into another function. So this runs a real merge, in a repository of its own.
import { join } from 'node:path';
import { inBackground } from '../../core/failure';
import type { Three } from '../../core/list';
import { fromLatin1, NUL } from '../../core/text/bytes';
import { readIfPresent } from '../../repo/disk/lookup';
import { runGit, startGit, type Git } from '../../repo/git/run';
import { withEmptyRepository } from '../../repo/git/scratch-repository';
import { readGitSettings } from '../../repo/git/settings';

export interface Markers {
  size: number;
  labels: Three<string>;
}

interface TextsToMerge {
  texts: Three<Buffer>;
  markers: Markers;
  /** Whether they were brought into one form, so that Git alone has no result to agree with. */
  isConverted: boolean;
}

export interface Merged {
  bytes: Buffer;
  isClean: boolean;
}

const FILE = 'file';
const BRANCHES: Three<string> = ['base', 'ours', 'theirs'];
/** The user's settings that change the result of a merge. */
const MERGE_SETTINGS = '^(merge\\.conflictstyle|diff\\.algorithm|pull\\.twohead)$';
/** Before 2.34, Git's default diff can put an edit into another function. */
const DIFF_OF_NEWER_GIT = '-Xdiff-algorithm=histogram';
const IDENTITY = '[user]\nname = encoding-lint\nemail = none\n';
const MARKER_SIGNS = '<|=>';
const RUN_OF_MARKER_SIGNS = /^[<|=>]+/gm;
/** Git takes a file for binary if it has a NUL within this many bytes. */
const SEARCHED_FOR_NUL = 8000;

export function isBinaryToGit(bytes: Buffer): boolean {
  return bytes.subarray(0, SEARCHED_FOR_NUL).includes(NUL);
}

/** The repository lies in `parent` while the merge runs. */
export async function mergeAsGit(
  git: Git,
  parent: string,
  { texts, markers, isConverted }: TextsToMerge,
): Promise<Merged> {
  const asked = inBackground(readGitSettings(git, MERGE_SETTINGS));
  // Git would name the scratch branches, so its markers are made unlike any line, and replaced.
  const ownSize = Math.max(markers.size, ...texts.map(longestRunOfSigns)) + 1;
  const files = { config: IDENTITY, 'info/attributes': `* conflict-marker-size=${ownSize}\n` };
  return withEmptyRepository(parent, files, async (location) => {
    const scratch = cutOffFromUser(git, location);
    await runGit(scratch, ['fast-import', '--quiet'], { input: historyOf(texts) });
    await runGit(scratch, ['read-tree', '--reset', '-u', 'HEAD']);
    const ofUser = await asked;
    const settings = ofUser.flatMap(({ key, value }) => ['-c', `${key}=${value}`]);
    const hasOwnDiff = ofUser.some(({ key }) => key === 'diff.algorithm');
    const flags = isConverted && !hasOwnDiff ? [DIFF_OF_NEWER_GIT] : [];
    const args = [...settings, 'merge', ...flags, '--no-commit', '--quiet', 'theirs'];
    const merge = startGit(scratch, args);
    merge.stdout.resume();
    const status = await merge.status;
    const bytes = readIfPresent(join(scratch.cwd, FILE));
    if (!bytes || (status !== 0 && status !== 1)) throw merge.failure();
    const isClean = status === 0;
    return { isClean, bytes: isClean ? bytes : withMarkers(bytes, ownSize, markers) };
  });
}

/** No hook, filter or driver of the user's may run there. */
function cutOffFromUser({ env }: Git, location: Git): Git {
  const isKept = (name: string) => !name.startsWith('GIT_') || name === 'GIT_EXEC_PATH';
  const kept = Object.fromEntries(Object.entries(env).filter(([name]) => isKept(name)));
  const { cwd } = location;
  const noConfig = { HOME: cwd, XDG_CONFIG_HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  return { cwd, env: { ...kept, ...noConfig, ...location.env } };
}

/** One commit for each text, as `git fast-import` reads them. */
function historyOf(texts: Three<Buffer>): Buffer {
  const commits = texts.flatMap((text, index) => {
    const branch = BRANCHES[index] ?? '';
    const lines = [
      `commit refs/heads/${branch}`,
      'committer none <none> 0 +0000',
      `data ${branch.length}`,
      branch,
      ...(index > 0 ? ['from refs/heads/base'] : []),
      `M 100644 inline ${FILE}`,
      `data ${text.length}`,
    ];
    return [Buffer.from(`${lines.join('\n')}\n`), text, Buffer.from('\n')];
  });
  return Buffer.concat(commits);
}

function longestRunOfSigns(text: Buffer): number {
  const runs = text.toString('latin1').match(RUN_OF_MARKER_SIGNS) ?? [];
  return runs.reduce((longest, run) => Math.max(longest, run.length), 0);
}

function withMarkers(merged: Buffer, ownSize: number, { size, labels }: Markers): Buffer {
  const [base, ours, theirs] = labels.map((label) => ` ${Buffer.from(label).toString('latin1')}`);
  const labelsBySign: Partial<Record<string, string>> = { '<': ours, '|': base, '>': theirs };
  const marker = new RegExp(`^([${MARKER_SIGNS}]){${ownSize}}.*`, 'gm');
  const relabel = (_: string, sign: string) => sign.repeat(size) + (labelsBySign[sign] ?? '');
  return fromLatin1(merged.toString('latin1').replace(marker, relabel));
}
