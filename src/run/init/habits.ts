// Writes a config with an override for each setting that nearly all files of a type would fail.
import type { Outcome } from '../../engine/judge';
import { extensionOf } from '../../file-types/extensions';
import { groupBy } from '../../list';
import { isNewline } from '../../text/endings';
import { inspect, type InspectedFile } from '../inspect';

/** A habit is what this share of a type's files do, where there are at least this many. */
const NEARLY_ALL = 0.9;
const FEWEST_FILES = 5;
/** Any other extension would need quoting in a glob. */
const PLAIN_EXTENSION = /^[a-z0-9]+$/;

const TITLE =
  '# Settings for encoding-lint. "encoding-lint inspect FILE" shows what applies to a file.';
const DEFAULTS = [
  'encoding: utf-8      # or a list; a fix converts to the first',
  'bom: forbid          # allow | require | non-ascii',
  'newline: consistent  # lf | crlf | keep | any',
];
const DEFAULTS_UNDER_EDITORCONFIG = [
  '# These are the defaults. Where .editorconfig sets them, it wins until you set them here.',
  ...DEFAULTS.map((line) => `# ${line}`),
];
const IGNORE = 'ignore: []           # globs, as in .gitignore';

interface Vote {
  /** As the file's name spells it. */
  extension: string;
  /** The lines of a config under which the file would pass. */
  wishes: string[];
}

export async function configFromHabits(root: string): Promise<{ text: string; habits: number }> {
  const votes: Vote[] = [];
  let usesEditorconfig = false;
  await inspect({ cwd: root, flags: {}, selection: { by: 'all' } }, (file, { input, outcome }) => {
    usesEditorconfig ||= Object.values(input.setBy).some((place) =>
      place.includes('.editorconfig'),
    );
    const extension = extensionOf(file.path);
    if (!PLAIN_EXTENSION.test(extension) || input.profile.isEmpty) return;
    votes.push({ extension: file.path.slice(-extension.length), wishes: wishesOf(file, outcome) });
  });

  const byType = groupBy(votes, ({ extension }) => extension.toLowerCase());
  const types = [...byType].sort(([a], [b]) => (a < b ? -1 : 1));
  const overrides = types.map(([, own]) => overrideFor(own)).filter((lines) => lines.length > 0);
  const lines = [TITLE, ...(usesEditorconfig ? DEFAULTS_UNDER_EDITORCONFIG : DEFAULTS), IGNORE];
  if (overrides.length > 0) lines.push('overrides:', ...overrides.flat());
  return { text: `${lines.join('\n')}\n`, habits: overrides.length };
}

function wishesOf({ encoding, bom, newline }: InspectedFile, { findings }: Outcome): string[] {
  const fails = (id: string) => findings.some(({ rule }) => rule === id);
  const failsAtStart = findings.some(({ rule, line }) => rule === 'bom' && line === 1);
  const wishes: string[] = [];
  if (fails('encoding') && encoding !== 'unknown') wishes.push(`encoding: ${encoding}`);
  if (failsAtStart) wishes.push(`bom: ${bom ? 'require' : 'allow'}`);
  if (fails('newline') && isNewline(newline)) wishes.push(`newline: ${newline}`);
  return wishes;
}

/** The lines of the override for one type, or none if it has no habit. */
function overrideFor(votes: Vote[]): string[] {
  if (votes.length < FEWEST_FILES) return [];
  const wishes = votes.flatMap((vote) => vote.wishes);
  const tallies = [...groupBy(wishes, (wish) => wish).values()];
  const habits = tallies.filter(({ length }) => length >= votes.length * NEARLY_ALL);
  if (habits.length === 0) return [];
  const globs = [...new Set(votes.map(({ extension }) => `'*.${extension}'`))].sort();
  const settings = habits.map(
    (same) => `${same[0]}  # as ${same.length} of ${votes.length} files have it`,
  );
  return [`  - files: [${globs.join(', ')}]`, ...settings.map((line) => `    ${line}`)];
}
