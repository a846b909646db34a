import { once } from '../../core/remember';
import { MEGABYTE } from '../../core/text/content';
import { fieldsOf, inputOf } from './run';
import { isPartialClone } from './repository';
import type { Repository } from './repository';
import { runGit, type Git } from './run';
import { withScratchRepository } from './scratch-repository';
import type { TrackedFiles } from './tracked-files';

const NAMES = [
  ...(['text', 'crlf', 'eol', 'binary', 'filter'] as const),
  ...(['working-tree-encoding', 'conflict-marker-size'] as const),
];
const WANTED = new Set<string>(NAMES);
const ATTRIBUTES_FILE = /(?:^|\/)\.gitattributes$/;
/** check-attr answers with a path, a name and a value. */
const FIELDS_AN_ANSWER = 3;
/** Git 2.39 would pass over each .gitattributes outside the cone of a sparse checkout. */
const WHOLE_INDEX = ['-c', 'core.sparseCheckout=false', '-c', 'index.sparse=false'];

/** The attributes that matter here. Each is `set`, `unset`, or a value. */
export type Attributes = Partial<Record<(typeof NAMES)[number], string>>;

export type AttributesOf = (path: string) => Attributes;

const NO_ATTRIBUTES: Attributes = {};

/** Makes a function whose first call asks Git about all of `paths`. */
export function lazyAttributes(
  git: Repository | undefined,
  paths: string[],
  ofCommit?: TrackedFiles,
): () => Promise<AttributesOf> {
  return once(async (): Promise<AttributesOf> => {
    if (!git) return () => NO_ATTRIBUTES;
    const byPath = await (ofCommit
      ? readAttributesOfCommit(git, paths, ofCommit)
      : readAttributes(git, paths));
    // Where no file has any, this spares hashing each path of a large tree.
    return (path) => (byPath.size > 0 && byPath.get(path)) || NO_ATTRIBUTES;
  });
}

export function isAttributesFile(path: string): boolean {
  return ATTRIBUTES_FILE.test(path);
}

/**
 * Before Git 2.40, check-attr reads no commit, and it always reads `info/attributes`. So the
 * commit's .gitattributes go into the index of an empty repository that borrows the objects.
 */
async function readAttributesOfCommit(
  repository: Repository,
  paths: string[],
  files: TrackedFiles,
): Promise<Map<string, Attributes>> {
  const holders = files.paths().filter(isAttributesFile);
  if (holders.length === 0) return new Map();
  // Only the real repository can fetch them.
  if (isPartialClone(repository)) Array.from(files.read(holders, MEGABYTE));
  const entries = holders.map((path) => `100644 ${files.oidOf(path)}\t${path}`);
  return withScratchRepository(repository, files.oidOf(holders[0] ?? '') ?? '', async (git) => {
    const args = ['update-index', '--no-split-index', '-z', '--index-info'];
    await runGit(git, args, { input: inputOf(entries) });
    return readAttributes(git, paths, ['--cached']);
  });
}

export async function readAttributes(
  git: Git,
  paths: string[],
  flags: string[] = [],
): Promise<Map<string, Attributes>> {
  // This saves Git a write for each path.
  const unflushed = { ...git, env: { ...git.env, GIT_FLUSH: '0' } };
  // --all prints only what is specified, which is far less than an answer for each name.
  const args = [...WHOLE_INDEX, 'check-attr', ...flags, '--all', '-z', '--stdin'];
  const fields = fieldsOf(await runGit(unflushed, args, { input: inputOf(paths) }));
  const byPath = new Map<string, Attributes>();
  for (let index = 0; index < fields.length; index += FIELDS_AN_ANSWER) {
    const [path = '', name = '', value] = fields.slice(index, index + FIELDS_AN_ANSWER);
    if (WANTED.has(name)) byPath.set(path, { ...byPath.get(path), [name]: value });
  }
  return byPath;
}
