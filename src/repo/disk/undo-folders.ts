// Each run that changes something has a folder for its undo record. See docs/architecture.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { isRunning, remove } from './leftovers';
import { namesIn } from './lookup';

export interface RecordFolder {
  folder: string;
  pid: number;
  /** When its run began, and when that finished, if it did. */
  started: number;
  finished: number | undefined;
}

const MOST_KEPT = 20;
const DAYS_KEPT = 30;
const MILLISECONDS_A_DAY = 24 * 60 * 60 * 1000;
export const ENTRIES_FILE = 'entries.jsonl';
const FINISHED_FILE = 'finished';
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

    return {
      folder,
      started: Number(started),
      pid: Number(pid),
      finished: finishOf(folder),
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

export function markFinished(folder: string): void {
  writeFileSync(join(folder, FINISHED_FILE), String(Date.now()));
}

/**
 * Groups records, which have the oldest first, into runs, which have the newest first. Processes
 * that overlap are one run, as those of lint-staged are, or an interrupted one and its finisher.
 */
export function runsOf<Record extends RecordFolder>(records: Record[]): Record[][] {
  const runs: Record[][] = [];
  let end = 0;
  for (const record of records) {
    if (record.started < end) runs[0]?.unshift(record);
    else runs.unshift([record]);
    end = Math.max(end, record.finished ?? 0);
  }
  return runs;
}

export function isBeingWritten({ finished, pid }: RecordFolder): boolean {
  return finished === undefined && isRunning(pid);
}

/** The entries go first, so that a kill leaves none without its copy. */
export function dropRecord(folder: string): void {
  remove(join(folder, ENTRIES_FILE));
  remove(folder);
}

export function dropOldRecords(home: string): void {
  const oldest = Date.now() - DAYS_KEPT * MILLISECONDS_A_DAY;
  const isOld = (run: RecordFolder[], age: number) =>
    age >= MOST_KEPT || run.every(({ started }) => started < oldest);
  for (const record of runsOf(recordFolders(home)).filter(isOld).flat()) {
    if (!isBeingWritten(record)) dropRecord(record.folder);
  }
}

/** The user's folder for the state of programs. Outside a repository, undo records lie there. */
export function stateFolder(): string {
  const { homedir } = require('node:os') as typeof import('node:os');
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return join(homedir(), '.local', 'state');
}
