import { stagedChanges } from './changes';
import { fieldsOf } from './fields';
import { runGit, type Git } from './run';

const IGNORE_FILE = /(?:^|\/)\.gitignore$/;

export function isIgnoreFile(path: string): boolean {
  return IGNORE_FILE.test(path);
}

/** The files that the next commit adds, though Git ignores them. */
export async function ignoredAdditions(git: Git): Promise<string[]> {
  const args = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const ignored = new Set(fieldsOf(await runGit(git, args)));
  const added = (await stagedChanges(git)).filter(({ status }) => status !== 'M');
  return added.map(({ path }) => path).filter((path) => ignored.has(path));
}
