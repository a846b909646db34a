// The extensions that more than one table names.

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
