import { parse } from 'node:path';
import { replaceFile } from '../disk/replace';
import { stateFolder } from '../disk/state-folder';
import { dropRecords, lastFix, withOldBytes, type UndoEntry } from '../disk/undo-record';
import { workingTree, type WorkingFile, type WorkingTree } from '../disk/working-tree';
import { FileFailure } from '../failure';
import { assertUnlocked, swapBlobs } from '../git/index-writes';
import { gatherBlobs } from '../git/new-blobs';
import type { Repository } from '../git/repository';
import { remember } from '../remember';
import { chunks, digest, type Content } from '../text/content';

export interface Undone {
  restored: Set<string>;
  /** These have changed since the fix, and so were left alone. */
  spared: UndoEntry[];
  /** A message for each file that could not be written. */
  failures: string[];
}

type OldBytesOf = (entry: UndoEntry) => Content;

/**
 * Takes back the last fix of a repository, or with none the last one outside any. The paths of
 * that are absolute. `nameOf` gives the name of a path in a message.
 */
export async function undo(
  repository: Repository | undefined,
  nameOf: (path: string) => string,
): Promise<Undone | undefined> {
  const home = repository?.gitDir ?? stateFolder();
  const records = lastFix(home);
  if (records.length === 0) return undefined;
  const isOfIndex = ({ place }: UndoEntry) => place === 'index';
  const hasStaged = records.some(({ entries }) => entries.some(isOfIndex));
  if (repository && hasStaged) assertUnlocked(repository);

  const trees = new Map<string, WorkingTree>();
  function read(path: string): WorkingFile | undefined {
    const drive = repository ? '' : parse(path).root;
    const open = () => workingTree(repository?.cwd ?? drive, (below) => nameOf(drive + below));
    return remember(trees, drive, open).read(path.slice(drive.length));
  }

  const undone: Undone = { restored: new Set(), spared: [], failures: [] };
  for (const record of records) {
    await withOldBytes(record, async (oldBytesOf) => {
      const held = new Set<string>();
      for (const entry of record.entries.filter(({ place }) => place === 'disk')) {
        try {
          restoreWorkingFile(read(entry.path), entry, oldBytesOf(entry), undone);
        } catch (error) {
          if (!(error instanceof FileFailure)) throw error;
          undone.failures.push(error.message);
          held.add(entry.path);
        }
      }
      // A file's two copies stay in step, until a second `undo` can write both.
      const staged = record.entries.filter((entry) => isOfIndex(entry) && !held.has(entry.path));
      if (repository) await restoreBlobs(repository, staged, oldBytesOf, undone);
    });
  }
  // The record stays as long as it holds old bytes that are nowhere else.
  if (undone.spared.length === 0 && undone.failures.length === 0) dropRecords(home);
  return undone;
}

function restoreWorkingFile(
  working: WorkingFile | undefined,
  entry: UndoEntry,
  old: Content,
  undone: Undone,
): void {
  try {
    const now = working && digest(chunks(working.content));
    if (now === entry.before.sha256) return;
    if (working && now === entry.after) {
      replaceFile(working, old);
      undone.restored.add(entry.path);
    } else {
      undone.spared.push(entry);
    }
  } finally {
    working?.close();
  }
}

async function restoreBlobs(
  repository: Repository,
  entries: UndoEntry[],
  oldBytesOf: OldBytesOf,
  undone: Undone,
): Promise<void> {
  if (entries.length === 0) return;
  const blobs = gatherBlobs<UndoEntry>(repository);
  try {
    for (const entry of entries) blobs.add(entry, oldBytesOf(entry));
    const written = await blobs.write();
    const swaps = written.map(({ item, oid }) => ({ path: item.path, from: item.after, to: oid }));
    const spared = new Set(await swapBlobs(repository, swaps));
    for (const entry of entries) {
      if (spared.has(entry.path)) undone.spared.push(entry);
      else undone.restored.add(entry.path);
    }
  } finally {
    blobs.close();
  }
}
