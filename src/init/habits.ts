import { extensionOf } from '../config/file-types';
import { inspect } from '../pipeline/inspect';

/** A habit is what this share of a type's files do, where there are at least this many. */
const NEARLY_ALL = 0.9;
const FEWEST_FILES = 5;

const HEADER = `# Settings for encoding-lint. "encoding-lint inspect FILE" shows what applies to a file.
encoding: utf-8      # or a list; a fix converts to the first
bom: forbid          # allow | require | non-ascii
newline: consistent  # lf | crlf | keep | any
`;
const HEADER_UNDER_EDITORCONFIG = `# Settings for encoding-lint. "encoding-lint inspect FILE" shows what applies to a file.
# These are the defaults. Where .editorconfig sets them, it wins until you set them here.
# encoding: utf-8      # or a list; a fix converts to the first
# bom: forbid          # allow | require | non-ascii
# newline: consistent  # lf | crlf | keep | any
`;

/** A config with an override for each setting that nearly all files of a type would fail. */
export async function configFromHabits(root: string): Promise<{ text: string; habits: number }> {
  const byType = new Map<
    string,
    { files: number; spellings: Set<string>; votes: Map<string, number> }
  >();
  let usesEditorconfig = false;
  await inspect(
    { cwd: root, flags: {} },
    { kind: 'all' },
    ({ path, encoding, bom, newline }, { verdict, origins }) => {
      const extension = extensionOf(path);
      usesEditorconfig ||= Object.values(origins).some((origin) =>
        origin.includes('.editorconfig'),
      );
      if (!/^[a-z0-9]+$/.test(extension) || verdict.subject.profile.isEmpty) return;
      const type =
        byType.get(extension) ??
        byType.set(extension, { files: 0, spellings: new Set(), votes: new Map() }).get(extension)!;
      type.files++;
      type.spellings.add(path.slice(-extension.length));
      const fails = (rule: string) =>
        verdict.findings.some(
          (finding) => finding.rule === rule && (rule !== 'bom' || finding.line === 1),
        );
      const wishes = [
        fails('encoding') && encoding !== 'unknown' && `encoding: ${encoding}`,
        fails('bom') && `bom: ${bom ? 'require' : 'allow'}`,
        fails('newline') && (newline === 'lf' || newline === 'crlf') && `newline: ${newline}`,
      ];
      for (const wish of wishes) if (wish) type.votes.set(wish, (type.votes.get(wish) ?? 0) + 1);
    },
  );

  const overrides = [...byType].sort().flatMap(([, { files, spellings, votes }]) => {
    const habits = [...votes].filter(
      ([, number]) => files >= FEWEST_FILES && number >= files * NEARLY_ALL,
    );
    const globs = [...spellings].sort().map((spelling) => `'*.${spelling}'`);
    return habits.length
      ? [
          `  - files: [${globs.join(', ')}]\n${habits.map(([wish, number]) => `    ${wish}  # as ${number} of ${files} files have it\n`).join('')}`,
        ]
      : [];
  });
  const text = `${usesEditorconfig ? HEADER_UNDER_EDITORCONFIG : HEADER}ignore: []           # globs, as in .gitignore\n${overrides.length ? `overrides:\n${overrides.join('')}` : ''}`;
  return { text, habits: overrides.length };
}
