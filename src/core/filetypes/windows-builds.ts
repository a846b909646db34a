// Reads from a repository's build files whether a Windows tool reads its sources as ANSI.
import { fileNameOf, folderOf } from '../folders';
import { type ProjectFiles, textsOf } from './project-files';

const VISUAL_CPP_PROJECT = /\.(?:vcxproj|vcproj|dsp)$/i;
const PROPERTY_SHEET = /\.(?:props|targets|vsprops)$/i;
/** MSBuild imports these into every project below them. */
const IMPORTED_UNASKED = /^Directory\.Build\./i;
const PASSES_UTF_8 = /[\s>"';:(][/-](?:utf-8|source-charset:(?:utf-8|\.65001))/i;
const CMAKE_FILE = /(?:^|\/)CMakeLists\.txt$|\.cmake$/i;
const WEB_CONFIG = /(?:^|\/)web\.config$/i;
/** That of ASP.NET Core has only `<system.webServer>`. */
const OF_DOT_NET_FRAMEWORK = /<system\.web[\s>.]/;

export function hasAnsiProject(files: ProjectFiles): boolean {
  const projects = files.paths().filter((path) => VISUAL_CPP_PROJECT.test(path));
  if (projects.length === 0) return false;
  const sheets = [...textsOf(files, PROPERTY_SHEET)].filter(({ text }) => PASSES_UTF_8.test(text));
  const withUtf8 = new Set<string>();
  for (const { path, text } of textsOf(files, VISUAL_CPP_PROJECT)) {
    const imports = ({ path: sheet }: { path: string }) => {
      const name = fileNameOf(sheet);
      return IMPORTED_UNASKED.test(name) ? path.startsWith(folderOf(sheet)) : text.includes(name);
    };
    if (PASSES_UTF_8.test(text) || sheets.some(imports)) withUtf8.add(path);
  }
  // A project that cannot be read is not known to pass it.
  return withUtf8.size < projects.length;
}

export function hasAnsiCmake(files: ProjectFiles): boolean {
  let speaksOfMsvc = false;
  for (const { text } of textsOf(files, CMAKE_FILE)) {
    if (PASSES_UTF_8.test(text)) return false;
    speaksOfMsvc ||= /\bMSVC\b/.test(text);
  }
  return speaksOfMsvc;
}

export function dotNetFrameworkFolders(files: ProjectFiles): string[] {
  const configs = [...textsOf(files, WEB_CONFIG)];
  return configs.flatMap(({ path, text }) =>
    OF_DOT_NET_FRAMEWORK.test(text) ? folderOf(path) : [],
  );
}
