import { foldersAbove } from '../../core/folders';
import { PIN_KINDS } from '../../core/naming/pin-table';
import { readPins } from '../../core/naming/pins';
import { extensionOf } from '../../core/filetypes/extensions';
import { titleOf } from '../../core/text/encodings';
import type { PlannedFile, SourcePlan } from './plan-files';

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

/** A sentence for each build of converted Java sources that names no encoding. */
export function describeUnpinnedBuilds({ project, files }: SourcePlan, to: string): string[] {
  const sources = files.filter(
    ({ path, fate }) => extensionOf(path) === 'java' && fate.is === 'ready' && fate.steps.origin,
  );
  if (sources.length === 0) return [];

  const kinds = PIN_KINDS.filter(({ extensions }) => extensions?.includes('java'));
  const reaches = readPins(kinds, project).map(({ reach }) => reach && `${reach}/`);
  const paths = new Set(project.paths());
  const name = titleOf(to);

  function describe({ path }: PlannedFile): string | [] {
    if (reaches.some((reach) => path.startsWith(reach))) return [];
    for (const folder of foldersAbove(path)) {
      const [file, cure] = CURES.find(([one]) => paths.has(folder + one)) ?? [];
      if (cure) return `${project.nameOf(folder + file)} names no source encoding. ${cure(name)}`;
    }
    return `No build file names the encoding of the Java sources. Give javac -encoding ${name}.`;
  }
  return [...new Set(sources.flatMap(describe))];
}
