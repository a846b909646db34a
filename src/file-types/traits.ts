// Looks a file up in the tables of this folder.
import { remember } from '../remember';
import { headOf } from '../text/blocks';
import { BOM, startsWith } from '../text/bytes';
import type { Profile } from '../text/profile';
import { isSignable } from './skipped';
import { syntaxOfExtension, type Syntax } from './syntaxes';
import { FILE_TYPES, POWERSHELL, SHELL, type FileType } from './table';

/** What the tables say of a file. Files that are alike share one such object. */
export interface Traits {
  type: FileType | undefined;
  syntax: Syntax | undefined;
  signable: boolean;
}

/** The program that a first line of `#!/…` names, as far as it matters here. */
export type Interpreter = 'python' | 'ruby' | 'other';

const SHEBANG = Buffer.from('#!');
/** Rust's `#![…]` is no such line. */
const SHEBANG_LINE = /^\ufeff*#! *\/(.*)/;
const LONGEST_SHEBANG_LINE = 100;

/** In lower case, with no dot. */
export function extensionOf(path: string): string {
  for (let index = path.length - 1; index >= 0 && path[index] !== '/'; index--) {
    if (path[index] === '.') return path.slice(index + 1).toLowerCase();
  }
  return '';
}

export function mayNameInterpreter(head: Buffer): boolean {
  return startsWith(head, SHEBANG) || startsWith(head, BOM);
}

export function interpreterOf({ text }: Profile): Interpreter | undefined {
  const head = headOf(text, LONGEST_SHEBANG_LINE);
  if (!mayNameInterpreter(head)) return undefined;
  const command = SHEBANG_LINE.exec(head.toString('utf8', 0, LONGEST_SHEBANG_LINE))?.[1];
  if (command === undefined) return undefined;
  const known = /python|ruby/.exec(command)?.[0];
  return known === 'python' || known === 'ruby' ? known : 'other';
}

export function traitsOfFile(path: string, profile: Profile): Traits {
  return traitsOf(extensionOf(path), interpreterOf(profile));
}

const knownTraits = new Map<string, Traits>();

export function traitsOf(extension: string, interpreter?: Interpreter): Traits {
  const key = interpreter ? `${extension}/${interpreter}` : extension;
  return remember(knownTraits, key, () => {
    const byExtension = FILE_TYPES.find((type) => hasExtension(type, extension));
    const syntaxOfInterpreter = interpreter === 'other' ? undefined : interpreter;
    return {
      type: interpreter && byExtension !== POWERSHELL ? SHELL : byExtension,
      syntax: syntaxOfExtension(extension) ?? syntaxOfInterpreter,
      signable: isSignable(extension),
    };
  });
}

function hasExtension({ extensions }: FileType, extension: string): boolean {
  return extensions.some((own) =>
    own.startsWith('*') ? extension.endsWith(own.slice(1)) : extension === own,
  );
}
