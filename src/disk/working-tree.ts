import { constants, fstatSync, lstatSync, openSync, readSync, type BigIntStats } from 'node:fs';
import { codeOf } from '../failure';
import { contentOf, type Content } from '../text/content';
import { attempt, fileContent, IN_MEMORY, readAt } from './file-content';
import { folderOf, forFs } from './names';
import type { Spool } from './spool';

export interface WorkingFile {
  /** Absolute, and from the root. */
  file: string;
  path: string;
  content: Content;
  /** How a file that is too large to hold stood when it was opened. */
  stats?: BigIntStats;
}

export interface WorkingTree {
  /** A regular file that no link leads to. Its content lasts until the next read, as one buffer is reused. */
  read(path: string, spool: Spool): WorkingFile | undefined;
  /** Opens a path that no link leads to. What is there may be no regular file. */
  open(path: string): number | undefined;
  /** Whether a folder exists, and no link leads to it. */
  isRealFolder(folder: string): boolean;
}

// A named pipe would block the open. Windows has neither flag.
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
const NO_REGULAR_FILE = new Set([
  'ENOENT',
  'ENOTDIR',
  'EISDIR',
  'ELOOP',
  'EMLINK',
  'ENXIO',
  'EAGAIN',
  'ESPIPE',
  'EOPNOTSUPP',
]);

/** A file system may cut a read short at a block. One that ends inside a block has met the end of the file. */
export const mayBeCutShort = (size: number): boolean => size % 512 === 0;

export function workingTree(root: string): WorkingTree {
  const prefix = /(?:^|[\\/])$/.test(root) ? root : `${root}/`;
  const realFolders = new Map([['', true]]);
  let lastReal = '';
  let reused: Buffer | undefined;

  function isRealFolder(folder: string): boolean {
    let real = realFolders.get(folder);
    if (real === undefined)
      realFolders.set(
        folder,
        (real = isRealFolder(folderOf(folder)) && isFolder(prefix + folder.slice(0, -1))),
      );
    return real;
  }

  function open(path: string): number | undefined {
    const file = prefix + path;
    const folder = folderOf(path);
    if (folder !== lastReal && isRealFolder(folder)) lastReal = folder;
    if (folder !== lastReal || (!constants.O_NOFOLLOW && !lstatSync(forFs(file)).isFile()))
      return undefined;
    return openSync(forFs(file), FLAGS);
  }

  function load(path: string, spool: Spool): WorkingFile | undefined {
    const file = prefix + path;
    const fd = open(path);
    if (fd === undefined) return undefined;
    spool.hold(fd);
    // Most files fit, and then need no stat: a pipe or a folder fails the read. A write checks the whole file again.
    const size = readSync(fd, (reused ??= Buffer.allocUnsafeSlow(IN_MEMORY)), 0, IN_MEMORY, 0);
    if (!mayBeCutShort(size)) return { file, path, content: contentOf(reused.subarray(0, size)) };
    const stats = fstatSync(fd, { bigint: true });
    if (!stats.isFile()) return undefined;
    if (stats.size > IN_MEMORY)
      return { file, path, stats, content: fileContent(fd, Number(stats.size), path) };
    return {
      file,
      path,
      content: contentOf(reused.subarray(0, size + readAt(fd, reused.subarray(size), size))),
    };
  }

  return {
    open,
    isRealFolder,
    read(path, spool) {
      try {
        return load(path, spool);
      } catch (error) {
        if (NO_REGULAR_FILE.has(codeOf(error) ?? '')) return undefined;
        return attempt(`read ${path}`, () => {
          throw error;
        });
      }
    },
  };
}

export function isFolder(file: string): boolean {
  return lstatSync(forFs(file), { throwIfNoEntry: false })?.isDirectory() === true;
}
