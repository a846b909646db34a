import { closeSync, openSync } from 'node:fs';
import { attempt, fileContent } from '../disk/file-content';
import { replaceFile } from '../disk/replace';
import { createSpool } from '../disk/spool';
import { workingTree } from '../disk/working-tree';
import { Failure } from '../failure';
import { assertUnlocked, swapBlobs } from '../git/index-entries';
import { newBlobs } from '../git/new-blobs';
import type { Repository } from '../git/repository';
import { chunks, digest } from '../text/content';
import { dropRecords, lastFix, ownFolder, type Entry } from './record';

export interface Undone {
  restored: string[];
  /** Changed since the fix, and so left alone. */
  spared: Pick<Entry, 'path' | 'place'>[];
}

/** Takes back the last fix, or returns nothing if there is none. The record stays while it holds a spared file's old bytes. */
export async function undo(repository: Repository): Promise<Undone | undefined> {
  const records = lastFix(repository.gitDir);
  if (records.length === 0) return undefined;
  if (records.some(({ entries }) => entries.some(({ place }) => place === 'index')))
    assertUnlocked(repository);
  const undone: Undone = { restored: [], spared: [] };
  for (const { copies, entries } of records) {
    const fd = attempt('read the undo record', () => openSync(copies, 'r'));
    try {
      await restore(repository, entries, fd, undone);
    } finally {
      closeSync(fd);
    }
  }
  if (undone.spared.length === 0) dropRecords(repository.gitDir);
  return { ...undone, restored: [...new Set(undone.restored)] };
}

async function restore(
  repository: Repository,
  entries: Entry[],
  copies: number,
  undone: Undone,
): Promise<void> {
  const oldBytes = ({ before }: Entry) =>
    fileContent(copies, before.size, 'the undo record', before.offset);
  const damaged = entries.find((entry) => digest(chunks(oldBytes(entry))) !== entry.before.sha256);
  if (damaged) throw new Failure(`the undo record's copy of ${damaged.path} is damaged`);

  const [tree, spool] = [workingTree(repository.cwd), createSpool()];
  for (const entry of entries.filter(({ place }) => place === 'disk')) {
    try {
      const working = tree.read(entry.path, spool);
      const now = working && digest(chunks(working.content));
      if (now === entry.before.sha256) continue;
      if (working && now === entry.after) {
        replaceFile(working, oldBytes(entry));
        undone.restored.push(entry.path);
      } else {
        undone.spared.push(entry);
      }
    } finally {
      spool.release();
    }
  }

  const staged = entries.filter(({ place }) => place === 'index');
  if (staged.length === 0) return;
  const blobs = newBlobs(repository, ownFolder(repository.gitDir));
  try {
    for (const entry of staged) blobs.add(oldBytes(entry));
    const oids = await blobs.write();
    const spared = new Set(
      await swapBlobs(
        repository,
        staged.map(({ path, after }, index) => ({ path, from: after, to: oids[index]! })),
      ),
    );
    for (const entry of staged)
      if (spared.has(entry.path)) undone.spared.push(entry);
      else undone.restored.push(entry.path);
  } finally {
    blobs.close();
  }
}
