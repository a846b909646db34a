import { IN_MEMORY } from '../disk/file-content';
import type { Recorder, SavedBytes } from '../disk/undo-record';
import { Failure, inBackground } from '../../core/failure';
import { assertUnlocked, refreshIndex, swapBlobs } from '../git/index-writes';
import { gatherBlobs } from '../git/new-blobs';
import type { Repository } from '../git/repository';
import { once } from '../../core/remember';
import type { SourceFile } from '../selection/source';
import type { Content } from '../../core/text/content';

// Puts fixed blobs into the index, all in one write.

export interface Restaging {
  assertIsFree(): void;
  add(file: SourceFile, before: Content, fixed: Content): void;
  /** Leaves out the `unwritten` paths. Returns the new blob of each of the others. */
  write(unwritten: Promise<Set<string>>): Promise<Map<string, string>>;
  /** Waits until Git has looked at the working files of those. */
  refreshed(): Promise<void>;
  close(): void;
}

export function openRestaging(
  repository: Repository,
  record: () => Recorder | undefined,
): Restaging {
  const blobs = gatherBlobs<{ file: SourceFile; before: SavedBytes }>(repository);

  let refreshing: Promise<void> | undefined;

  async function write(whenKnown: Promise<Set<string>>): Promise<Map<string, string>> {
    // Git stores the blobs while the working files wait for the disk.
    const storing = inBackground(blobs.write());
    const unwritten = await whenKnown;
    const written = (await storing).filter(({ item }) => !unwritten.has(item.file.path));
    if (written.length === 0) return new Map();
    for (const { item, oid } of written) {
      record()?.note({ place: 'index', path: item.file.path, before: item.before, after: oid });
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
    const areSmall = written.every(({ item }) => item.before.size <= IN_MEMORY);
    const paths = swaps.map(({ path }) => path);
    if (areSmall) refreshing = inBackground(refreshIndex(repository, paths));
    return new Map(swaps.map(({ path, to }) => [path, to]));
  }

  return {
    assertIsFree: once(() => assertUnlocked(repository)),
    add(file, content, fixed) {
      const before = record()?.save(content);
      if (before) blobs.add({ file, before }, fixed);
    },
    write,
    refreshed: async () => refreshing,
    close: blobs.close,
  };
}
