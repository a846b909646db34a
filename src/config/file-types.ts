import type { Policy } from '../rules/policy';
import { headOf } from '../text/blocks';
import type { Syntax } from '../text/declaration';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';

export interface FileType {
  name: string;
  /** What this type changes in the weaker settings. */
  exception(policy: Policy): Partial<Policy>;
}

const bomNotForbidden = ({ bom }: Policy): Partial<Policy> =>
  bom === 'forbid' ? { bom: 'allow' } : {};
const neverBom = ({ encoding }: Policy): Partial<Policy> => ({
  bom: 'forbid',
  ...(encoding.some(isWide) && {
    encoding: encoding.every(isWide) ? ['utf-8'] : encoding.filter((name) => !isWide(name)),
  }),
});

// docs/settings.md gives the reason for each.
const POWERSHELL: FileType = {
  name: 'PowerShell script',
  exception: (policy) => ({ ...bomNotForbidden(policy), bomOnConversion: true }),
};
const SHELL: FileType = {
  name: 'shell script',
  exception: (policy) => ({ ...neverBom(policy), newline: 'lf' }),
};
const TYPES: [RegExp, FileType][] = [
  [/^ps[md]?1$/, POWERSHELL],
  [
    /^[ct]sv$/,
    {
      name: 'table',
      exception: (policy) => ({ ...bomNotForbidden(policy), dataEndings: 'quoted' }),
    },
  ],
  [
    /^(?:sln|.*proj|filters|props|targets|resx|xaml)$/,
    { name: 'Visual Studio file', exception: bomNotForbidden },
  ],
  [
    /^(?:rc2?|mc|reg|in[fx]|vbs|strings)$/,
    {
      name: 'resource file',
      exception: () => ({ alsoAccepts: 'any', bom: 'allow', wideBom: 'allow' }),
    },
  ],
  [
    /^(?:bat|cmd)$/,
    {
      name: 'batch file',
      exception: (policy) => ({
        ...neverBom(policy),
        alsoAccepts: 'legacy',
        mixedBecomes: 'crlf',
        ...(policy.newline === 'lf' && { newline: 'consistent' }),
      }),
    },
  ],
  [/^properties$/, { name: 'Java properties', exception: () => ({ alsoAccepts: 'legacy' }) }],
  [/^(?:ba)?sh$/, SHELL],
  [/^gitignore$/, { name: '.gitignore', exception: () => ({ dataEndings: 'icon' }) }],
];

const SYNTAXES = new Map(
  Object.entries({
    xml: 'xml xsd xsl xslt svg xaml resx plist',
    html: 'htm html shtml xhtml',
    python: 'py pyw pyi',
    ruby: 'rb rake gemspec',
    css: 'css scss less',
    po: 'po pot',
  }).flatMap(([syntax, extensions]) =>
    extensions.split(' ').map((extension) => [extension, syntax as Syntax] as const),
  ),
);
const SIGNABLE = new Set('ps1 psm1 psd1 psc1 ps1xml cdxml vbs js wsf'.split(' '));
const BYTES_ARE_DATA = 'patch diff eml mbox mht mhtml rtf';
const BINARY =
  'png jpg jpeg gif bmp ico cur icns webp avif heic tif tiff psd mp3 mp4 m4a mov avi mkv webm wav ogg flac wma wmv zip gz tgz bz2 xz zst 7z rar tar jar war nupkg whl ' +
  'cab msi iso dmg pdf doc docx xls xlsx ppt pptx odt ods exe dll so dylib o class pyc wasm bin ttf otf woff woff2 eot pfx p12 der snk sqlite';
const SKIPPED = new Set(`${BYTES_ARE_DATA} ${BINARY}`.split(' '));

export function extensionOf(path: string): string {
  for (let index = path.length - 1; index >= 0 && path[index] !== '/'; index--)
    if (path[index] === '.') return path.slice(index + 1).toLowerCase();
  return '';
}

export const isSkippedType = (extension: string): boolean => SKIPPED.has(extension);

/** The program that a `#!/…` first line names, as far as it matters here. */
export type Interpreter = 'python' | 'ruby' | 'other';

export function interpreterOf({ text }: Profile): Interpreter | undefined {
  const head = headOf(text, 100);
  if (head[0] !== 0xef && head[1] !== 0x21) return undefined;
  const line = /^\ufeff*#! *\/(.*)/.exec(head.toString('utf8', 0, 100))?.[1];
  return line === undefined
    ? undefined
    : ((/python|ruby/.exec(line)?.[0] as Interpreter | undefined) ?? 'other');
}

export function fileTypeOf(
  extension: string,
  interpreter: Interpreter | undefined,
): FileType | undefined {
  const type = TYPES.find(([pattern]) => pattern.test(extension))?.[1];
  return interpreter && type !== POWERSHELL ? SHELL : type;
}

/** What a file's type says of its contents, whatever the settings are. */
export function traitsOf(
  extension: string,
  interpreter: Interpreter | undefined,
): Pick<Policy, 'syntax' | 'signable'> {
  return {
    syntax: SYNTAXES.get(extension) ?? (interpreter === 'other' ? undefined : interpreter),
    signable: SIGNABLE.has(extension),
  };
}
