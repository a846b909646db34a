// The one table of what each type's reader needs. `inspect` and docs/file-types.md come from it.
import type { NEEDS } from './needs';

export interface FileType {
  name: string;
  /** In lower case. One that starts with a star matches by its end. */
  extensions: string[];
  needs: keyof typeof NEEDS;
  why: string;
}

export const POWERSHELL: FileType = {
  name: 'PowerShell script',
  extensions: ['ps1', 'psm1', 'psd1'],
  needs: 'ansi-unless-bom',
  why: 'Windows PowerShell 5.1 reads a script with no BOM as ANSI, but a BOM breaks `irm … | iex`.',
};

/** Any file that starts with `#!/` is of this type too, unless it is a PowerShell script. */
export const SHELL: FileType = {
  name: 'shell script',
  extensions: ['sh', 'bash'],
  needs: 'bare-lf',
  why: 'The kernel reads the first line as bytes, and takes a CR for a part of the command.',
};

export const FILE_TYPES: FileType[] = [
  POWERSHELL,
  SHELL,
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
    extensions: ['rc', 'rc2', 'mc', 'reg', 'inf', 'inx', 'vbs', 'strings'],
    needs: 'any-encoding',
    why: 'Their readers want UTF-16 or the ANSI code page.',
  },
  {
    name: 'batch file',
    extensions: ['bat', 'cmd'],
    needs: 'code-page-and-crlf',
    why: 'cmd reads the OEM code page, trips on a BOM, and can miss labels in a file with LF.',
  },
  {
    name: 'Java properties',
    extensions: ['properties'],
    needs: 'code-page',
    why: 'Java reads them as ISO-8859-1, in which any bytes are valid.',
  },
  {
    name: '.gitignore',
    extensions: ['gitignore'],
    needs: 'icon-line',
    why: "They are a part of the name that macOS gives to a folder's icon.",
  },
];
