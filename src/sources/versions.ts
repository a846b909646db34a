// Reads old versions of files, each for a moment, apart from the files that are being judged.
import { chunks, storeInMemory } from '../text/content';
import { LARGEST_COMPARED, scan, type Profile } from '../text/profile';
import { blobIfPresent } from './history';
import { openLoader } from './loader';
import type { Source } from './source';

export interface BlobReader {
  /** Nothing for a blob that is missing, binary or too large to compare. */
  read(oid: string | undefined): Promise<Profile | undefined>;
  close(): void;
}

export function openBlobReader(source: Source): BlobReader {
  const loader = openLoader({ ...source, blobs: undefined }, (path) => path);
  return {
    async read(oid) {
      try {
        const content = oid === undefined ? undefined : await blobIfPresent(loader, oid);
        if (!content || content.size > LARGEST_COMPARED) return undefined;
        return scan(storeInMemory(chunks(content)));
      } finally {
        loader.release();
      }
    },
    close: loader.close,
  };
}
