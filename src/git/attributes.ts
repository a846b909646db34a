import { join } from 'node:path';
import { remove, temporaryName } from '../disk/leftovers';
import { once } from '../remember';
import { fieldsOf, inputOf } from './fields';
import { runGit, type Git } from './run';
import type { TrackedFiles } from './tracked-files';

const NAMES = ['text', 'crlf', 'eol', 'binary', 'filter', 'working-tree-encoding'] as const;
const WANTED = new Set<string>(NAMES);
const ATTRIBUTES_FILE = /(?:^|\/)\.gitattributes$/;
/** check-attr answers with a path, a name and a value. */
const FIELDS_AN_ANSWER = 3;

/** The attributes that matter here. Each is `set`, `unset`, or a value. */
export type Attributes = Partial<Record<(typeof NAMES)[number], string>>;

/** Makes a function that looks up one of `paths`. Its first call asks Git about them all. */
export function lazyAttributes(
  git: Git | undefined,
  paths: string[],
  ofCommit?: TrackedFiles,
): (path: string) => Promise<Attributes> {
  if (!git) return async () => ({});
  const ask = once(() =>
    ofCommit ? readAttributesOfCommit(git, paths, ofCommit) : readAttributes(git, paths),
  );
  return async (path) => (await ask()).get(path) ?? {};
}

/**
 * Before Git 2.40, check-attr reads no commit, so its .gitattributes go into an index of their own.
 */
async function readAttributesOfCommit(
  git: Git,
  paths: string[],
  files: TrackedFiles,
): Promise<Map<string, Attributes>> {
  const holders = files.paths().filter((path) => ATTRIBUTES_FILE.test(path));
  if (holders.length === 0) return new Map();
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const index = join(tmpdir(), temporaryName());
  const own = { ...git, env: { ...git.env, GIT_INDEX_FILE: index, GIT_ATTR_NOSYSTEM: '1' } };
  try {
    const input = inputOf(holders.map((path) => `100644 ${files.oidOf(path)}\t${path}`));
    await runGit(own, ['update-index', '--no-split-index', '-z', '--index-info'], { input });
    return await readAttributes(own, paths, ['--cached']);
  } finally {
    remove(index);
  }
}

async function readAttributes(
  git: Git,
  paths: string[],
  flags: string[] = [],
): Promise<Map<string, Attributes>> {
  // This saves Git a write for each path.
  const unflushed = { ...git, env: { ...git.env, GIT_FLUSH: '0' } };
  // --all prints only what is specified, which is far less than six answers a file.
  const args = ['check-attr', ...flags, '--all', '-z', '--stdin'];
  const fields = fieldsOf(await runGit(unflushed, args, { input: inputOf(paths) }));
  const byPath = new Map<string, Attributes>();
  for (let index = 0; index < fields.length; index += FIELDS_AN_ANSWER) {
    const [path = '', name = '', value] = fields.slice(index, index + FIELDS_AN_ANSWER);
    if (WANTED.has(name)) byPath.set(path, { ...byPath.get(path), [name]: value });
  }
  return byPath;
}
