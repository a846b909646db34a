// The extensions that more than one table names.
import { fileNameOf } from '../folders';

export const POWERSHELL_EXTENSIONS = ['ps1', 'psm1', 'psd1'];
export const SHELL_EXTENSIONS = ['sh', 'bash', 'zsh', 'ksh'];
export const PASCAL_EXTENSIONS = ['pas', 'dpr', 'dpk', 'lpr'];
export const C_EXTENSIONS = ['c', 'cc', 'cpp', 'cxx', 'h', 'hh', 'hpp', 'hxx', 'inl', 'ipp', 'ixx'];
export const ASP_NET_EXTENSIONS = ['aspx', 'ascx', 'master', 'asax', 'ashx', 'asmx'];
export const JSP_EXTENSIONS = ['jsp', 'jspf', 'jspx', 'tag'];
export const PROSE_EXTENSIONS = ['md', 'markdown', 'txt', 'rst', 'adoc'];

/** In lower case, with no dot. */
export function extensionOf(path: string): string {
  for (let index = path.length - 1; index >= 0 && path[index] !== '/'; index--) {
    if (path[index] === '.') return path.slice(index + 1).toLowerCase();
  }
  return '';
}

/** `*.jsp` for a file with an extension. */
export function globOfType(path: string): string | undefined {
  return /[^/](\.\w+)$/.exec(path)?.[1]?.replace('.', '*.');
}

const SOURCE_CODE = new Set([
  ...C_EXTENSIONS,
  ...PASCAL_EXTENSIONS,
  ...POWERSHELL_EXTENSIONS,
  ...SHELL_EXTENSIONS,
  ...[
    'ino',
    'cu',
    'm',
    'mm',
    'idl',
    'glsl',
    'hlsl',
    'asm',
    's',
    'a51',
    'v',
    'vh',
    'sv',
    'vhd',
    'vhdl',
  ],
  ...[
    'java',
    'groovy',
    'scala',
    'kt',
    'kts',
    'cs',
    'vb',
    'fs',
    'go',
    'rs',
    'swift',
    'dart',
    'proto',
  ],
  ...[
    'js',
    'mjs',
    'cjs',
    'jsx',
    'ts',
    'tsx',
    'as',
    'css',
    'php',
    'pl',
    'pm',
    'cgi',
    't',
    'py',
    'pyi',
  ],
  ...[
    'rb',
    'lua',
    'r',
    'tcl',
    'sql',
    'lsp',
    'lisp',
    'scm',
    'ml',
    'prg',
    'prw',
    'prx',
    'tlpp',
    'ch',
  ],
]);

export function isSourceCode(extension: string): boolean {
  return SOURCE_CODE.has(extension);
}

// The lines of .gitattributes that we advise or write.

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
