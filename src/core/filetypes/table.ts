// The one table of what each type's reader needs. `inspect`, the messages and docs/file-types.md
// come from it. Every row that holds for a file applies, and a later one wins.
import { CONDITIONS, type Condition } from './conditions';
import {
  ASP_NET_EXTENSIONS,
  C_EXTENSIONS,
  PASCAL_EXTENSIONS,
  POWERSHELL_EXTENSIONS,
  SHELL_EXTENSIONS,
} from './extensions';
import type { MISREADINGS } from './misreadings';
import { NEEDS } from './needs';

export interface FileType {
  name: string;
  /** In lower case. `*proj` matches by its end. With none, any file may be of this type. */
  extensions?: string[];
  /** What else must be true of the file. */
  condition?: Condition;
  needs: keyof typeof NEEDS;
  /** The form that `misread` reports. */
  misreads?: keyof typeof MISREADINGS;
  why: string;
}

const PASCAL = {
  name: 'Pascal',
  needs: 'one-reader-needs-bom',
  why:
    'Delphi and Free Pascal read a file with no BOM in the ANSI code page. Delphi 7 cannot read ' +
    'a BOM, and after one Free Pascal changes the type of every literal.',
} as const;
const INI = {
  name: 'INI file',
  needs: 'same-encoding',
  why: 'Windows reads an INI file as ANSI or UTF-16, and other programs read it as UTF-8.',
} as const;
const IN_UTF_8 = [
  ...['cs', 'vb', 'fs', 'go', 'rs', 'py', 'pyi', 'rb', 'kt', 'kts', 'swift', 'dart', 'ex', 'exs'],
  ...['hs', 'jl', 'zig', 'ts', 'tsx', 'jsx', 'mjs', 'cjs', 'vue', 'svelte', 'razor', 'proto', 'tf'],
];
const BATCH = { name: 'batch file', extensions: ['bat', 'cmd'] };
const SHELL = {
  name: 'shell script',
  needs: 'bare-lf',
  why: 'The kernel reads the first line as bytes, and takes a CR for a part of the command.',
} as const;
const SHELL_STARTUP_FILES = [
  ...['bashrc', 'bash_profile', 'bash_login', 'bash_logout', 'bash_aliases'],
  ...['zshrc', 'zshenv', 'zprofile', 'zlogin', 'kshrc'],
];
const STARTUP_WHY = 'A shell runs it as it starts, and takes a CR for a part of the command.';
const CALENDAR = { name: 'calendar or contact card', extensions: ['ics', 'vcf'] };
const PATCH = { name: 'patch', extensions: ['patch', 'diff'] };
const TEST_DATA = {
  name: 'test data',
  needs: 'exact-bytes',
  why: 'The odd bytes are often what the test is about.',
} as const;

