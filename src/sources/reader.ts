import { createSpool, type Spool } from '../disk/spool';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { openBlobs } from '../git/blobs';
import { configValue } from '../git/repository';
import type { Content } from '../text/content';
import type { Source } from './source';

/** Yields a source's bytes. They last until the spool is released. */
export interface Reader {
  spool: Spool;
  working(path: string): WorkingFile | undefined;
  blob(oid: string): Promise<Content>;
  /** The value of `core.autocrlf`. */
  autocrlf(): Promise<string>;
  close(): void;
}

export function readerOf({ root, repository, blobs }: Source): Reader {
  const spool = createSpool();
  const tree = workingTree(root);
  let autocrlf: Promise<string> | undefined;
  return {
    spool,
    working: (path) => tree.read(path, spool),
    async blob(oid) {
      const { add, finish } = spool.open();
      await (blobs ??= openBlobs(repository!)).read(oid, add);
      return finish();
    },
    autocrlf: () =>
      (autocrlf ??= repository
        ? configValue(repository, 'core.autocrlf', '--type=bool-or-str')
        : Promise.resolve('')),
    close() {
      spool.release();
      blobs?.close();
    },
  };
}
