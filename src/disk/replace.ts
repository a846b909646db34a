import {
  accessSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  readFileSync,
  renameSync,
  type BigIntStats,
} from 'node:fs';
import { codeOf, FileFailure } from '../failure';
import { folderOf, foldersAbove, forFs } from '../paths';
import type { Content } from '../text/content';
import { failureOfFile } from './attempt';
import { writeNewFile } from './file-content';
import { remove, temporaryName } from './leftovers';
import { isFolder, nameOnDisk } from './lookup';
import { sleep } from './sleep';
import type { WorkingFile } from './working-tree';

/** In milliseconds. */
const RETRY_DELAYS = [10, 20, 50, 100, 200, 400, 800];
const HELD_BY_ANOTHER = ['EPERM', 'EACCES', 'EBUSY'];
const COMPARED_STATS = ['ino', 'size', 'mtimeNs', 'mode'] as const;
const PERMISSION_BITS = 0o7777;
const KEEP_AS_IT_IS = -1;

/**
 * Replaces a file in one step, unless someone has saved it since it was read.
 * Its old content cannot be read afterwards.
 */
export function replaceFile(working: WorkingFile, content: Content): void {
  const folder = folderOf(working.file);
  const temporary = folder + temporaryName();
  // Windows refuses a rename over an open file, even to the process that has it open.
  working.close();
  try {
    const stats = assertUnchanged(working, working.stats);
    // A rename would get past a read-only file.
    accessSync(forFs(working.file), constants.W_OK);
    // A rename gives the file the name as it is spelled here, and Git may spell it in another case.
    const target = folder + nameOnDisk(working.file);
    try {
      writeNewFile(forFs(temporary), content, (fd) => {
        keepOwner(fd, stats);
        fchmodSync(fd, Number(stats.mode) & PERMISSION_BITS);
        fsyncSync(fd);
      });
      withRetries(() => {
        assertUnchanged(working, stats);
        renameSync(forFs(temporary), forFs(target));
      });
    } catch (error) {
      remove(temporary);
      throw error;
    }
  } catch (error) {
    throw failureOfFile(`write ${working.name()}`, error);
  }
}

function assertUnchanged(working: WorkingFile, earlier: BigIntStats | undefined): BigIntStats {
  const stats = lstatSync(forFs(working.file), { bigint: true, throwIfNoEntry: false });
  if (stats?.isFile() && isReachedByNoLink(working)) {
    const hasSameStats = !earlier || COMPARED_STATS.every((key) => stats[key] === earlier[key]);
    if (hasSameStats && hasSameBytes(working)) return stats;
  }
  const what = `${working.name()} changed while it was being fixed`;
  throw new FileFailure(`${what}, and was left as it is. Run again.`);
}

function isReachedByNoLink({ file, path }: WorkingFile): boolean {
  const root = file.slice(0, -path.length);
  const belowRoot = foldersAbove(path).filter((folder) => folder !== '');
  return belowRoot.every((folder) => isFolder(root + folder.slice(0, -1)));
}

/** Time stamps are coarse, so a file that is held whole is compared too. */
function hasSameBytes({ file, content, stats }: WorkingFile): boolean {
  const isHeldWhole = stats === undefined;
  return !isHeldWhole || readFileSync(forFs(file)).equals(content.read(0, content.size));
}

function keepOwner(fd: number, { uid, gid }: BigIntStats): void {
  // Only root may give a file away, but anyone may keep a group that they are in.
  for (const owner of [Number(uid), KEEP_AS_IT_IS]) {
    try {
      return fchownSync(fd, owner, Number(gid));
    } catch {
      continue;
    }
  }
}

/** On Windows, an editor, an indexer or a virus scanner often has a file open for a moment. */
export function withRetries(operation: () => void, platform = process.platform): void {
  const delays = platform === 'win32' ? RETRY_DELAYS : [];
  for (const delay of delays) {
    try {
      return operation();
    } catch (error) {
      if (!HELD_BY_ANOTHER.includes(codeOf(error))) throw error;
      sleep(delay);
    }
  }
  operation();
}
