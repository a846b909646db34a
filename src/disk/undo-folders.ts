// Each run that changes something has a folder for its undo record. See docs/architecture.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, remove } from './leftovers';
import { namesIn } from './lookup';

export interface RecordFolder {
  folder: string;
  pid: number;
  /** When its run began, and when that finished, if it did. */
  started: number;
  finished: number | undefined;
}

export const FINISHED_FILE = 'finished';
const START_AND_PID = /^(\d+)-(\d+)$/;

/** Where we keep our files in a Git folder. */
export function ownFolder(gitDir: string): string {
  return join(gitDir, 'encoding-lint');
}

export function undoFolder(gitDir: string): string {
  return join(ownFolder(gitDir), 'undo');
}

/** Oldest first. */
export function recordFolders(gitDir: string): RecordFolder[] {
  const parent = undoFolder(gitDir);
  const records = namesIn(parent).flatMap((name) => {
    const [, started, pid] = START_AND_PID.exec(name) ?? [];
    if (!started) return [];
    const folder = join(parent, name);
    return { folder, started: Number(started), pid: Number(pid), finished: finishOf(folder) };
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
    const followsFinishedRun = earlier.at(-1)?.finished !== undefined;
    return followsFinishedRun && earlier.every(({ finished = 0 }) => finished <= started);
  });
  return Math.max(0, start);
}

/** Removes the fixes before the one that a run belongs to, but no record that is being written. */
export function dropEarlierFixes(gitDir: string, started: number): void {
  const records = recordFolders(gitDir).filter((record) => record.started <= started);
  for (const { folder, finished, pid } of records.slice(0, startOfLastFix(records))) {
    if (finished !== undefined || !isRunning(pid)) remove(folder);
  }
}
