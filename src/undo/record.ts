// The format is described in docs/architecture.md.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { attempt, writeAll } from '../disk/file-content';
import { isRunning } from '../disk/leftovers';
import { Failure } from '../failure';
import { chunks, digest, type Content } from '../text/content';

const VERSION = 1;

/** Where old bytes lie in a record's `copies`, and their SHA-256. */
export interface Copy {
  offset: number;
  size: number;
  sha256: string;
}

/** One change. `after` is the SHA-256 of a working file, or the id of a blob. */
export interface Entry {
  place: 'disk' | 'index';
  path: string;
  before: Copy;
  after: string;
}

export interface Recorder {
  keep(content: Content): Copy;
  /** Call this before the change is made. */
  note(entry: Entry): void;
  /** Marks the run as complete, and drops the fix before it. */
  finish(): void;
  close(): void;
}

export const ownFolder = (gitDir: string): string => join(gitDir, 'encoding-lint');
const undoFolder = (gitDir: string) => join(ownFolder(gitDir), 'undo');

/** `started` is when the run began, before it read anything. */
export function startRecord(gitDir: string, started: number): Recorder {
  const guarded = <T>(operation: () => T) => attempt('write the undo record', operation);
  // Names sort by time, even where the clock has gone back.
  const time = Math.max(started, ...records(gitDir).map((record) => record.time + 1));
  const folder = join(undoFolder(gitDir), `${time}-${process.pid}`);
  guarded(() => mkdirSync(folder, { recursive: true }));
  const [copies, entries] = ['copies', 'entries.jsonl'].map((name) =>
    guarded(() => openSync(join(folder, name), 'wx', 0o600)),
  ) as [number, number];
  const writeLine = (value: object) =>
    guarded(() => writeAll(entries, Buffer.from(`${JSON.stringify(value)}\n`)));
  writeLine({ version: VERSION });
  let last: Copy = { offset: 0, size: 0, sha256: '' };
  return {
    keep(content) {
      const sha256 = digest(chunks(content));
      // A fully staged file's two copies are the same.
      if (sha256 === last.sha256) return last;
      for (const chunk of chunks(content)) guarded(() => writeAll(copies, chunk));
      return (last = { offset: last.offset + last.size, size: content.size, sha256 });
    },
    note: writeLine,
    finish() {
      guarded(() => writeFileSync(join(folder, 'finished'), String(Date.now())));
      const all = records(gitDir).filter((record) => record.time <= time);
      for (const record of all.slice(0, startOfLastFix(all)))
        if (record.finished !== undefined || !isRunning(record.pid))
          rmSync(record.folder, { recursive: true, force: true });
    },
    close: () => [copies, entries].forEach((fd) => closeSync(fd)),
  };
}

interface Run {
  folder: string;
  pid: number;
  /** When it began, and when it finished, if it did. */
  time: number;
  finished: number | undefined;
}

function records(gitDir: string): Run[] {
  const names = existsSync(undoFolder(gitDir))
    ? readdirSync(undoFolder(gitDir)).filter((name) => /^\d+-\d+$/.test(name))
    : [];
  return names
    .map((name) => {
      const [time, pid] = name.split('-').map(Number) as [number, number];
      const folder = join(undoFolder(gitDir), name);
      return { folder, time, pid, finished: finishOf(folder) };
    })
    .sort((a, b) => a.time - b.time);
}

function finishOf(folder: string): number | undefined {
  try {
    return Number(readFileSync(join(folder, 'finished'), 'latin1'));
  } catch {
    return undefined;
  }
}

/** Runs are one fix where they overlap, as lint-staged's do, or where one carries on the work of an interrupted one. */
function startOfLastFix(runs: Run[]): number {
  return Math.max(
    0,
    runs.findLastIndex(
      ({ time }, index) =>
        runs[index - 1]?.finished !== undefined &&
        runs.slice(0, index).every(({ finished = 0 }) => finished <= time),
    ),
  );
}

/** The records of the last fix, newest first. */
export function lastFix(gitDir: string): { copies: string; entries: Entry[] }[] {
  const all = records(gitDir)
    .map((record) => ({ ...record, entries: entriesIn(record.folder) }))
    .filter(({ entries }) => entries.length > 0);
  return all
    .slice(startOfLastFix(all))
    .map(({ folder, entries }) => ({ copies: join(folder, 'copies'), entries }))
    .reverse();
}

export function dropRecords(gitDir: string): void {
  rmSync(undoFolder(gitDir), { recursive: true, force: true });
}

function entriesIn(folder: string): Entry[] {
  const file = join(folder, 'entries.jsonl');
  // A kill may have cut the last line, before its change was made.
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  const [header, ...entries] = attempt(`read the undo record ${file}`, () =>
    lines.map((line) => JSON.parse(line) as Partial<Entry & { version: number }> | null),
  );
  if (header !== undefined && header?.version !== VERSION)
    throw new Failure(
      `the undo record ${file} has the format version ${header?.version}. Use the release that wrote it`,
    );
  const isSound = (entry: Partial<Entry> | null) =>
    typeof entry?.path === 'string' &&
    !entry.path.split('/').includes('..') &&
    Number.isInteger(entry.before?.offset) &&
    Number.isInteger(entry.before?.size);
  if (!entries.every(isSound)) throw new Failure(`the undo record ${file} is damaged`);
  return entries as Entry[];
}
