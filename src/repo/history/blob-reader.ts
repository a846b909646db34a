// Reads old versions of files, each for a moment, apart from the files that are being judged.
import { chunks, isOneChunk, storeInMemory } from '../../core/text/content';
import { LARGEST_COMPARED, scan, type Profile } from '../../core/text/profile';
import { blobIfPresent } from './earlier-versions';
import { openLoader } from '../selection/loader';
import type { Source } from '../selection/source';

export interface BlobReader {
  /** Nothing for a blob that is missing, binary or too large to compare. */
  read(oid: string | undefined): Promise<Profile | undefined>;
  /** The same, but it tells a binary blob from the others. */
  classify(oid: string): Promise<Profile | 'binary' | 'unread'>;
  /** Says which blobs will be read next, so that Git works while we do. */
  expect(oids: string[]): void;
  close(): void;
}

export function openBlobReader(source: Source): BlobReader {
  const loader = openLoader({ ...source, blobs: undefined }, (path) => path);

  async function classify(oid: string): Promise<Profile | 'binary' | 'unread'> {
    try {
      const content = await blobIfPresent(loader, oid);
      if (!content || content.size > LARGEST_COMPARED) return 'unread';
      return scan(isOneChunk(content) ? content : storeInMemory(chunks(content))) ?? 'binary';
    } finally {
      loader.release();
    }
  }

  return {
    async read(oid) {
      const version = oid === undefined ? 'unread' : await classify(oid);
      return typeof version === 'string' ? undefined : version;
    },
    classify,
    expect: loader.expect,
    close: loader.close,
  };
}
