import { parse } from 'node:path';
import type { Arguments } from '../../cli/arguments';
import { print, STATUS, warn } from '../../cli/terminal';
import { FileFailure } from '../../core/failure';
import { remember } from '../../core/remember';
import { chunks, digest, type Content } from '../../core/text/content';
import { openJournal, tidyUp } from '../../repo/disk/journal';
import { replaceFile } from '../../repo/disk/replace';
import { dropRecord, runsOf, stateFolder } from '../../repo/disk/undo-folders';
import {
  interruptedRecords,
  markSpared,
  readRecords,
  wasSpared,
  withOldBytes,
  type RunHeader,
  type UndoEntry,
  type UndoRecord,
} from '../../repo/disk/undo-record';
import { workingTree, type WorkingFile, type WorkingTree } from '../../repo/disk/working-tree';
import { assertUnlocked, swapBlobs } from '../../repo/git/index-writes';
import { gatherBlobs } from '../../repo/git/new-blobs';
import {
  findRoot,
  gitIn,
  homesOf,
  openRepository,
  type Repository,
} from '../../repo/git/repository';
import { trackedFiles } from '../../repo/git/tracked-files';
import { isInside, shownPath } from '../../repo/paths';
import { escapeText } from '../../report/escape';
import { countOf, joinLines } from '../../report/style';

export interface Undone {
  restored: Set<string>;
  /** These have changed since the fix, and so were left alone. */
  spared: UndoEntry[];
  /** A message for each file that could not be written. */
  failures: string[];
}

type OldBytesOf = (entry: UndoEntry) => Content;

/**
 * Takes back the last run in a repository, or the last one outside any that concerns a folder.
 * `nameOf` gives the name of a path in a message.
 */
export async function undo(
  repository: Repository | undefined,
  cwd: string,
  nameOf: (path: string) => string,
): Promise<Undone | undefined> {
  for (const home of homesOf(repository)) tidyUp(home);
  const isOfFolder = (record: UndoRecord) =>
    record.cwd === cwd || record.entries.some(({ path }) => isInside(cwd, path));
  const loose = runsOf(readRecords(stateFolder()).filter(isOfFolder));
  const own = repository ? runsOf(readRecords(repository.gitDir)) : [];
  const startOf = ([last]: UndoRecord[]) => last?.started ?? 0;

  for (const run of [...own, ...loose].sort((a, b) => startOf(b) - startOf(a))) {
    const isSecondTry = run.every(wasSpared);
    const undone = await takeBack(run, own.includes(run) ? repository : undefined, nameOf);
    const { restored, spared, failures } = undone;
    if (failures.length > 0) return undone;
    for (const record of run) {
      if (spared.length > 0) markSpared(record);
      else dropRecord(record.folder);
    }
    if (!isSecondTry || restored.size > 0) return undone;
  }
  return undefined;
}

/** Takes back what the same command, in the same folder, has left half done. */
export async function takeBackInterrupted({ command, cwd }: RunHeader): Promise<void> {
  const repository = findRoot(cwd) === undefined ? undefined : await openRepository(gitIn(cwd));
  for (const home of homesOf(repository)) {
    tidyUp(home);
    const own = interruptedRecords(home).filter(
      (one) => one.command === command && one.cwd === cwd,
    );
    if (own.length === 0) continue;
    const inHome = home === repository?.gitDir ? repository : undefined;
    const { spared, failures } = await takeBack(own.reverse(), inHome, (path) => path);
    if (spared.length + failures.length === 0) own.forEach(({ folder }) => dropRecord(folder));
  }
}

/** With no repository, the paths of the records are absolute. */
async function takeBack(
  records: UndoRecord[],
  repository: Repository | undefined,
  nameOf: (path: string) => string,
): Promise<Undone> {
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
  const tracked = new Set(repository ? trackedFiles(repository).paths() : []);
  const journal = openJournal(repository?.gitDir ?? stateFolder());

  /** Returns false if the file could not be written. */
  function restoreWorkingFile(entry: UndoEntry, old: Content): boolean {
    let working: WorkingFile | undefined;
    try {
      working = read(entry.path);
      const now = working && digest(chunks(working.content));
      if (working && now === entry.after) {
        replaceFile({ ...working, isTracked: tracked.has(entry.path) }, old, journal);
        undone.restored.add(entry.path);
      } else if (now !== entry.before.sha256) {
        undone.spared.push(entry);
      }
      return true;
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      undone.failures.push(error.message);
      return false;
    } finally {
      working?.close();
    }
  }

  try {
    for (const record of records) {
      await withOldBytes(record, async (oldBytesOf) => {
        const held = new Set<string>();
        // A run may have written a file twice.
        for (const entry of record.entries.filter((one) => !isOfIndex(one)).reverse()) {
          if (!restoreWorkingFile(entry, oldBytesOf(entry))) held.add(entry.path);
        }
        // A file's two copies stay in step, until a second `undo` can write both.
        const staged = record.entries.filter((entry) => isOfIndex(entry) && !held.has(entry.path));
        if (repository) await restoreBlobs(repository, staged, oldBytesOf, undone);
      });
    }
  } finally {
    journal.close();
  }
  return undone;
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

const COPIES = { disk: 'working file', index: 'staged copy' };

export async function runUndo(_: Arguments, cwd: string): Promise<number> {
  const isInRepository = findRoot(cwd) !== undefined || process.env.GIT_DIR !== undefined;
  const repository = isInRepository ? await openRepository(gitIn(cwd)) : undefined;
  const nameOf = (path: string) => shownPath(cwd, repository?.cwd ?? cwd, path);
  const undone = await undo(repository, cwd, nameOf);
  if (!undone) {
    print('There is no fix to take back.\n');
    return STATUS.passed;
  }
  const { restored, spared, failures } = undone;
  const lines = [
    ...Array.from([...restored].sort(), (path) => `restored  ${nameOf(path)}`),
    ...spared.map(
      ({ path, place }) =>
        `spared    ${nameOf(path)}: its ${COPIES[place]} has changed since the fix`,
    ),
    `Took back the last fix in ${countOf(restored.size, 'file')}.`,
  ];
  print(joinLines(lines.map(escapeText)));
  failures.forEach(warn);
  return failures.length > 0 ? STATUS.jobFailed : STATUS.passed;
}
