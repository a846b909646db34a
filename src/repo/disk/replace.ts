import { spawnSync } from 'node:child_process';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  lstatSync,
  openSync,
  renameSync,
  type BigIntStats,
} from 'node:fs';
import { join } from 'node:path';
import { Failure, FileFailure } from '../../core/failure';
import { folderOf, foldersAbove } from '../../core/folders';
import { once } from '../../core/remember';
import { chunks, type Content } from '../../core/text/content';
import { forFs } from '../paths';
import { failureOfFile, withRetries } from './attempt';
import { ONLY_FOR_OWNER, readInto, writeAll } from './file-content';
import type { Journal } from './journal';
import { remove } from './leftovers';
import { isFolder, nameOnDisk } from './lookup';
import type { WorkingFile } from './working-tree';

const COMPARED_STATS = ['ino', 'size', 'mtimeNs', 'mode'] as const;
const PERMISSION_BITS = 0o7777;

/** New bytes beside a file. They take its place once they are surely on the disk. */
export interface Replacement {
  working: WorkingFile;
  temporary: string;
  /** Waits for the disk. The system does that for many files at once far sooner than for each. */
  sync(): Promise<void>;
  syncNow(): void;
  /**
   * Renames them over the file, unless the sync failed or someone has saved the file meanwhile.
   * Where a new file would give others other rights, they are written into the old one instead.
   */
  commit(hasAccessList: boolean, beforeOverwriting?: () => void): void;
  discard(): void;
}

/** For a change of several files that must not stop half way. */
export function assertWritable(
  root: string,
  paths: string[],
  nameOf: (path: string) => string,
): void {
  for (const path of paths) {
    try {
      for (const one of [path, folderOf(path)]) accessSync(forFs(join(root, one)), constants.W_OK);
    } catch (error) {
      const { message } = failureOfFile(`write ${nameOf(path)}`, error);
      throw new Failure(`${message} Nothing was changed.`);
    }
  }
}

/** Replaces one file. Its old content cannot be read afterwards. */
export function replaceFile(working: WorkingFile, content: Content, journal: Journal): void {
  const replacement = prepareReplacement(working, content, journal);
  try {
    replacement.syncNow();
    replacement.commit(mustKeepAccessList([replacement]));
  } finally {
    replacement.discard();
  }
}

/** A temporary file may get a list from its folder, which the old file did not have. */
export function mustKeepAccessList(replacements: Replacement[]): boolean {
  // On Windows a checkout gives a file the rights of its folder, so ours may do the same.
  if (process.platform === 'win32') return replacements.some(({ working }) => !working.isTracked);
  return mayHaveAccessList(
    replacements.flatMap(({ working, temporary }) => [working.file, temporary]),
  );
}

function attemptOn<Value>(working: WorkingFile, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    throw failureOfFile(`write ${working.name()}`, error);
  }
}

