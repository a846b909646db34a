import { IN_MEMORY } from '../disk/file-content';
import { sweep } from '../disk/leftovers';
import { folderOf } from '../disk/names';
import { replaceFile } from '../disk/replace';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../failure';
import { assertUnlocked, refreshIndex, swapBlobs } from '../git/index-entries';
import { newBlobs } from '../git/new-blobs';
import { chunks, digest, type Content } from '../text/content';
import { ownFolder, startRecord, type Copy, type Recorder } from '../undo/record';
import type { Source, SourceFile } from './source';

/** Takes fixed bytes back. Working files are replaced at once, and the index in one write at the end. */
export interface Writer {
  working(file: WorkingFile, fixed: Content): void;
  blob(file: SourceFile, before: Content, fixed: Content): void;
  /** Returns the new blob of each re-staged path. */
  finish(): Promise<Map<string, string>>;
  close(): void;
}

export function writerOf({ root, repository, files }: Source, started: number): Writer {
  const tree = workingTree(root);
  for (const folder of new Set(Array.from(files, ({ path }) => folderOf(path))))
    if (tree.isRealFolder(folder)) sweep(`${root}/${folder}`);
  const blobs = repository && newBlobs(repository, ownFolder(repository.gitDir));
  const pending: { file: SourceFile; before: Copy }[] = [];
  let recorder: Recorder | undefined;
  const record = () => (recorder ??= repository && startRecord(repository.gitDir, started));

  return {
    working(file, fixed) {
      record()?.note({
        place: 'disk',
        path: file.path,
        before: recorder!.keep(file.content),
        after: digest(chunks(fixed)),
      });
      replaceFile(file, fixed);
    },
    blob(file, before, fixed) {
      if (pending.length === 0) assertUnlocked(repository!);
      pending.push({ file, before: record()!.keep(before) });
      blobs!.add(fixed);
    },
    async finish() {
      const oids = pending.length ? await blobs!.write() : [];
      const swaps = pending.map(({ file: { path, oid }, before }, index) => {
        recorder!.note({ place: 'index', path, before, after: oids[index]! });
        return { path, from: oid!, to: oids[index]! };
      });
      const [spared] = swaps.length ? await swapBlobs(repository!, swaps) : [];
      if (spared !== undefined)
        throw new Failure(
          `${spared} was staged again while it was being fixed, and was left as it is. Run again`,
        );
      // To refresh an entry, Git may load its whole file.
      if (swaps.length && pending.every(({ before }) => before.size <= IN_MEMORY))
        await refreshIndex(repository!);
      recorder?.finish();
      return new Map(swaps.map(({ path, to }) => [path, to]));
    },
    close() {
      blobs?.close();
      recorder?.close();
    },
  };
}
