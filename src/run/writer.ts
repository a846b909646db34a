import { IN_MEMORY } from '../disk/file-content';
import { sweep } from '../disk/leftovers';
import { replaceFile } from '../disk/replace';
import { startRecord, type Recorder, type SavedBytes } from '../disk/undo-record';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../failure';
import { assertUnlocked, refreshIndex, swapBlobs } from '../git/index-writes';
import { gatherBlobs } from '../git/new-blobs';
import type { Repository } from '../git/repository';
import { folderOf } from '../paths';
import { once } from '../remember';
import type { Source, SourceFile } from '../sources/source';
import { chunks, digest, type Content } from '../text/content';

/** Takes fixed bytes back. Working files are replaced at once, and the index at the end. */
export interface Writer {
  replaceWorkingFile(file: WorkingFile, fixed: Content): void;
  assertIndexIsFree(): void;
  restage(file: SourceFile, before: Content, fixed: Content): void;
  /** Returns the new blob of each re-staged path. */
  finish(): Promise<Map<string, string>>;
  close(): void;
}

/** `started` is when the run began. */
export function openWriter(source: Source, started: number): Writer {
  const { stream } = source;
  if (stream)
    return { ...WRITER_WITHOUT_GIT, replaceWorkingFile: (_, fixed) => stream.write(fixed) };
  sweepFoldersOf(source);
  return source.repository ? writerWithUndo(source.repository, started) : WRITER_WITHOUT_GIT;
}

function sweepFoldersOf({ root, files }: Source): void {
  const tree = workingTree(root);
  for (const folder of new Set(Array.from(files, ({ path }) => folderOf(path)))) {
    if (tree.isRealFolder(folder)) sweep(`${root}/${folder}`);
  }
}

function refuseToStage(): never {
  throw new Failure('there is no index outside a repository');
}

const WRITER_WITHOUT_GIT: Writer = {
  replaceWorkingFile: replaceFile,
  assertIndexIsFree: refuseToStage,
  restage: refuseToStage,
  finish: async () => new Map(),
  close() {},
};

function writerWithUndo(repository: Repository, started: number): Writer {
  const blobs = gatherBlobs<{ file: SourceFile; before: SavedBytes }>(repository);
  let recorder: Recorder | undefined;
  let hasChangedAnything = false;

  /** The record is started at the first change, so that a clean run leaves none. */
  function record(): Recorder {
    recorder ??= startRecord(repository.gitDir, started);
    return recorder;
  }

  async function writeIndex(): Promise<Map<string, string>> {
    const written = await blobs.write();
    if (written.length === 0) return new Map();
    for (const { item, oid } of written) {
      record().note({ place: 'index', path: item.file.path, before: item.before, after: oid });
    }
    const swaps = written.map(({ item: { file }, oid }) => ({
      path: file.path,
      from: file.oid ?? '',
      to: oid,
    }));
    const [spared] = await swapBlobs(repository, swaps);
    if (spared !== undefined) {
      const what = `${spared} was staged again while it was being fixed`;
      throw new Failure(`${what}, and was left as it is. Run again.`);
    }
    // To refresh an entry, Git may load its whole file.
    if (written.every(({ item }) => item.before.size <= IN_MEMORY)) await refreshIndex(repository);
    return new Map(swaps.map(({ path, to }) => [path, to]));
  }

  return {
    replaceWorkingFile(file, fixed) {
      const before = record().save(file.content);
      record().note({ place: 'disk', path: file.path, before, after: digest(chunks(fixed)) });
      replaceFile(file, fixed);
      hasChangedAnything = true;
    },
    assertIndexIsFree: once(() => assertUnlocked(repository)),
    restage(file, before, fixed) {
      blobs.add({ file, before: record().save(before) }, fixed);
      hasChangedAnything = true;
    },
    async finish() {
      const restaged = await writeIndex();
      if (hasChangedAnything) recorder?.finish();
      else recorder?.discard();
      return restaged;
    },
    close() {
      blobs.close();
      recorder?.close();
    },
  };
}
