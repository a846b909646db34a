import { inBackground } from '../../core/failure';
import { folderOf } from '../../core/folders';
import type { Scope } from '../config/scope';
import { isAttributesFile, lazyAttributes } from '../git/attributes';
import { openCommitLog } from '../history/commit-log';
import { openLoader } from '../selection/loader';
import { projectOf } from '../selection/project-files';
import { blobsLikelyRead, FILES_ASKED_AHEAD } from '../selection/source';
import type { Visit } from './gather';
import type { RunOptions, ScopedSource } from './select';
import { startTreeShortcut, workingFilePasses, type TreeShortcut } from './shortcuts/tree';

export interface Visitor {
  visit(visit: Visit): Promise<void>;
  /** If given, working files that surely pass are counted here, and are not visited. */
  countPassed?(count: number): void;
  /** Given where a visit may replace a working file. It waits until that has happened. */
  flush?: (() => Promise<void>) | undefined;
}

type DueFile = Pick<Visit, 'file' | 'scope'>;

/** The shortcut tells of its progress once in this many files. */
const FILES_A_STEP = 128;

/** Visits a source's files in order. A wrong config stops the run before the first visit. */
export async function eachFile(
  source: ScopedSource,
  options: RunOptions,
  visitor: Visitor,
): Promise<void> {
  const { root, files, repository, judges, pushed } = source;
  const { unsafe = false, takesShortcuts = true, onProgress } = options;
  const paths = files.map(({ path }) => path);
  const loader = openLoader(source, source.nameOf);
  const log = repository && openCommitLog(source, repository, source.nameOf);
  let askAttributes = lazyAttributes(repository, paths, pushed);
  let shortcut: TreeShortcut | undefined;

  /** Git answers while the files are read. */
  async function startShortcut(): Promise<Passes> {
    const git = inBackground(Promise.all([askAttributes(), loader.endingSettings()]));
    shortcut = startTreeShortcut(root, paths, await source.scopeOf(''));
    const { traitsAt } = shortcut;
    const [attributesOf, endings] = await git;
    return (index, { file, scope }) => {
      if (index % FILES_A_STEP === 0) onProgress?.(index, files.length);
      const attributes = attributesOf(file.path);
      return workingFilePasses(file, scope, traitsAt(index), { attributes, endings });
    };
  }

  try {
    const isTree = visitor.countPassed && judges === 'disk' && !source.stream;
    const due = await dueFiles(source, isTree && takesShortcuts ? startShortcut() : undefined);
    // Windows refuses to replace a file that one of our threads still has open.
    if (visitor.flush) await shortcut?.waitForThreads();

    const filesDue = due.map(({ file }) => file);
    const shared = {
      source,
      loader,
      project: projectOf(source, source.nameOf, filesDue, options.readsProjectFromDisk),
      log,
      onLargeEdit: options.onLargeEdit,
      unsafe,
      takesShortcuts,
      isChange: !source.isWholeIndex,
    };
    let done = files.length - due.length;
    visitor.countPassed?.(done);

    async function visit({ file, scope }: DueFile): Promise<void> {
      const attributes = async () => (await askAttributes())(file.path);
      await visitor.visit({ file, scope, attributes, ...shared });
      loader.release();
      done++;
      onProgress?.(done, files.length);
    }

    // Git reads no attributes from UTF-16, so a fix of their file can change what the others are.
    const isFirst = ({ file }: DueFile) => visitor.flush && isAttributesFile(file.path);
    const first = due.filter(isFirst);
    for (const one of first) await visit(one);
    if (first.length > 0) {
      await visitor.flush?.();
      const duePaths = filesDue.map(({ path }) => path);
      askAttributes = lazyAttributes(repository, duePaths, pushed);
    }
    for (const [index, one] of due.entries()) {
      // A source that brings its own stream has asked for the first blobs.
      const isAsked = judges === 'disk' || (index === 0 && source.blobs !== undefined);
      if (!isAsked && index % FILES_ASKED_AHEAD === 0) loader.expect(blobsLikelyRead(files, index));
      if (!isFirst(one)) await visit(one);
    }
  } finally {
    shortcut?.stop();
    loader.close();
    log?.versions.close();
  }
}

type Passes = (index: number, file: DueFile) => boolean;

/** The files that have changed, and those that the shortcut does not pass. */
async function dueFiles(source: ScopedSource, shortcut?: Promise<Passes>): Promise<DueFile[]> {
  // The configs are read while Git compares.
  const [scopes, withPrevious, passes] = await Promise.all([
    scopesOfFiles(source),
    source.compareWithHead?.(),
    shortcut,
  ]);

  const due: DueFile[] = [];
  scopes.forEach((scope, index) => {
    const file = source.files[index];
    if (!file) return;
    const changed = withPrevious?.(file);
    if (changed) due.push({ file: changed, scope });
    else if (!passes?.(index, { file, scope })) due.push({ file, scope });
  });
  return due;
}

async function scopesOfFiles({ files, scopeOf }: ScopedSource): Promise<Scope[]> {
  const scopes: Scope[] = [];
  let lastFolder = '';
  let scope = await scopeOf(lastFolder);
  for (const { path } of files) {
    const folder = folderOf(path);
    if (folder !== lastFolder) scope = await scopeOf(folder);
    lastFolder = folder;
    scopes.push(scope);
  }
  return scopes;
}
