// Writes and reads the undo record. docs/architecture.md describes its format.
import { closeSync, fsyncSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../core/failure';
import { chunks, digest, type Content } from '../../core/text/content';
import { attempt } from './attempt';
import { fileContent, ONLY_FOR_OWNER, writeAll } from './file-content';
import { exists, readIfPresent } from './lookup';
import {
  dropOldRecords,
  dropRecord,
  ENTRIES_FILE,
  isBeingWritten,
  markFinished,
  recordFolders,
  undoFolder,
  type RecordFolder,
} from './undo-folders';

const FORMAT_VERSION = 1;
const COPIES_FILE = 'copies';

const SPARED_FILE = 'spared';

/** Where old bytes lie in a record's copies, and their SHA-256. */
export interface SavedBytes {
  offset: number;
  size: number;
  sha256: string;
}

/** One change. `after` is the SHA-256 of a working file, or the id of a blob. */
export interface UndoEntry {
  place: 'disk' | 'index';
  path: string;
  before: SavedBytes;
  after: string;
}

export interface Recorder {
  save(content: Content): SavedBytes;
  /** Call this before the change is made. */
  note(entry: UndoEntry): void;
  /** Waits until all that was saved is on the disk. */
  sync(): void;
  /** Marks the run as complete. */
  finish(): void;
  /** Removes the record of a run that could change nothing. */
  discard(): void;
  close(): void;
}

/** The run that a record is of. The first releases noted only the time. */
export interface RunHeader {
  command: string;
  cwd: string;
}

export interface UndoRecord extends RecordFolder, Partial<RunHeader> {
  entries: UndoEntry[];
}

function attemptWrite<Value>(operation: () => Value): Value {
  return attempt('write the undo record', operation);
}

/** `runStarted` is when the run began, before it read anything. */
export function startRecord(home: string, runStarted: number, header: RunHeader): Recorder {
  // Names sort by time, even where the clock has gone back.
  const started = Math.max(runStarted, ...recordFolders(home).map((other) => other.started + 1));
  const folder = join(undoFolder(home), `${started}-${process.pid}`);
  attemptWrite(() => mkdirSync(folder, { recursive: true }));
  const create = (name: string) =>
    attemptWrite(() => openSync(join(folder, name), 'wx', ONLY_FOR_OWNER));
  const copies = create(COPIES_FILE);
  const entries = create(ENTRIES_FILE);
  const open = [copies, entries];
  let last: SavedBytes = { offset: 0, size: 0, sha256: '' };

  function writeLine(value: object): void {
    attemptWrite(() => writeAll(entries, Buffer.from(`${JSON.stringify(value)}\n`)));
  }
  function close(): void {
    for (const fd of open.splice(0)) closeSync(fd);
  }

  writeLine({ version: FORMAT_VERSION, ...header });
  return {
    save(content) {
      const sha256 = digest(chunks(content));
      // A fully staged file's two copies are the same.
      if (sha256 === last.sha256) return last;
      for (const chunk of chunks(content)) attemptWrite(() => writeAll(copies, chunk));
      last = { offset: last.offset + last.size, size: content.size, sha256 };
      return last;
    },
    note: writeLine,
    sync: () => attemptWrite(() => open.forEach(fsyncSync)),
    finish() {
      // Once it is marked as finished, another run may remove it.
      close();
      attemptWrite(() => markFinished(folder));
      dropOldRecords(home);
    },
    discard() {
      close();
      dropRecord(folder);
    },
    close,
  };
}

/** Those that hold a change, oldest first. */
export function readRecords(home: string): UndoRecord[] {
  return recordFolders(home)
    .map(readRecord)
    .filter(({ entries }) => entries.length > 0);
}

/** The records of the runs that were interrupted since the last one that finished. */
export function interruptedRecords(home: string): UndoRecord[] {
  const all = recordFolders(home);
  const since = all.slice(all.findLastIndex(({ finished }) => finished !== undefined) + 1);
  return since.filter((record) => !isBeingWritten(record)).map(readRecord);
}

/** A record stays while it holds old bytes that are nowhere else, but stops no later `undo`. */
export function markSpared({ folder }: UndoRecord): void {
  attemptWrite(() => writeFileSync(join(folder, SPARED_FILE), ''));
}

export function wasSpared({ folder }: UndoRecord): boolean {
  return exists(join(folder, SPARED_FILE));
}

/** Lends out the old bytes of a record's entries, once all are found to be whole. */
export async function withOldBytes(
  { folder, entries }: UndoRecord,
  use: (oldBytesOf: (entry: UndoEntry) => Content) => Promise<void>,
): Promise<void> {
  const fd = attempt('read the undo record', () => openSync(join(folder, COPIES_FILE), 'r'));
  function oldBytesOf({ before }: UndoEntry): Content {
    return fileContent(fd, before.size, 'the undo record', before.offset);
  }
  try {
    const damaged = entries.find((one) => digest(chunks(oldBytesOf(one))) !== one.before.sha256);
    if (damaged) throw new Failure(`the undo record's copy of ${damaged.path} is damaged`);
    await use(oldBytesOf);
  } finally {
    closeSync(fd);
  }
}

type ParsedLine = Partial<UndoEntry & RunHeader & { version: number }> | null;

function readRecord(place: RecordFolder): UndoRecord {
  const file = join(place.folder, ENTRIES_FILE);
  const text = readIfPresent(file)?.toString() ?? '';
  // A kill may have cut the last line, before its change was made.
  const wholeLines = text.split('\n').slice(0, -1);
  const parse = () => wholeLines.map((line) => JSON.parse(line) as ParsedLine);
  const [header, ...entries] = attempt(`read the undo record ${file}`, parse);
  if (header !== undefined && header?.version !== FORMAT_VERSION) {
    const what = `the undo record ${file} has the format version ${header?.version}`;
    throw new Failure(`${what}. Use the release that wrote it.`);
  }
  if (!entries.every(isSound)) throw new Failure(`the undo record ${file} is damaged`);
  return { ...place, command: header?.command, cwd: header?.cwd, entries };
}

function isSound(entry: ParsedLine): entry is UndoEntry {
  if (typeof entry?.path !== 'string' || entry.path.split('/').includes('..')) return false;
  return Number.isInteger(entry.before?.offset) && Number.isInteger(entry.before?.size);
}
