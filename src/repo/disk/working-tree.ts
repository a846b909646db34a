import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  type BigIntStats,
} from 'node:fs';
import { codeOf } from '../../core/failure';
import { folderOf } from '../../core/folders';
import { forFs } from '../paths';
import { once, remember } from '../../core/remember';
import { contentOf, type Content } from '../../core/text/content';
import { failureOfFile } from './attempt';
import { fileContent, IN_MEMORY, mayBeCutShort, readInto } from './file-content';
import { isFolder } from './lookup';

export interface WorkingFile {
  /** Its absolute path, its path from the root, and its name in a message. */
  file: string;
  path: string;
  name(): string;
  content: Content;
  /** Whether Git has it, and would itself replace it by a new file. */
  isTracked?: boolean;
  /** How a file that is too large to hold stood when it was opened. */
  stats?: BigIntStats;
  /** Only such a large file is still open. It does no harm to call this twice. */
  close(): void;
}

/** The files under a root. No link is followed, in a file's place or in a folder's. */
export interface WorkingTree {
  /** Gives nothing where there is no regular file. The content lasts until the next read. */
  read(path: string): WorkingFile | undefined;
  /** Fills a buffer from a position, as far as the file goes. Gives nothing on any failure. */
  tryReadInto(path: string, buffer: Buffer, position: number): Buffer | undefined;
  isRealFolder(folder: string): boolean;
}

// Without O_NONBLOCK, a named pipe would block the open. Windows has neither of the two flags.
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
const MISSING = ['ENOENT', 'ENOTDIR'];
const A_LINK = ['ELOOP', 'EMLINK'];
const A_FOLDER_PIPE_OR_SOCKET = ['EISDIR', 'ENXIO', 'EAGAIN', 'ESPIPE', 'EOPNOTSUPP'];
const NO_REGULAR_FILE = new Set([...MISSING, ...A_LINK, ...A_FOLDER_PIPE_OR_SOCKET]);

/** `nameOf` gives the name of a path in a message. */
export function workingTree(root: string, nameOf = (path: string) => path): WorkingTree {
  const prefix = /(?:^|[\\/])$/.test(root) ? root : `${root}/`;
  const realFolders = new Map([['', true]]);
  const reusedBuffer = once(() => Buffer.allocUnsafeSlow(IN_MEMORY));
  // Files come folder by folder, and comparing with the last one is quicker than the map.
  let lastRealFolder = '';

  function isRealFolder(folder: string): boolean {
    const look = () => isRealFolder(folderOf(folder)) && isFolder(prefix + folder.slice(0, -1));
    return remember(realFolders, folder, look);
  }

  function open(path: string): number | undefined {
    const folder = folderOf(path);
    if (folder !== lastRealFolder && !isRealFolder(folder)) return undefined;
    lastRealFolder = folder;
    const file = forFs(prefix + path);
    if (!constants.O_NOFOLLOW && !lstatSync(file).isFile()) return undefined;
    return openSync(file, FLAGS);
  }

  function load(path: string, fd: number): Pick<WorkingFile, 'content' | 'stats'> | undefined {
    const buffer = reusedBuffer();
    // Most files fit, and then need no stat: a pipe or a folder fails the read.
    const size = readSync(fd, buffer, 0, buffer.length, 0);
    if (!mayBeCutShort(size)) return { content: contentOf(buffer.subarray(0, size)) };
    const stats = fstatSync(fd, { bigint: true });
    if (!stats.isFile()) return undefined;
    if (stats.size <= IN_MEMORY) return { content: contentOf(readInto(fd, buffer, 0)) };
    return { stats, content: fileContent(fd, Number(stats.size), nameOf(path)) };
  }

  function read(path: string): WorkingFile | undefined {
    const fd = open(path);
    if (fd === undefined) return undefined;
    const close = once(() => closeSync(fd));
    let loaded: ReturnType<typeof load>;
    try {
      loaded = load(path, fd);
    } finally {
      if (!loaded?.stats) close();
    }
    return loaded && { file: prefix + path, path, name: () => nameOf(path), close, ...loaded };
  }

  return {
    isRealFolder,
    read(path) {
      try {
        return read(path);
      } catch (error) {
        if (NO_REGULAR_FILE.has(codeOf(error))) return undefined;
        throw failureOfFile(`read ${nameOf(path)}`, error);
      }
    },
    tryReadInto(path, buffer, position) {
      let fd: number | undefined;
      try {
        fd = open(path);
        return fd === undefined ? undefined : readInto(fd, buffer, position);
      } catch {
        return undefined;
      } finally {
        if (fd !== undefined) closeSync(fd);
      }
    },
  };
}
