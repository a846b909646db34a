// Lists the whole index while the engine waits. A fix needs that list again, and gets the same.
import { statSync } from 'node:fs';
import { IndexEntry, LIST_INDEX, parseEntries } from './index-entries';
import type { Repository } from './repository';
import { runGitSync } from './run';

const listings = new Map<string, { stamp: string; entries: IndexEntry[] }>();

/** Git never writes into an index. It puts a new file in its place. */
function stampOf(indexFile: string): string {
  const stats = statSync(indexFile, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}

export function listIndexNow(repository: Repository): IndexEntry[] {
  const stamp = stampOf(repository.indexFile);
  const entries = parseEntries(runGitSync(repository, LIST_INDEX));
  listings.set(repository.indexFile, { stamp, entries });
  return entries;
}

/** Hands over the last listing of an index, if that has not changed since. */
export function takeListing(indexFile: string): IndexEntry[] | undefined {
  const listing = listings.get(indexFile);
  listings.delete(indexFile);
  return listing && listing.stamp === stampOf(indexFile) ? listing.entries : undefined;
}
