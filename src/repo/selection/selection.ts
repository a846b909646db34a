import { Failure } from '../../core/failure';
import { gitIn, openRepository } from '../git/repository';
import { pathSources } from './paths';
import { rangeSource } from './range';
import { sinceSource } from './since';
import type { Source, Stream } from './source';
import { stagedSource } from './staged';
import { stdinSource } from './stdin';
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
