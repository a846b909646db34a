import { once } from '../remember';
import { fieldsOf, inputOf } from './fields';
import { runGit, type Git } from './run';

const NAMES = ['text', 'crlf', 'eol', 'binary', 'filter', 'working-tree-encoding'] as const;
const WANTED = new Set<string>(NAMES);
/** check-attr answers with a path, a name and a value. */
const FIELDS_AN_ANSWER = 3;

/** The attributes that matter here. Each is `set`, `unset`, or a value. */
export type Attributes = Partial<Record<(typeof NAMES)[number], string>>;

/** Makes a function that looks up one of `paths`. Its first call asks Git about them all. */
export function lazyAttributes(
  git: Git | undefined,
  paths: string[],
): (path: string) => Promise<Attributes> {
  if (!git) return async () => ({});
  const ask = once(() => readAttributes(git, paths));
  return async (path) => (await ask()).get(path) ?? {};
}

async function readAttributes(git: Git, paths: string[]): Promise<Map<string, Attributes>> {
  // This saves Git a write for each path.
  const unflushed = { ...git, env: { ...git.env, GIT_FLUSH: '0' } };
  // --all prints only what is specified, which is far less than six answers a file.
  const args = ['check-attr', '--all', '-z', '--stdin'];
  const fields = fieldsOf(await runGit(unflushed, args, { input: inputOf(paths) }));
  const byPath = new Map<string, Attributes>();
  for (let index = 0; index < fields.length; index += FIELDS_AN_ANSWER) {
    const [path = '', name = '', value] = fields.slice(index, index + FIELDS_AN_ANSWER);
    if (WANTED.has(name)) byPath.set(path, { ...byPath.get(path), [name]: value });
  }
  return byPath;
}
