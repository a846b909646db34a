import { extensionOf } from '../../core/filetypes/extensions';
import { textsOf } from '../../core/filetypes/project-files';
import { isInTestFolder, isTestData } from '../../core/filetypes/test-data';
import { fileNameOf, folderOf, foldersAbove } from '../../core/folders';
import { distinctBy } from '../../core/list';
import { isInRemark } from '../../core/naming/mentions';
import { PIN_KINDS } from '../../core/naming/pin-table';
import { readPins } from '../../core/naming/pins';
import type { Stretch } from '../../core/text/blocks';
import { keysOfFamily, titleOf } from '../../core/text/encodings';
import { withPlaces } from '../../core/text/places';
import type { Profile } from '../../core/text/profile';
import type { PlannedFile, SourcePlan } from './plan-files';

// Finds what the user must still change: the lines that name an old encoding, and builds with none.

export interface LineToEdit {
  /** Such as "pom.xml:2". */
  place: string;
  text: string;
  kind: 'build' | 'code' | 'test';
}

const BUILD_FILE = /(?:^|\/)(?:\w*makefile[\w.]*|CMakeLists\.txt|pom\.xml|build\.\w+)$/i;
const BUILD_EXTENSION = /\.(?:cmake|mk|gradle|kts|\w*proj|props)$/i;

export function kindOfLinesIn(path: string): LineToEdit['kind'] {
  if (isInTestFolder(path) || isTestData(path)) return 'test';
  return BUILD_FILE.test(path) || BUILD_EXTENSION.test(path) ? 'build' : 'code';
}

/** The words that are the name of an encoding wherever they stand. Others need a digit. */
const PLAIN_NAMES = /^(?:gbk|sjis|shiftjis|euc\w+|uhc|macroman)$/;
const TOO_SHORT = /^(?:l\d|bg5)$/;
const VENDOR = '(?:windows|win|cp|ibm|ms)[-_]?';
/** Such as `Encoding.GetEncoding(936)`, `chcp 936` and `MultiByteToWideChar(936` */
const BEFORE_NUMBER = '(?<=(?:encoding|chcp|code_?page|char|byte)[ (=:]{1,3})';

/** Matches the usual spellings of some encodings, as whole words. */
export function patternOfNames(encodings: string[]): RegExp {
  const spellings = encodings.flatMap(keysOfFamily).flatMap((key) => {
    if (/^\d+$/.test(key)) return [`${VENDOR}${key}`, `${BEFORE_NUMBER}${key}`];
    const isTelling = PLAIN_NAMES.test(key) || (/\d/.test(key) && !TOO_SHORT.test(key));
    return isTelling ? [...key].join('[-_]?') : [];
  });
  return new RegExp(`(?<![a-z\\d+/])(?:${[...new Set(spellings)].join('|')})(?![a-z\\d+/])`, 'gi');
}

/** A longer line is data, or was made by a program. */
const LONGEST_NAMING_LINE = 1000;

/** The lines of code that name one of those encodings, other than where they are `declared`. */
export function linesThatName(pattern: RegExp, profile: Profile, declared: Stretch[]) {
  const found = new Map<number, string>();
  for (const { offset, bytes } of profile.text()) {
    const block = bytes.toString('latin1');
    for (const { index } of block.matchAll(pattern)) {
      if (declared.some(({ start, end }) => offset + index >= start && offset + index < end)) {
        continue;
      }
      const near = Math.max(0, index - LONGEST_NAMING_LINE);
      const start = near + block.slice(near, index).lastIndexOf('\n') + 1;
      const end = block.indexOf('\n', index);
      const line = bytes.subarray(start, end < 0 ? undefined : end);
      if (line.length > LONGEST_NAMING_LINE || isInRemark(block.slice(start, index))) continue;
      found.set(offset + start, line.toString().trim());
    }
  }
  return withPlaces(
    profile,
    Array.from(found, ([at, text]) => ({ at, text })),
  );
}

// Before Java 18, javac reads sources in the system's code page, unless the build names another.

const CURES: [file: string, cure: (name: string) => string][] = [
  [
    'pom.xml',
    (name) =>
      `Add <project.build.sourceEncoding>${name}</project.build.sourceEncoding> to its properties.`,
  ],
  ['build.gradle', (name) => `Add: tasks.withType(JavaCompile) { options.encoding = '${name}' }`],
  [
    'build.gradle.kts',
    (name) => `Add: tasks.withType<JavaCompile> { options.encoding = "${name}" }`,
  ],
  ['build.xml', (name) => `Give each <javac> the attribute encoding="${name}".`],
];

/** Each build of converted Java sources that names no encoding. */
export function unpinnedBuilds({ project, files }: SourcePlan, to: string): LineToEdit[] {
  const sources = files.filter(
    ({ path, plan }) => extensionOf(path) === 'java' && plan.is === 'ready' && plan.steps.origin,
  );
  if (sources.length === 0) return [];

  const kinds = PIN_KINDS.filter(({ extensions }) => extensions?.includes('java'));
  const reaches = readPins(kinds, project).map(({ reach }) => reach && `${reach}/`);
  const paths = new Set(project.paths());
  const name = titleOf(to);

  function buildOf({ path }: PlannedFile): LineToEdit | [] {
    if (reaches.some((reach) => path.startsWith(reach))) return [];
    for (const folder of foldersAbove(path)) {
      const [file, cure] = CURES.find(([one]) => paths.has(folder + one)) ?? [];
      if (cure) {
        return {
          place: project.nameOf(folder + file),
          text: `It names no source encoding. ${cure(name)}`,
          kind: 'build',
        };
      }
    }
    return [];
  }
  return distinctBy(sources.flatMap(buildOf), ({ place }) => place);
}

const FILTERS_RESOURCES = /<filtering>\s*true/;
const FILTERED =
  'Maven filters resources in the source encoding. Write \\u escapes, or do not filter this one.';

/** The legacy resources that stay, below a `pom.xml` whose source encoding moves. */
export function filteredResources({ project, files }: SourcePlan, holders: string[]): LineToEdit[] {
  const reaches = holders.filter((path) => fileNameOf(path) === 'pom.xml').map(folderOf);
  if (reaches.length === 0) return [];
  const poms = [...textsOf(project, /(?:^|\/)pom\.xml$/)];
  const filtering = poms
    .filter(({ text }) => FILTERS_RESOURCES.test(text))
    .map(({ path }) => folderOf(path));
  const isBelow = (folders: string[], path: string) =>
    folders.some((folder) => path.startsWith(folder));
  const left = files.filter(({ path, plan }) => plan.is === 'left' && path.includes('/resources/'));
  const filtered = left.filter(({ path }) => isBelow(reaches, path) && isBelow(filtering, path));
  return filtered.map(({ name }) => ({ place: name, text: FILTERED, kind: 'build' }));
}