/** The same in steps. `working` must hold its content until the commit. */
export function prepareReplacement(
  working: WorkingFile,
  content: Content,
  journal: Journal,
): Replacement {
  const folder = folderOf(working.file);
  const temporary = journal.temporaryIn(folder);
  // Windows refuses a rename over an open file, even to the process that has it open.
  working.close();
  const stats = attemptOn(working, () => {
    const found = statsIfSame(working, working.stats);
    // A rename would get past a read-only file.
    accessSync(forFs(working.file), constants.W_OK);
    return found;
  });
  const fd = attemptOn(working, () => openSync(forFs(temporary), 'wx', ONLY_FOR_OWNER));
  const close = once(() => closeSync(fd));
  let isOurs = true;
  let hasSameOwner = false;
  let syncError: Error | null = null;

  function rename(): void {
    fchmodSync(fd, Number(stats.mode) & PERMISSION_BITS);
    close();
    // A rename gives the file the name as it is spelled here, and Git may spell it in another case.
    const target = folder + nameOnDisk(working.file);
    withRetries(() => {
      assertUnchanged(working, stats);
      renameSync(forFs(temporary), forFs(target));
    });
    isOurs = false;
  }

  function overwrite(): void {
    close();
    assertUnchanged(working, stats);
    try {
      journal.overwrite(working.file, temporary);
    } catch (error) {
      // After a write that failed half way, the next run needs the copy.
      isOurs = !(error instanceof Failure);
      throw error;
    }
  }

  const replacement: Replacement = {
    working,
    temporary,
    async sync() {
      syncError = await new Promise((resolve) => fsync(fd, resolve));
    },
    syncNow: () => attemptOn(working, () => fsyncSync(fd)),
    commit(hasAccessList, beforeOverwriting) {
      attemptOn(working, () => {
        if (syncError) throw syncError;
        if (hasSameOwner && !hasAccessList) return rename();
        beforeOverwriting?.();
        overwrite();
      });
    },
    discard() {
      close();
      if (isOurs) remove(temporary);
    },
  };
  try {
    attemptOn(working, () => {
      for (const chunk of chunks(content)) writeAll(fd, chunk);
      hasSameOwner = giveToOwner(fd, stats);
    });
  } catch (error) {
    replacement.discard();
    throw error;
  }
  return replacement;
}

function changedMeanwhile(working: WorkingFile): FileFailure {
  return new FileFailure(
    `${working.name()} changed while it was being fixed, and was left as it is. Run again.`,
  );
}

function statsIfSame(working: WorkingFile, earlier: BigIntStats | undefined): BigIntStats {
  const stats = lstatSync(forFs(working.file), { bigint: true, throwIfNoEntry: false });
  if (!stats?.isFile() || !isReachedByNoLink(working)) throw changedMeanwhile(working);
  if (earlier && COMPARED_STATS.some((key) => stats[key] !== earlier[key])) {
    throw changedMeanwhile(working);
  }
  return stats;
}

function assertUnchanged(working: WorkingFile, earlier: BigIntStats): void {
  statsIfSame(working, earlier);
  if (!hasSameBytes(working)) throw changedMeanwhile(working);
}

function isReachedByNoLink({ file, path }: WorkingFile): boolean {
  const root = file.slice(0, -path.length);
  const belowRoot = foldersAbove(path).filter((folder) => folder !== '');
  return belowRoot.every((folder) => isFolder(root + folder.slice(0, -1)));
}

/** Time stamps are coarse, so a file that is held whole is compared too. */
function hasSameBytes({ file, content, stats }: WorkingFile): boolean {
  const isHeldWhole = stats === undefined;
  if (!isHeldWhole) return true;
  const fd = openSync(forFs(file), 'r');
  try {
    // One byte more shows that it has grown.
    return readInto(fd, Buffer.allocUnsafe(content.size + 1), 0).equals(
      content.read(0, content.size),
    );
  } finally {
    closeSync(fd);
  }
}

/** Only root may give a file away, or to a group that it is not in. */
function giveToOwner(fd: number, { uid, gid }: BigIntStats): boolean {
  try {
    fchownSync(fd, Number(uid), Number(gid));
    return true;
  } catch {
    return false;
  }
}

// Node can neither read nor copy an access list, but `ls -l` marks a file that has one.

/** `-rw-rw----+`. On macOS, the `@` of extended attributes hides the `+`. */
const MARKED_MODE = /^.{10}[+@]/m;

/** Whether any of some files has an access list, or may have one. On Windows every file has. */
export function mayHaveAccessList(files: string[]): boolean {
  if (process.platform === 'win32') return true;
  if (!files.every((file) => file.isWellFormed())) return true;
  // A hook may run with a PATH that has only Git and Node.
  const env = { PATH: `/bin:/usr/bin:${process.env.PATH}` };
  const { status, stdout } = spawnSync('ls', ['-dnq', '--', ...files], { env });
  return status !== 0 || MARKED_MODE.test(stdout.toString('latin1'));
}
