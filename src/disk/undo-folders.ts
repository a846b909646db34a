// Each run that changes something has a folder for its undo record. See docs/architecture.md.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, remove } from './leftovers';
import { namesIn } from './lookup';

export interface RecordFolder {
  folder: string;
  pid: number;
  /** When its run began, and when that finished, if it did. */
  started: number;
  finished: number | undefined;
  /** When it last changed a file. */
  lastWritten: number;
}

export const ENTRIES_FILE = 'entries.jsonl';
export const FINISHED_FILE = 'finished';
const START_AND_PID = /^(\d+)-(\d+)$/;

/** Where we keep our files in a `home`, which is a Git folder or the user's state folder. */
export function ownFolder(home: string): string {
  return join(home, 'encoding-lint');
}

export function undoFolder(home: string): string {
  return join(ownFolder(home), 'undo');
}

/** Oldest first. */
export function recordFolders(home: string): RecordFolder[] {
  const parent = undoFolder(home);
  const records = namesIn(parent).flatMap((name) => {
    const [, started, pid] = START_AND_PID.exec(name) ?? [];
    if (!started) return [];
    const folder = join(parent, name);
    const lastWritten =
      statSync(join(folder, ENTRIES_FILE), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return {
      folder,
      started: Number(started),
      pid: Number(pid),
      finished: finishOf(folder),
      lastWritten,
    };
  });
  return records.sort((a, b) => a.started - b.started);
}

function finishOf(folder: string): number | undefined {
  try {
    return Number(readFileSync(join(folder, FINISHED_FILE), 'latin1'));
  } catch {
    return undefined;
  }
}

/**
 * The index of the first record of the last fix. Runs are one fix where they overlap, as
 * lint-staged's do, or where one carries on the work of an interrupted one.
 */
export function startOfLastFix(records: RecordFolder[]): number {
  const start = records.findLastIndex(({ started }, index) => {
    const earlier = records.slice(0, index);
    const last = earlier.at(-1);
    if (last?.finished === undefined) return false;
    // A run that was stopped while the last one ran has left work that the last one did not see.
    const hasLeftWork = earlier.some(
      ({ finished, lastWritten }) => finished === undefined && lastWritten > last.started,
    );
    return !hasLeftWork && earlier.every(({ finished = 0 }) => finished <= started);
  });
  return Math.max(0, start);
}

/** Removes the fixes before the one that a run belongs to, but no record that is being written. */
export function dropEarlierFixes(home: string, started: number): void {
  const records = recordFolders(home).filter((record) => record.started <= started);
  for (const { folder, finished, pid } of records.slice(0, startOfLastFix(records))) {
    if (finished !== undefined || !isRunning(pid)) remove(folder);
  }
}
