import { fieldsOf, inputOf } from './fields';
import { runGit, type Git } from './run';

/** The attributes that matter here: `set`, `unset`, or a value. */
export type Attributes = Partial<Record<(typeof NAMES)[number], string>>;

const NAMES = ['text', 'crlf', 'eol', 'binary', 'filter', 'working-tree-encoding'] as const;
const WANTED = new Set<string>(NAMES);

/** Looks up one of `paths`. The first call asks Git about them all. */
export function lazyAttributes(
  git: Git | undefined,
  paths: string[],
): (path: string) => Promise<Attributes> {
  let all: Promise<Map<string, Attributes>> | undefined;
  return async (path) => (git && (await (all ??= attributesOf(git, paths))).get(path)) ?? {};
}

async function attributesOf(git: Git, paths: string[]): Promise<Map<string, Attributes>> {
  const byPath = new Map<string, Attributes>();
  // --all prints only what is specified, which is far less than six answers a file. GIT_FLUSH=0 saves a write for each.
  const fields = fieldsOf(
    await runGit(
      { ...git, env: { ...git.env, GIT_FLUSH: '0' } },
      ['check-attr', '--all', '-z', '--stdin'],
      { input: inputOf(paths) },
    ),
  );
  for (let index = 0; index + 2 < fields.length; index += 3) {
    const [path, name] = [fields[index]!, fields[index + 1]!];
    if (WANTED.has(name)) byPath.set(path, { ...byPath.get(path), [name]: fields[index + 2] });
  }
  return byPath;
}
