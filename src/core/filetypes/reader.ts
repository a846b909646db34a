// Looks up what the program that opens a file needs, in the tables of this folder.
import { remember } from '../remember';
import { isUnicode, isWide } from '../text/encodings';
import type { DataEndings } from '../text/endings';
import type { Profile } from '../text/profile';
import { meets, type Surroundings } from './conditions';
import { extensionOf, POWERSHELL_EXTENSIONS, SHELL_EXTENSIONS } from './extensions';
import { interpreterOf, type Interpreter } from './interpreter';
import { NEEDS, type Needs } from './needs';
import { isSigned } from './skipped';
import { syntaxOfExtension, type Syntax } from './syntaxes';
import { FILE_TYPES, type FileType } from './table';

export type Reader = Readonly<{
  /** The rows for its extension, in the order of the table. */
  possible: FileType[];
  /** Whether one of those holds. That may take a look at the whole repository. */
  is(type: FileType): boolean;
  /** How it is told a file's encoding. */
  syntax: Syntax | undefined;
  dataEndings: DataEndings;
  /** The file is not checked at all, or only its encoding is. */
  isSkipped: boolean;
  isOnlyRecoded: boolean;
  hasEscapes: boolean;
  /** The file is a script with a signature block, which any change would void. */
  isSigned: boolean;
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
  { possible, is }: Pick<Reader, 'possible' | 'is'>,
  key: Key,
): { value: NonNullable<Needs[Key]>; type: FileType } | undefined {
  for (const type of possible.toReversed()) {
    const needs: Needs = NEEDS[type.needs];
    const value = needs[key];
    if (value !== undefined && is(type)) return { value, type };
  }
  return undefined;
}

/** The row that lets a file be in an encoding other than UTF-8, because its reader wants that. */
export function typeThatTakes(reader: Reader, encoding: string): FileType | undefined {
  const need = needOf(reader, 'takes');
  const isTaken = {
    any: encoding !== 'utf-8',
    legacy: !isUnicode(encoding),
    'utf-16': isWide(encoding),
    'only-utf-8': false,
  };
  return need && isTaken[need.value] ? need.type : undefined;
}

export function readerOf(path: string, profile: Profile, project: Surroundings): Reader {
  const extension = extensionOf(path);
  const interpreter = interpreterOf(profile);
  const candidate = { path, extension, profile, interpreter, project };
  const possible = possibleTypes(extension);
  const answers = new Map<FileType, boolean>();
  const is = (type: FileType) =>
    remember(answers, type, () => !type.condition || meets(candidate, type.condition));
  const rows = { possible, is };

  const checks = needOf(rows, 'checks')?.value;
  const isOfShell = ({ needs, extensions }: FileType) =>
    needs === 'bare-lf' && (extensions !== undefined || extension === '');
  const isShell = possible.some((type) => isOfShell(type) && is(type));
  return {
    possible,
    is,
    syntax: syntaxOf(extension, interpreter),
    dataEndings: needOf(rows, 'dataEndings')?.value,
    isSkipped: checks === 'nothing',
    isOnlyRecoded: checks === 'only-encoding',
    hasEscapes: needOf(rows, 'hasEscapes') !== undefined,
    isSigned: isSigned(extension, profile.text),
    partsAtSpaces: SCRIPTS_AND_YAML.includes(extension) || interpreter !== undefined || isShell,
    isShell,
    misreads: possible.findLast((type) => type.misreads !== undefined && is(type)),
  };
}

export function syntaxOf(extension: string, program: Interpreter | undefined): Syntax | undefined {
  return syntaxOfExtension(extension) ?? (program === 'other' ? undefined : program);
}

const typesByExtension = new Map<string, FileType[]>();

/** The rows for an extension, before their conditions are tested. */
export function possibleTypes(extension: string): FileType[] {
  return remember(typesByExtension, extension, () =>
    FILE_TYPES.filter((type) => hasExtension(type, extension)),
  );
}

function hasExtension({ extensions }: FileType, extension: string): boolean {
  if (!extensions) return true;
  return extensions.some((own) =>
    own.startsWith('*') ? extension.endsWith(own.slice(1)) : extension === own,
  );
}
