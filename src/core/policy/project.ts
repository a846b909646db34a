// The one way in which a file's judgement asks about the other files of its repository.
// Each answer is worked out when it is first needed, and once a run.
import { folderOf, foldersAbove } from '../folders';
import { groupBy } from '../list';
import type { Surroundings } from '../filetypes/conditions';
import { extensionOf } from '../filetypes/extensions';
import { isLegacy } from '../naming/mentions';
import { once } from '../remember';
import { vsCodeFormFinder } from '../naming/editor-settings';
import type { NamedForm } from '../naming/editor-settings';
import { neighbourFinder } from './survey';
import { openOldFiles, type OldFiles } from './old-files';
import { type Pin, pinFinder } from '../naming/pins';
import type { CommittedFiles, ProjectFiles } from '../filetypes/project-files';
import type { Vote } from './survey';
import { dotNetFrameworkFolders, hasAnsiCmake, hasAnsiProject } from '../filetypes/windows-builds';

export interface Project
  extends Surroundings, OldFiles, Pick<ProjectFiles, 'nameOf' | 'paths' | 'read'> {
  pinsOn(path: string): Pin[];
  /** What those of them name that are for a legacy encoding, the nearest first. */
  pinnedCodePagesOf(path: string): string[];
  /** How the repository's settings tell editors to save a file. */
  editorFormOf(path: string): NamedForm;

  neighboursOf(path: string): Vote[];
  isCommitted(path: string): boolean;
  isRepository: boolean;
}

export function openProject(files: ProjectFiles, committed: CommittedFiles): Project {
  const isRepository = committed !== NO_COMMITTED_FILES;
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
  const findPins = once(() => pinFinder(files));
  const findVsCodeForm = once(() => vsCodeFormFinder(files));
  const findNeighbours = once(() => neighbourFinder(files.asStaged ?? files));
  return {
    ...openOldFiles(committed, isRepository ? files : NO_COMMITTED_FILES),
    isRepository,
    ownPathOf: (path) => (isRepository ? path : files.nameOf(path)),
    nameOf: files.nameOf,
    paths: files.paths,
    read: files.read,
    hasBeside: (path, extensions) => holdsAny(folderOf(path), extensions),
    hasAbove: (path, extensions) => foldersAbove(path).some((one) => holdsAny(one, extensions)),
    isVisualCpp: once(() => hasAnsiProject(files)),
    isCmakeForMsvc: once(() => hasAnsiCmake(files)),
    isUnderDotNetFramework: (path) => dotNetFolders().some((folder) => path.startsWith(folder)),
    isCommitted: (path) => committed.untouched?.has(path) === true || committedPaths().has(path),
    pinsOn: (path) => findPins()(path),
    pinnedCodePagesOf: (path) =>
      findPins()(path)
        .map(({ encoding }) => encoding)
        .filter(isLegacy),
    editorFormOf(path) {
      const pin = findPins()(path).find(({ kind }) => kind.isOfEditor);
      return { encoding: pin?.encoding, ...findVsCodeForm()(path) };
    },

    neighboursOf: (path) => findNeighbours()(path),
  };
}

export const NO_COMMITTED_FILES: CommittedFiles = { paths: () => [], read: () => [], due: [] };

/** For bytes that come from no repository. */
export function noProject(nameOf = (path: string) => path): Project {
  return openProject({ ...NO_COMMITTED_FILES, nameOf }, NO_COMMITTED_FILES);
}
