// Questions about what is on the disk.
import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../../core/failure';
import { forFs, nameOfBytes } from '../paths';
import { remember } from '../../core/remember';
import { attempt } from './attempt';

export function exists(path: string): boolean {
  return existsSync(path);
}

/** A link to a file counts. */
export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** A link to a folder does not count. */
export function isFolder(path: string): boolean {
  return lstatSync(forFs(path), { throwIfNoEntry: false })?.isDirectory() === true;
}

/** What is at a path itself, if anything. `name` is for the message. */
export function statsOf(path: string, name: string): Stats | undefined {
  return attempt(`read ${name}`, () => {
    try {
      return lstatSync(path);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return undefined;
      throw error;
    }
  });
}

export function realPath(path: string): string {
  return attempt(`read ${path}`, () => realpathSync.native(path));
}

/** Makes a test for whether a path leads to the same file, by a link or another spelling too. */
export function sameFileTester(file: string): (folder: string, path: string) => boolean {
  const own = statSync(file, { bigint: true });
  return (folder, path) => {
    const named = forFs(join(folder, path));
    const other = existsSync(named) ? statSync(named, { bigint: true }) : undefined;
    return other?.ino === own.ino && other.dev === own.dev && other.size === own.size;
  };
}

/** The bytes of a small file, if it is there. */
export function readIfPresent(file: string, name = file): Buffer | undefined {
  return existsSync(file) ? attempt(`read ${name}`, () => readFileSync(file)) : undefined;
}

export function listFolder(folder: string): { name: string; isFolder: boolean }[] {
  const options = { withFileTypes: true, encoding: 'buffer' } as const;
  const entries = attempt(`read ${folder}`, () => readdirSync(forFs(folder), options));
  return entries.map((entry) => ({
    name: nameOfBytes(entry.name as unknown as Buffer),
    isFolder: entry.isDirectory(),
  }));
}

/** The last name of a path that is no link, in the letter case that the disk has. */
export function nameOnDisk(file: string): string {
  // Linux gives a name back as it was asked for.
  if (process.platform === 'linux') return basename(file);
  try {
    return basename(realpathSync.native(file));
  } catch {
    // Some drives, such as RAM disks, cannot say.
    return basename(file);
  }
}

/**
 * Makes a function that spells an existing path as the disk does, and follows no link.
 * Windows and macOS open `SRC\A.TXT` for src/a.txt, but Git knows only the one spelling.
 */
export function spellAsOnDisk(cwd: string): (path: string) => string {
  const listings = new Map<string, Set<string>>();
  const spelled = new Map([[cwd, cwd]]);

  function spellName(folder: string, name: string): string {
    const names = remember(listings, folder, () => new Set(namesIn(folder)));
    if (names.has(name)) return name;
    // Windows also has short names, such as PROGRA~1.
    if (name.includes('~') && !lstatSync(join(folder, name)).isSymbolicLink()) {
      return nameOnDisk(join(folder, name));
    }
    return [...names].find((other) => other.toLowerCase() === name.toLowerCase()) ?? name;
  }

  function spell(path: string): string {
    if (dirname(path) === path) return path;
    return remember(spelled, path, () => {
      const folder = spell(dirname(path));
      return join(folder, spellName(folder, basename(path)));
    });
  }
  return spell;
}

/** A folder that is gone, or that may be entered but not listed, has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
