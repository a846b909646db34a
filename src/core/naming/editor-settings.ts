// Reads how an editor is told to open and save which files.
import {
  C_EXTENSIONS,
  extensionOf,
  PASCAL_EXTENSIONS,
  POWERSHELL_EXTENSIONS,
} from '../filetypes/extensions';
import { textsOf, type ProjectFiles } from '../filetypes/project-files';
import { foldersAbove } from '../folders';
import { encodingNamed } from '../text/encodings';
import { sectionMatcher, type Matcher } from './editorconfig-glob';
import { checkSectionName } from './glob-limits';

/** The languages of VS Code whose id is not their only extension. */
const EXTENSIONS_OF_LANGUAGE = new Map([
  ['c', ['c', 'h']],
  ['cpp', C_EXTENSIONS.filter((extension) => extension !== 'c')],
  ['csharp', ['cs']],
  ['html', ['htm', 'html']],
  ['javascript', ['js']],
  ['latex', ['tex']],
  ['markdown', ['md']],
  ['objectpascal', PASCAL_EXTENSIONS],
  ['pascal', PASCAL_EXTENSIONS],
  ['perl', ['pl', 'pm']],
  ['plaintext', ['txt']],
  ['powershell', POWERSHELL_EXTENSIONS],
  ['python', ['py']],
  ['ruby', ['rb']],
  ['shellscript', ['sh']],
  ['typescript', ['ts']],
  ['verilog', ['v', 'vh']],
]);
/** `encoding/<project>=GBK`, `encoding/src=GBK` or `encoding//src/A.java=GBK` */
const ECLIPSE_LINE = /^encoding\/\/?(.+)=([\w-]+)\s*$/gm;
/** `<file url="file://$PROJECT_DIR$/src" charset="GBK" />`, or the same with `url="PROJECT"` */
const INTELLIJ_ENTRY =
  /<file\s+url="(?:PROJECT|file:\/\/\$PROJECT_DIR\$\/?([^"]*))"\s+charset="([\w-]+)"/g;

const VS_CODE_SETTINGS = '.vscode/settings.json';
const IS_OF_VS_CODE = /\.vscode\/settings\.json$/;
const KEYS_OF_VS_CODE = ['files.encoding', 'files.eol'];
const BOM_OF_VS_CODE = new Map([
  ['utf8', false],
  ['utf8bom', true],
]);
const NEWLINE_OF_VS_CODE = new Map([
  ['\n', 'lf'],
  ['\r\n', 'crlf'],
]);

interface VsCodeSetting extends Pick<NamedEncoding, 'at' | 'extensions'> {
  key: string;
  value: string;
}

/** A setting stands at the top, or in a block such as `"[c][cpp]": { … }`. */
function parseVsCode(text: string): VsCodeSetting[] {
  if (!KEYS_OF_VS_CODE.some((key) => text.includes(key))) return [];
  const { visit } = require('jsonc-parser') as typeof import('jsonc-parser');
  const settings: VsCodeSetting[] = [];
  visit(text, {
    onLiteralValue(value, start, _length, _line, _column, keysOf) {
      const [key, block = ''] = keysOf().reverse();
      const setting = { key: String(key), value: String(value), at: start + '"'.length };
      const languages = String(block).match(/(?<=\[)[\w-]+(?=\])/g);
      const extensions = languages?.flatMap((id) => EXTENSIONS_OF_LANGUAGE.get(id) ?? id);
      settings.push(extensions ? { ...setting, extensions } : setting);
    },
  });
  return settings;
}

export function settingsOfVsCode(text: string): NamedEncoding[] {
  return parseVsCode(text).flatMap(({ key, value, ...place }) => {
    const encoding = key === 'files.encoding' && encodingNamed(value);
    return encoding ? { encoding, ...place } : [];
  });
}

/** Makes a function that gives the BOM and the line ending with which VS Code saves a file. */
export function vsCodeFormFinder(files: ProjectFiles): (path: string) => NamedForm {
  const byHolder = new Map<string, VsCodeSetting[]>();
  for (const { path, text } of textsOf(files, IS_OF_VS_CODE)) byHolder.set(path, parseVsCode(text));
  return (path) => {
    const around = foldersAbove(path).map((folder) => byHolder.get(folder + VS_CODE_SETTINGS));
    const nearest = around.find((settings) => settings !== undefined) ?? [];
    const ofLanguage = nearest.filter(({ extensions }) => extensions?.includes(extensionOf(path)));
    const settings = [...ofLanguage, ...nearest.filter(({ extensions }) => !extensions)];
    const valueOf = (name: string) => settings.find(({ key }) => key === name)?.value ?? '';
    return {
      bom: BOM_OF_VS_CODE.get(valueOf('files.encoding')),
      newline: NEWLINE_OF_VS_CODE.get(valueOf('files.eol')),
    };
  };
}

export function* settingsOfEclipse(text: string): Generator<NamedEncoding> {
  for (const { 0: line, 1: key = '', 2: name = '', index } of text.matchAll(ECLIPSE_LINE)) {
    const at = index + line.lastIndexOf(name);
    const encoding = encodingNamed(name);
    if (encoding) yield { at, encoding, within: key === '<project>' ? '' : unescapeKey(key) };
  }
}

/** A key of a Java properties file has a backslash before a space, and `\u00e9` for é. */
function unescapeKey(key: string): string {
  return key.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : char,
  );
}

export function* settingsOfIntelliJ(text: string): Generator<NamedEncoding> {
  for (const { 0: entry, 1: within = '', 2: name = '', index } of text.matchAll(INTELLIJ_ENTRY)) {
    const at = index + entry.lastIndexOf(name);
    const encoding = encodingNamed(name);
    if (encoding) yield { at, encoding, within };
  }
}

/** One place where a file names the encoding of others. */
export interface NamedEncoding {
  /** The offset of the encoding's name. */
  at: number;
  encoding: string;
  /** The file or folder that it speaks of, from the folder that its file governs. */
  within?: string;
  /** Set where it speaks only of some of the row's extensions. */
  extensions?: string[];
  /** Set where it speaks only of some paths, from that folder. */
  matches?: Matcher;
  /** It holds files as any pin does, but may speak of something else, so nothing rewrites it. */
  isDoubtful?: boolean;
}

/** What some settings say of each part of a file's form. */
export interface NamedForm {
  encoding?: string | undefined;
  bom?: boolean | undefined;
  newline?: string | undefined;
}

/** `[*.java]`, or `charset = latin1` */
const SECTION_OR_CHARSET = /^[ \t]*(?:\[(.*)\]|charset[ \t]*=[ \t]*([\w-]+))/dgim;

export function* settingsOfEditorconfig(text: string): Generator<NamedEncoding> {
  let section: string | undefined;
  for (const { 1: header, 2: name = '', indices } of text.matchAll(SECTION_OR_CHARSET)) {
    section = header ?? section;
    const encoding = encodingNamed(name);
    if (!encoding || section === undefined) continue;
    checkSectionName(section, '.editorconfig');
    yield { at: indices?.[2]?.[0] ?? 0, encoding, matches: sectionMatcher(section) };
  }
}
