import { Failure } from '../../core/failure';
import { changesBetween, missingMergeBase, objectNamed } from '../git/changes';
import { gitIn, openRepository } from '../git/repository';
import { askGit } from '../git/run';
import { pathSources, stdinSource } from './paths';
import { rangeSource } from './range';
import { ownWorkOf, type Source, type Stream } from './source';
import { stagedSource } from './staged';
import { changedSource, workingSource } from './working';

/** Which files the user asked for. */
export type Selection =
  | { by: 'staged' }
  | { by: 'all' }
  | { by: 'changed' }
  | { by: 'since'; ref: string }
  | { by: 'range'; range: string }
  | { by: 'stdin'; name: string; stream: Stream }
  | { by: 'paths'; paths: string[] };

interface SelectingOptions {
  staged?: boolean;
  all?: boolean;
  changed?: boolean;
  since?: string;
  range?: string;
  paths?: string[];
}

export function selectionOf(options: SelectingOptions): Selection {
  const { staged, all, changed, since, range, paths } = options;
  const chosen: Selection[] = [];
  if (staged) chosen.push({ by: 'staged' });
  if (all) chosen.push({ by: 'all' });
  if (changed) chosen.push({ by: 'changed' });
  if (since !== undefined) chosen.push({ by: 'since', ref: since });
  if (range !== undefined) chosen.push({ by: 'range', range });
  if (paths) chosen.push({ by: 'paths', paths });
  if (chosen.length > 1) {
    throw new Failure('choose only one of --staged, --all, --changed, --since, --range and paths');
  }
  return chosen[0] ?? { by: 'staged' };
}

/** `meanwhile` may be called with a root while Git lists the files under it. */
export async function openSources(
  cwd: string,
  selection: Selection,
  meanwhile: (root: string) => void,
): Promise<Source[]> {
  switch (selection.by) {
    case 'staged':
      return [await stagedSource(cwd, meanwhile)];
    case 'all':
      return [{ ...(await workingSource(await openRepository(gitIn(cwd)))), isWholeIndex: true }];
    case 'changed':
      return [await changedSource(await openRepository(gitIn(cwd)))];
    case 'since':
      return [await sinceSource(cwd, selection.ref)];
    case 'range':
      return [await rangeSource(cwd, selection.range)];
    case 'stdin':
      return [await stdinSource(cwd, selection.name, selection.stream)];
    case 'paths':
      return pathSources(cwd, selection.paths);
  }
}

/** What a branch has added or changed. */
async function sinceSource(cwd: string, ref: string): Promise<Source> {
  const repository = await openRepository(gitIn(cwd));
  const [start, head] = await Promise.all(
    [ref, 'HEAD'].map((name) => objectNamed(repository, name, 'commit')),
  );
  if (!start) {
    const advice = 'In CI, fetch that branch first, and write it as origin/NAME.';
    throw new Failure(`--since: no commit is called "${ref}". ${advice}`);
  }
  if (!head) throw new Failure('--since: this branch has no commits yet');
  const base = await askGit(repository, 'merge-base', start, head);
  if (!base) throw await missingMergeBase(repository, `--since: "${ref}" and HEAD`);
  const files = ownWorkOf(await changesBetween(repository, base, head), []);
  const warning = base === head ? describeOwnRef(ref) : undefined;
  const root = repository.cwd;
  return { root, repository, judges: 'head', commit: 'HEAD', bases: [base], files, warning };
}

function describeOwnRef(ref: string): string {
  const what =
    `warning: ${ref} holds HEAD already, as on a push to that branch, so --since ` +
    'checks nothing';
  return `${what}. Use --all, or give --since the commit from before the push.`;
}
