import { fieldsOf } from './fields';
import { runGit, type Git } from './run';

/** The keys that match a pattern, each with its value, in the order of Git's config. */
export async function readGitSettings(git: Git, keys: string, ...flags: string[]) {
  const args = ['config', '-z', ...flags, '--get-regexp', keys];
  return fieldsOf(await runGit(git, args, { answers: [1] })).map((entry) => {
    const [key = '', ...lines] = entry.split('\n');
    return { key, value: lines.join('\n') };
  });
}
