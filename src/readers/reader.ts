// Looks up what the program that opens a file needs, in the tables of this folder.
import { recentOnly, remember } from '../remember';
import type { DataEndings } from '../text/endings';
import type { Profile } from '../text/profile';
import { extensionOf, POWERSHELL_EXTENSIONS, SHELL_EXTENSIONS } from './extensions';
import { interpreterOf, type Interpreter } from './interpreter';
import type { Surroundings } from './looks';
import { NEEDS, type Needs } from './needs';
import { isSignable } from './skipped';
import { syntaxOfExtension, type Syntax } from './syntaxes';
import { FILE_TYPES, type FileType } from './table';

/** Files that are alike share one such object. */
export type Reader = Readonly<{
  /** The rows that hold, in the order of the table. */
  types: FileType[];
  /** How it is told a file's encoding. */
  syntax: Syntax | undefined;
  dataEndings: DataEndings;
  /** The file is not checked at all, or only its encoding is. */
  isSkipped: boolean;
  isOnlyRecoded: boolean;
  hasEscapes: boolean;
  /** The file is a script that may carry a signature block. */
  signable: boolean;
  /** Only a plain space parts two words, as in a script or YAML. */
  partsAtSpaces: boolean;
  /** A shell runs the file. One for Python or Perl starts as well with CRLF, if it is named. */
  isShell: boolean;
  /** The row that says which form it misreads, though the settings may pass that. */
  misreads: FileType | undefined;
}>;

const SCRIPTS_AND_YAML = [
  ...['bat', 'cmd', 'yml', 'yaml'],
  ...SHELL_EXTENSIONS,
  ...POWERSHELL_EXTENSIONS,
];

/** One need of a reader, and the row that states it. A later row wins. */
export function needOf<Key extends keyof Needs>(
  { types }: Pick<Reader, 'types'>,
  key: Key,
): { value: NonNullable<Needs[Key]>; type: FileType } | undefined {
  for (const type of types.toReversed()) {
    const needs: Needs = NEEDS[type.needs];
    const value = needs[key];
    if (value !== undefined) return { value, type };
  }
  return undefined;
}

/** Without the project, the rows that only matter for a BOM or another encoding are left out. */
export function readerOf(path: string, profile: Profile, project?: Surroundings): Reader {
  return lookUp(path, profile, project, true);
}

/** Enough to tell that a file has no finding. */
export function readerAtAGlance(path: string, profile: Profile): Reader {
  return lookUp(path, profile, undefined, false);
}

const byExtension = new Map<string, Reader>();

/** What holds for an extension at most: its rows still wait for their looks. */
export function readerOfExtension(extension: string): Reader {
  return remember(byExtension, extension, () => {
    const types = FILE_TYPES.filter((type) => hasExtension(type, extension));
    return makeReader(extension, types, undefined);
  });
}

const known = new Map<string, Map<number, Reader>>();
const interpreters = recentOnly<Profile, Interpreter | null>();
const INTERPRETERS = [undefined, 'other', 'python', 'ruby'];

function lookUp(
  path: string,
  profile: Profile,
  project: Surroundings | undefined,
  softens: boolean,
): Reader {
  const extension = extensionOf(path);
  const possible = readerOfExtension(extension);
  const interpreter =
    remember(interpreters, profile, () => interpreterOf(profile) ?? null) ?? undefined;
  const candidate = { path, extension, profile, interpreter, project };
  // One bit for each row, in a number, since a large tree asks this for every file.
  let rows = 0;
  possible.types.forEach(({ look }, index) => {
    if (!look || ((softens || !look.onlySoftens) && look.holds(candidate))) rows |= 1 << index;
  });
  const key = rows * INTERPRETERS.length + INTERPRETERS.indexOf(interpreter);
  const variants = remember(known, extension, () => new Map<number, Reader>());
  return remember(variants, key, () => {
    const types = possible.types.filter((_, index) => rows & (1 << index));
    return makeReader(extension, types, interpreter);
  });
}

/** A tree has hundreds of extensions, and the rules run once for each reader. */
const distinctReaders = new Map<string, Reader>();

function makeReader(
  extension: string,
  types: FileType[],
  interpreter: Interpreter | undefined,
): Reader {
  const checks = needOf({ types }, 'checks')?.value;
  const isShell = types.some(
    ({ needs, extensions }) =>
      needs === 'bare-lf' && (extensions !== undefined || extension === ''),
  );
  const traits = {
    syntax: syntaxOfExtension(extension) ?? (interpreter === 'other' ? undefined : interpreter),
    dataEndings: needOf({ types }, 'dataEndings')?.value,
    isSkipped: checks === 'nothing',
    isOnlyRecoded: checks === 'only-encoding',
    hasEscapes: needOf({ types }, 'hasEscapes') !== undefined,
    signable: isSignable(extension),
    partsAtSpaces: SCRIPTS_AND_YAML.includes(extension) || interpreter !== undefined || isShell,
    isShell,
  };
  const misreads = types.findLast((type) => type.misreads !== undefined);
  const key = JSON.stringify([types.map((type) => FILE_TYPES.indexOf(type)), traits]);
  return remember(distinctReaders, key, () => ({ types, misreads, ...traits }));
}

function hasExtension({ extensions }: FileType, extension: string): boolean {
  if (!extensions) return true;
  return extensions.some((own) =>
    own.startsWith('*') ? extension.endsWith(own.slice(1)) : extension === own,
  );
}
