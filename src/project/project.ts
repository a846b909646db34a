// The one way in which a file's judgement asks about the other files of its repository.
// Each answer is worked out when it is first needed, and once a run.
import type { Agreement } from '../detect/agreement';
import { folderOf, foldersAbove } from '../folders';
import { groupBy } from '../list';
import type { Surroundings } from '../readers/conditions';
import { extensionOf } from '../readers/extensions';
import { once, remember } from '../remember';
import { findHabits, type Habit } from './habits';
import { neighbourFinder } from './neighbours';
import type { PinKind } from './pin-table';
import { pinFinder, readPins, type Pin } from './pins';
import type { CommittedFiles, ProjectFiles } from './project-files';
import { dotNetFrameworkFolders, hasAnsiCmake, hasAnsiProject } from './windows-builds';

export interface Project extends Surroundings, Pick<ProjectFiles, 'nameOf'> {
  pinsOn(path: string): Pin[];
  /** Those for UTF-8 too. */
  pinsOfKind(kind: PinKind): Pin[];
  neighboursOf(path: string): Agreement | undefined;
  /** The forms that several committed files with an extension share. */
  habitsOf(extension: string): Habit[];
  isCommitted(path: string): boolean;
}

export function openProject(files: ProjectFiles, committed: CommittedFiles): Project {
  const extensionsByFolder = once(() => {
    const byFolder = groupBy(files.paths(), folderOf);
    return new Map(
      Array.from(byFolder, ([folder, paths]) => [folder, new Set(paths.map(extensionOf))]),
    );
  });
  function holdsAny(folder: string, extensions: string[]): boolean {
    const present = extensionsByFolder().get(folder);
    return extensions.some((extension) => present?.has(extension));
  }
  const dotNetFolders = once(() => dotNetFrameworkFolders(files));
  const committedPaths = once(() => new Set(committed.paths()));
  const habits = new Map<string, Habit[]>();
  const findPins = once(() => pinFinder(files));
  const findNeighbours = once(() => neighbourFinder(files));
  return {
    nameOf: files.nameOf,
    hasBeside: (path, extensions) => holdsAny(folderOf(path), extensions),
    hasAbove: (path, extensions) => foldersAbove(path).some((one) => holdsAny(one, extensions)),
    isVisualCpp: once(() => hasAnsiProject(files)),
    isCmakeForMsvc: once(() => hasAnsiCmake(files)),
    isUnderDotNetFramework: (path) => dotNetFolders().some((folder) => path.startsWith(folder)),
    habitsOf: (extension) => remember(habits, extension, () => findHabits(committed, extension)),
    isCommitted: (path) => committedPaths().has(path),
    pinsOn: (path) => findPins()(path),
    pinsOfKind: (kind) => readPins(kind, files),
    neighboursOf: (path) => findNeighbours()(path),
  };
}

/** For bytes that come from no repository. */
export function noProject(nameOf = (path: string) => path): Project {
  const none = { paths: () => [], read: () => [] };
  return openProject({ ...none, nameOf }, { ...none, due: [] });
}
