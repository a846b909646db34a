// The conditions of the rows that an extension alone does not settle.
import { isUtf8 } from 'node:buffer';
import { anyOf } from '../list';
import { headOf, wholeOf } from '../text/blocks';
import { fromLatin1 } from '../text/bytes';
import { isOneChunk } from '../text/content';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { bitOf, type Trait, type Traits } from '../text/traits';
import { PASCAL_EXTENSIONS, POWERSHELL_EXTENSIONS } from './extensions';
import type { Interpreter } from './interpreter';
import { isTestData } from './test-data';

/** What a condition may ask about the other files of a repository. */
export interface Surroundings {
  /** Outside a repository, the folders above the current one say nothing about a file. */
  ownPathOf(path: string): string;
  /** Whether the folder of a path holds a file with one of these extensions. */
  hasBeside(path: string, extensions: string[]): boolean;
  /** The same for that folder and all those above it. */
  hasAbove(path: string, extensions: string[]): boolean;
  /** Whether some Visual C++ project has its sources read in the ANSI code page. */
  isVisualCpp(): boolean;
  /** The same for a CMake project that provides for MSVC. */
  isCmakeForMsvc(): boolean;
  /** Whether a `web.config` in the folder of a path, or above it, is for the .NET Framework. */
  isUnderDotNetFramework(path: string): boolean;
}

/** A file that may be of some type. */
export interface Candidate {
  path: string;
  extension: string;
  profile: Profile;
  interpreter: Interpreter | undefined;
  project: Surroundings;
}

export interface Condition {
  /** The condition, in the words of the manual. */
  words: string;
  /** A plain file without this trait cannot meet it. Left out, any may. */
  onlyWith?: Trait;
  /** A file meets it if it passes whichever of these two tests it has. */
  ofPath?(path: string): boolean;
  holds?(file: Candidate): boolean;
}

export function meets(file: Candidate, { ofPath, holds }: Condition): boolean {
  return (ofPath?.(file.path) ?? true) && (holds?.(file) ?? true);
}

/** The same for a plain file of which only the traits are known. */
export function mayMeet(path: string, traits: Traits, { onlyWith, ofPath }: Condition): boolean {
  if (onlyWith && !(traits & bitOf(onlyWith))) return false;
  return ofPath?.(path) ?? true;
}

const HEAD_SIZE = 8192;