export const FILE_TYPES: FileType[] = [
  {
    name: 'data in UTF-8',
    extensions: ['json', 'jsonc', 'json5', 'ipynb', 'yml', 'yaml', 'toml'],
    needs: 'utf-8',
    why: 'The specification of its format makes UTF-8 the default.',
  },
  {
    name: 'source code in UTF-8',
    extensions: IN_UTF_8,
    needs: 'utf-8',
    why: 'The compiler or interpreter of its language reads UTF-8 by default.',
  },
  {
    name: 'XML',
    condition: CONDITIONS.xml,
    needs: 'utf-8',
    why: 'A parser reads UTF-8, unless the declaration names another encoding.',
  },
  {
    name: 'text with escapes',
    extensions: ['json', 'ipynb', 'properties'],
    needs: 'escapes',
    why: 'Tools write damaged characters as escapes too.',
  },
  {
    name: 'PowerShell script',
    extensions: POWERSHELL_EXTENSIONS,
    needs: 'ansi-unless-bom',
    misreads: 'no-bom',
    why:
      'Windows PowerShell 5.1 reads a script with no BOM as ANSI, but a BOM breaks ' +
      '`irm … | iex`.',
  },
  {
    name: 'PowerShell script for Unix',
    extensions: ['ps1'],
    condition: CONDITIONS.shebangBeyondAscii,
    needs: 'gains-no-bom',
    why: 'The kernel sees no `#!` after a BOM, but Windows PowerShell 5.1 needs one for UTF-8.',
  },
  { ...PASCAL, extensions: PASCAL_EXTENSIONS },
  {
    ...PASCAL,
    extensions: PASCAL_EXTENSIONS,
    condition: CONDITIONS.wide,
    needs: 'ansi-unless-bom',
  },
  { ...PASCAL, extensions: ['inc'], condition: CONDITIONS.besidePascal },
  {
    name: 'Pascal for Delphi 7',
    extensions: [...PASCAL_EXTENSIONS, 'inc'],
    condition: CONDITIONS.underOldDelphi,
    needs: 'same-encoding',
    why: 'Delphi 7 and older read only the ANSI code page, and stop at a BOM.',
  },
  {
    name: 'C and C++ under CMake',
    extensions: C_EXTENSIONS,
    condition: CONDITIONS.underCmakeForMsvc,
    needs: 'one-reader-needs-bom',
    why: 'MSVC reads a file with no BOM in the ANSI code page, and other compilers build it too.',
  },
  {
    name: 'C and C++ under Visual Studio',
    extensions: C_EXTENSIONS,
    condition: CONDITIONS.underVisualCpp,
    needs: 'ansi-unless-bom',
    why: 'MSVC reads a file with no BOM in the ANSI code page.',
  },
  {
    name: 'NSIS script',
    extensions: ['nsi', 'nsh', 'nlf'],
    needs: 'ansi-unless-bom',
    misreads: 'no-bom',
    why: 'makensis reads a file with no BOM in the ANSI code page.',
  },
  {
    name: 'Inno Setup script',
    extensions: ['iss', 'isl'],
    needs: 'ansi-unless-bom',
    why: 'All but the latest releases of Inno Setup know UTF-8 only by its BOM.',
  },
  {
    name: 'AutoHotkey or AutoIt script',
    extensions: ['ahk', 'au3'],
    needs: 'ansi-unless-bom',
    why: 'AutoHotkey 1 reads a script with no BOM as ANSI, and AutoIt can only guess.',
  },
  {
    name: 'ASP.NET page',
    extensions: ASP_NET_EXTENSIONS,
    needs: 'ansi-unless-bom',
    why: "ASP.NET reads a page with no BOM in the server's ANSI code page.",
  },
  {
    name: 'Razor view of the .NET Framework',
    extensions: ['cshtml', 'vbhtml'],
    condition: CONDITIONS.underDotNetFramework,
    needs: 'ansi-unless-bom',
    why: "ASP.NET reads a view with no BOM in the server's ANSI code page.",
  },
  {
    name: "pip's requirements",
    extensions: ['txt'],
    condition: CONDITIONS.requirements,
    needs: 'ansi-unless-bom',
    why: "Before version 25, pip reads a file with no BOM in the system's code page.",
  },
  {
    name: 'T-SQL script',
    extensions: ['sql'],
    condition: CONDITIONS.transactSql,
    needs: 'ansi-unless-bom',
    why: 'sqlcmd reads a script with no BOM in the current code page.',
  },
  {
    name: 'Paradox localisation',
    extensions: ['yml'],
    condition: CONDITIONS.localisation,
    needs: 'always-bom',
    why: 'The games skip a localisation file that has no BOM.',
  },
  {
    name: 'table',
    extensions: ['csv', 'tsv'],
    needs: 'quoted-lines',
    why: 'Excel needs the BOM. It ends rows with CRLF, and the lines in a cell with LF.',
  },
  {
    name: 'Visual Studio file',
    extensions: ['sln', '*proj', 'filters', 'props', 'targets', 'resx', 'xaml'],
    needs: 'may-have-bom',
    why: 'Visual Studio writes the BOM back each time it saves the file.',
  },
  {
    name: 'resource file',
    extensions: ['rc', 'rc2', 'mc', 'inf', 'inx', 'strings'],
    needs: 'any-encoding',
    why: 'Their readers want UTF-16 or the ANSI code page.',
  },
  {
    name: 'registry file or VBScript',
    extensions: ['reg', 'vbs'],
    needs: 'any-encoding',
    misreads: 'utf-8-bom',
    why: 'regedit and Windows Script Host read UTF-16 or the ANSI code page.',
  },
  {
    name: 'scheduled task',
    extensions: ['xml'],
    condition: CONDITIONS.scheduledTask,
    needs: 'utf-16',
    why: 'Task Scheduler exports UTF-16, and `schtasks` refuses UTF-8.',
  },
  {
    ...BATCH,
    needs: 'code-page-and-crlf',
    misreads: 'no-chcp',
    why: 'cmd reads the OEM code page, trips on a BOM, and can miss labels in a file with LF.',
  },
  {
    ...BATCH,
    condition: CONDITIONS.notAscii,
    needs: 'only-crlf',
    why: 'cmd loses its place in a file that has both LF and characters of several bytes.',
  },
  {
    name: 'VB6 or VBA module',
    extensions: ['bas', 'cls', 'frm', 'ctl', 'dsr', 'dob', 'pag', 'vbp', 'vbg'],
    condition: CONDITIONS.visualBasic,
    needs: 'code-page-and-crlf',
    why: 'The Visual Basic editor imports only the ANSI code page, with CRLF.',
  },
  {
    name: 'HTML Help project',
    extensions: ['hhc', 'hhk', 'hhp'],
    needs: 'code-page-and-crlf',
    why: 'The HTML Help compiler knows no Unicode.',
  },
  {
    name: 'HTML Help page',
    extensions: ['htm', 'html'],
    condition: CONDITIONS.underHtmlHelp,
    needs: 'same-encoding',
    why: 'The HTML Help compiler reads titles and search words in the ANSI code page.',
  },
  {
    name: 'Visual C++ 6 project',
    extensions: ['dsp', 'dsw'],
    needs: 'code-page-and-crlf',
    why: 'Visual C++ 6 opens only the ANSI code page, with CRLF.',
  },
  { ...CALENDAR, needs: 'crlf', why: 'RFC 5545 and RFC 6350 demand CRLF.' },
  {
    ...CALENDAR,
    condition: CONDITIONS.foldedInsideCharacter,
    needs: 'as-bytes',
    why: 'RFC 5545 and RFC 6350 tell a reader to join such lines before it decodes them.',
  },
  {
    name: 'Java properties',
    extensions: ['properties'],
    needs: 'code-page',
    why: 'Java reads them as ISO-8859-1, in which any bytes are valid.',
  },
  { ...INI, extensions: ['ini'], condition: CONDITIONS.notAsciiNorForPhp },
  { ...INI, extensions: ['ini'], condition: CONDITIONS.wideBeyondAscii, needs: 'utf-16' },
  { ...INI, extensions: ['dat', 'lng'], condition: CONDITIONS.iniByContent },
  {
    name: 'classic ASP page',
    extensions: ['asp', 'asa'],
    condition: CONDITIONS.notAscii,
    needs: 'same-encoding',
    why: "IIS reads an ASP page in the server's ANSI code page, unless `@CODEPAGE` names another.",
  },
  {
    name: 'AutoCAD menu',
    extensions: ['mnu', 'mns', 'mnl'],
    condition: CONDITIONS.notAscii,
    needs: 'same-encoding',
    why: 'The releases of AutoCAD that use these files read them in the ANSI code page.',
  },

  {
    name: '.gitignore',
    extensions: ['gitignore'],
    needs: 'icon-line',
    why: "They are a part of the name that macOS gives to a folder's icon.",
  },
  {
    name: 'crontab',
    condition: CONDITIONS.crontab,
    needs: 'reads-lf',
    misreads: 'crlf',
    why: 'cron takes a CR for a part of the command.',
  },
  {
    name: 'Vim script',
    extensions: ['vim', 'vimrc'],
    needs: 'reads-lf',
    misreads: 'crlf',
    why: 'Outside Windows, Vim takes a CR for a part of the command.',
  },
  {
    name: 'Dockerfile',
    condition: CONDITIONS.dockerfile,
    needs: 'reads-lf',
    misreads: 'crlf-in-heredoc',
    why: 'Docker hands the lines of a heredoc to the shell with their CRs.',
  },
  { ...SHELL, extensions: SHELL_EXTENSIONS },
  { ...SHELL, extensions: SHELL_STARTUP_FILES, why: STARTUP_WHY },
  { ...SHELL, extensions: ['profile'], condition: CONDITIONS.dotFile, why: STARTUP_WHY },
  { ...SHELL, condition: CONDITIONS.shebang },
  { ...SHELL, condition: CONDITIONS.husky, why: 'husky runs them with `sh`.' },
  {
    ...PATCH,
    condition: CONDITIONS.notWide,
    needs: 'no-check',
    why: 'Its exact bytes are its data.',
  },
  {
    ...PATCH,
    condition: CONDITIONS.wide,
    needs: 'only-utf-8',
    why: "Windows PowerShell's `git diff >` wrote it, and Git cannot apply it.",
  },
  { ...TEST_DATA, extensions: ['snap', 'golden'] },
  { ...TEST_DATA, condition: CONDITIONS.testData },
];
