import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type BigIntStats,
} from 'node:fs';
import { codeOf, Failure } from '../failure';
import { chunks, type Content } from '../text/content';
import { attempt, writeAll } from './file-content';
import { temporaryName } from './leftovers';
import { folderOf, forFs } from './names';
import { isFolder, type WorkingFile } from './working-tree';

const RETRY_DELAYS = [10, 20, 50, 100, 200, 400, 800];

/** Replaces a file in one step, unless someone has saved it since it was read. */
export function replaceFile(working: WorkingFile, content: Content): void {
  const target = forFs(working.file);
  const temporary = forFs(folderOf(working.file) + temporaryName());
  attempt(`write ${working.path}`, () => {
    const stats = assertUnchanged(working);
    // A rename would get past a read-only file.
    accessSync(target, constants.W_OK);
    const fd = openSync(temporary, 'wx', 0o600);
    try {
      try {
        for (const chunk of chunks(content)) writeAll(fd, chunk);
        keepOwner(fd, stats);
        fchmodSync(fd, Number(stats.mode) & 0o7777);
        fsyncSync(fd);
      } finally {
        closeSync(fd);
      }
      withRetries(() => {
        assertUnchanged(working, stats);
        renameSync(temporary, target);
      });
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  });
}

function assertUnchanged(
  { file, path, content, stats: opened }: WorkingFile,
  earlier = opened,
): BigIntStats {
  const root = file.slice(0, -path.length);
  let isReal = true;
  for (let folder = folderOf(path); folder; folder = folderOf(folder))
    isReal &&= isFolder(root + folder.slice(0, -1));
  // Time stamps are coarse, so a file that is held whole is compared too.
  const isSame = (now: BigIntStats) =>
    !earlier ||
    (['ino', 'size', 'mtimeNs', 'mode'] as const).every((key) => now[key] === earlier[key]);
  const stats = lstatSync(forFs(file), { bigint: true, throwIfNoEntry: false });
  if (
    isReal &&
    stats?.isFile() &&
    isSame(stats) &&
    (opened || readFileSync(forFs(file)).equals(content.read(0, content.size)))
  )
    return stats;
  throw new Failure(`${path} changed while it was being fixed, and was left as it is. Run again`);
}

function keepOwner(fd: number, { uid, gid }: BigIntStats): void {
  // Only root may give a file away, but anyone may keep a group that they are in.
  for (const owner of [Number(uid), -1]) {
    try {
      return fchownSync(fd, owner, Number(gid));
    } catch {
      continue;
    }
  }
}

/** On Windows, an editor, indexer or virus scanner that has the file open fails a rename for a moment. */
export function withRetries(operation: () => void, platform = process.platform): void {
  for (const delay of platform === 'win32' ? RETRY_DELAYS : []) {
    try {
      return operation();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  operation();
}
