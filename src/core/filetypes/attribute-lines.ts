// The lines of .gitattributes that we advise or write.
import { fileNameOf } from '../folders';
import { extensionOf, globOfType, SHELL_EXTENSIONS } from './extensions';

/** Every file with one of these needs LF. Any other script is named by its path. */
const ALWAYS_LF = [...SHELL_EXTENSIONS, 'vim', 'cron'];

/** A space would end a pattern, and these signs would make it a glob. */
function asLiteral(path: string): string {
  return path.replace(/[\s*[\\"]|\p{Cc}/gu, '?');
}

/** Matches the files of the same type, or else those of the same name. */
export function patternFor(path: string): string {
  return globOfType(path) ?? asLiteral(fileNameOf(path)).replace(/^[#!]/, '?');
}

/** The line that gives a script LF in every checkout. */
export function attributeLineFor(path: string): string {
  const ofType = ALWAYS_LF.includes(extensionOf(path)) ? globOfType(path) : undefined;
  return `${ofType ?? `/${asLiteral(path)}`} text eol=lf`;
}
