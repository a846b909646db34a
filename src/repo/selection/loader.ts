import { join } from 'node:path';
import { isFile, readIfPresent } from '../disk/lookup';
import { createSpool } from '../disk/spool';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../../core/failure';
import { openBlobs } from '../git/blobs';
import { DEFAULT_ENDINGS, readEndingSettings, type EndingSettings } from '../git/settings';
import { once, remember } from '../../core/remember';
import { MEGABYTE, type Content, type Store } from '../../core/text/content';
import type { Source } from './source';

/** Loads a source's bytes, and stores new ones. They all last until `release`. */
export interface Loader {
  working(path: string): WorkingFile | undefined;
  blob(oid: string): Promise<Content>;
  expect(oids: string[]): void;
  /** A file such as .gitattributes, as Git finds it for this source. */
  smallText(path: string): string | undefined;
  store: Store;
  endingSettings(): Promise<EndingSettings>;
  release(): void;
  close(): void;
}

export function openLoader(source: Source, nameOf: (path: string) => string): Loader {
  const { root, repository, stream, pushed } = source;
  const spool = createSpool();
  const tree = workingTree(root, nameOf);
  const loaded = new Map<string, WorkingFile | undefined>();
  let { blobs } = source;

  const smallTexts = new Map<string, string | null>();
  function readSmall(path: string): Buffer | undefined {
    if (pushed) return [...pushed.read([path], MEGABYTE)][0]?.bytes;
    const file = join(root, path);
    return isFile(file) ? readIfPresent(file, nameOf(path)) : undefined;
  }

  function release(): void {
    for (const working of loaded.values()) working?.close();
    loaded.clear();
    spool.release();
  }

  return {
    working(path) {
      if (stream) {
        const { content } = stream;
        return { file: path, path, name: () => nameOf(path), content, close() {} };
      }
      return remember(loaded, path, () => tree.read(path));
    },
    async blob(oid) {
      if (!repository) throw new Failure(`there is no repository to read the blob ${oid} from`);
      blobs ??= openBlobs(repository);
      const collector = spool.start();
      await blobs.read(oid, collector.add);
      return collector.finish();
    },
    expect(oids) {
      blobs ??= repository && openBlobs(repository);
      blobs?.expect(oids);
    },
    smallText(path) {
      return remember(smallTexts, path, () => readSmall(path)?.toString() ?? null) ?? undefined;
    },
    store: spool.store,
    endingSettings: once(async () => {
      // What a server would check out says nothing of any clone.
      if (pushed) return { autocrlf: 'false', eol: 'lf' } as const;
      return repository ? readEndingSettings(repository) : DEFAULT_ENDINGS;
    }),
    release,
    close() {
      release();
      blobs?.close();
    },
  };
}