/** What the Visual Basic editor writes at the top of a module, a form and a project. */
const VISUAL_BASIC_LINES = [
  /Attribute VB_\w+ *=/,
  /VERSION \d\.\d+(?: CLASS)?\s*$/,
  /Option (?:Explicit|Compare)\b/,
  /Type=(?:Exe|OleDll|OleExe|Control)\s*$/,
  /VBGROUP \d/,
];
const VISUAL_BASIC = new RegExp(`^(?:${anyOf(VISUAL_BASIC_LINES)})`, 'm');
const FIRST_SECTION = /^(?:[;'#].*\r?\n|\r?\n){0,100}\[[^\]\r\n]{1,100}\]/;
const TRANSACT_SQL = /^[ \t]*GO[ \t]*$|\[dbo\]/im;
const TASK_NAMESPACE =
  /xmlns(?::\w+)?=["']http:\/\/schemas\.microsoft\.com\/windows\/2004\/02\/mit\/task/;
const PARADOX_LANGUAGES = [
  ...['english', 'french', 'german', 'spanish', 'russian', 'polish', 'braz_por', 'turkish'],
  ...['simp_chinese', 'japanese', 'korean'],
];
/** Such as events_l_english.yml, in the games of Paradox. */
const LOCALISATION = new RegExp(`(?:^|[/_])l_(?:${PARADOX_LANGUAGES.join('|')})\\.yml$`);
/** requirements.txt, dev-requirements.txt or requirements/base.txt */
const REQUIREMENTS = /(?:^|\/)(?:[\w.-]*requirements[\w.-]*|requirements\/[^/]+)\.txt$/;
const FOLD = /\r?\n[ \t]/g;
const OLD_DELPHI_FOLDER = /(?:^|\/)delphi[ _-]?[1-7]\//i;
const HUSKY_SCRIPT = /(?:^|\/)\.husky\/(?:_\/)?[^/.]+$/;
/** jobs.cron, crontab, or a file in a folder such as cron.d */
const CRONTAB = /\.cron$|(?:^|[/.])crontab$|(?:^|\/)(?:cron\.d|crontabs)\/[^/.]+$/;
/** Dockerfile, Dockerfile.dev, api.Dockerfile or Containerfile, but not a page about one */
const DOCKERFILE = /(?:^|[/.])(?:Docker|Container)file(?:\.(?!md$)[\w-]+)?$|\.dockerfile$/;

function startsLike(pattern: RegExp): (file: Candidate) => boolean {
  return ({ profile }) =>
    pattern.test(headOf(profile.text, HEAD_SIZE).toString('latin1', 0, HEAD_SIZE));
}

export function holdsMatch({ text }: Pick<Profile, 'text'>, pattern: RegExp): boolean {
  for (const { bytes } of text()) {
    if (pattern.test(bytes.toString('latin1'))) return true;
  }
  return false;
}

/** PHP passes the bytes of such a file on into its pages. */
function isForWindows({ path, profile, project }: Candidate): boolean {
  return !profile.ascii && !project.hasAbove(path, ['php']);
}

function isUtf8OnceUnfolded({ content, text }: Profile): boolean {
  if (!isOneChunk(content)) return false;
  return isUtf8(fromLatin1(wholeOf(text).toString('latin1').replace(FOLD, '')));
}

export const CONDITIONS = {
  notAscii: {
    words: 'that is not ASCII',
    onlyWith: 'beyond-ascii',
    holds: ({ profile }) => !profile.ascii,
  },
  notAsciiNorForPhp: {
    words: 'that is not ASCII, with no PHP file beside or above it',
    onlyWith: 'beyond-ascii',
    holds: isForWindows,
  },
  wide: { words: 'in UTF-16', holds: ({ profile }) => isWide(profile.encoding) },
  wideBeyondAscii: {
    words: 'in UTF-16 that is not ASCII',
    holds: ({ profile }) => profile.encoding === 'utf-16le' && !profile.ascii,
  },
  xml: {
    words: 'that starts with `<?xml`, or is a `.xml` file',
    holds: (file) => file.extension === 'xml' || startsLike(/^<\?xml\s/)(file),
  },
  shebangBeyondAscii: {
    words: 'that starts with `#!/`, and is not ASCII',
    holds: ({ interpreter, profile }) => interpreter !== undefined && !profile.ascii,
  },
  requirements: {
    words: 'with `requirements` in its name, that is not ASCII',
    holds: ({ path, profile }) => !profile.ascii && REQUIREMENTS.test(path),
  },
  foldedInsideCharacter: {
    words: 'with a line that is folded inside a character',
    holds: ({ profile }) => !profile.decoded && isUtf8OnceUnfolded(profile),
  },
  underCmakeForMsvc: {
    words: 'in a repository whose CMake files speak of MSVC, and do not pass `/utf-8`',
    holds: ({ project }) => project.isCmakeForMsvc(),
  },
  underDotNetFramework: {
    words: 'below a `web.config` with a `<system.web>` section',
    holds: ({ path, project }) => project.isUnderDotNetFramework(path),
  },
  notWide: { words: 'that is not in UTF-16', holds: ({ profile }) => !isWide(profile.encoding) },
  shebang: {
    words: 'that starts with `#!/`, unless it is a PowerShell script',
    onlyWith: 'shebang',
    holds: ({ interpreter, extension }) =>
      interpreter !== undefined && !POWERSHELL_EXTENSIONS.includes(extension),
  },
  husky: {
    words: 'with no extension in `.husky/`',
    ofPath: (path) => path.includes('.husky/') && HUSKY_SCRIPT.test(path),
  },
  dotFile: {
    words: 'with nothing before the dot',
    ofPath: (path) => /(?:^|\/)\.\w+$/.test(path),
  },
  crontab: {
    words: 'named `crontab` or `*.cron`, or in `cron.d/`',
    ofPath: (path) => path.includes('cron') && CRONTAB.test(path),
  },
  dockerfile: {
    words: 'named like `Dockerfile` or `Containerfile`',
    ofPath: (path) => path.includes('erfile') && DOCKERFILE.test(path),
  },
  besidePascal: {
    words: 'in a folder with Pascal sources',
    holds: ({ path, project }) => project.hasBeside(path, PASCAL_EXTENSIONS),
  },
  underOldDelphi: {
    words: 'in a legacy encoding, below a `.dof` file or a folder such as `delphi7`',
    holds: ({ path, profile, project }) =>
      !profile.decoded && (OLD_DELPHI_FOLDER.test(path) || project.hasAbove(path, ['dof'])),
  },
  underHtmlHelp: {
    words: 'in a legacy encoding, below an `.hhp` file',
    holds: ({ path, profile, project }) => !profile.decoded && project.hasAbove(path, ['hhp']),
  },
  underVisualCpp: {
    words: 'in a repository with a Visual C++ project that does not pass `/utf-8`',
    holds: ({ project }) => project.isVisualCpp(),
  },
  transactSql: {
    words: 'with a `GO` line or `[dbo]`',
    holds: ({ profile }) => holdsMatch(profile, TRANSACT_SQL),
  },
  localisation: { words: 'named `*_l_LANGUAGE.yml`', ofPath: (path) => LOCALISATION.test(path) },
  visualBasic: { words: 'that starts as Visual Basic writes it', holds: startsLike(VISUAL_BASIC) },
  iniByContent: {
    words: 'that is so too, and starts with a `[section]`',
    holds: (file) => isForWindows(file) && startsLike(FIRST_SECTION)(file),
  },
  scheduledTask: { words: "with Task Scheduler's namespace", holds: startsLike(TASK_NAMESPACE) },

  testData: {
    words:
      'under a folder such as `fixtures`, `testdata` or `snapshots`, or in a folder of tests or ' +
      'examples with a path that names an encoding or a BOM (for tests, a line ending too)',
    ofPath: isTestData,
    holds: ({ path, project }) => isTestData(project.ownPathOf(path)),
  },
} satisfies Record<string, Condition>;
