// Defines the merge driver in a clone's config. It does nothing until the user turns it on.
import { archiveOf, type Installation } from '../../cli/installation';
import type { Repository } from '../../repo/git/repository';
import { askGit, runGit } from '../../repo/git/run';
import { quotePath } from './hook-lines';

const NAME = 'encoding-lint';
const KEY = `merge.${NAME}.driver`;
const KEY_FOR_ANCESTORS = `merge.${NAME}.recursive`;

/**
 * Git's own merge without Node, in a repository in the Git folder. `git merge-file` would
 * use another diff, so it only leaves its markers where that repository cannot be made.
 */
const GITS_OWN = [
  'ours=$PWD/%A; scratch=$(git rev-parse --absolute-git-dir)/encoding-lint-merge-$$;',
  'trap \'rm -rf "$scratch"\' EXIT; trap "exit 1" HUP INT TERM;',
  'style=$(git config merge.conflictStyle);',
  'unset $(git rev-parse --local-env-vars) GIT_CONFIG_GLOBAL GIT_TEMPLATE_DIR;',
  'export HOME="$scratch" XDG_CONFIG_HOME="$scratch" GIT_CONFIG_NOSYSTEM=1;',
  'g() { git -C "$scratch" -c user.name=none -c user.email=none "$@" >/dev/null 2>&1; };',
  'commit() { cp "$1" "$scratch/f" && g add f && g commit --allow-empty -m "$1"; };',
  'mkdir "$scratch" && g init && mkdir -p "$scratch/.git/info"',
  '&& echo "* conflict-marker-size=%L" >"$scratch/.git/info/attributes"',
  '&& commit %O && g checkout -b theirs && commit %B && g checkout -b ours HEAD^ && commit %A',
  '|| { git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B; exit 1; };',
  'g -c "merge.conflictStyle=${style:-merge}" merge --no-commit theirs; status=$?;',
  'cp "$scratch/f" "$ours" && [ $status = 0 ] || exit 1',
];

/**
 * A failure that leaves our side as it was has merged nothing. Git takes a status above 128 for a
 * fatal error, so the line ends only with 0 or 1.
 */
function commandFor({ script, loader }: Installation): string {
  const word = (path: string) => quotePath(path).replaceAll('%', '%%');
  const needed = loader ? archiveOf(script) : script;
  const start = loader ? `--require ${word(loader)} ${word(script)}` : word(script);
  return [
    `node=${word(process.execPath)};`,
    '[ -x "$node" ] || node=$(command -v node);',
    'before=$(git hash-object --no-filters %A);',
    `[ -n "$node" ] && [ -f ${word(needed)} ]`,
    `&& "$node" ${start} merge-driver -- %O %A %B %L %P %S %X %Y && exit 0;`,
    '[ "$before" = "$(git hash-object --no-filters %A)" ] || exit 1;',
    ...GITS_OWN,
  ].join(' ');
}

export async function defineMergeDriver(
  repository: Repository,
  installation: Installation,
): Promise<void> {
  const command = commandFor(installation);
  if ((await askGit(repository, 'config', '--local', '--get', KEY)) === command) return;
  const set = (key: string, value: string) =>
    runGit(repository, ['config', '--local', '--replace-all', key, value]);
  // For the ancestor of a criss-cross merge, only Git's own merge keeps the base of a binary file.
  await set(KEY_FOR_ANCESTORS, 'text');
  await set(KEY, command);
}

/** Returns whether there was one. */
export async function removeMergeDriver(repository: Repository): Promise<boolean> {
  const config = (...args: string[]) => runGit(repository, ['config', '--local', ...args]);
  const valueOf = (key: string) => askGit(repository, 'config', '--local', '--get', key);
  if ((await valueOf('merge.default')) === NAME) await config('--unset-all', 'merge.default');
  if ((await valueOf(KEY)) === '') return false;
  await config('--remove-section', `merge.${NAME}`);
  return true;
}
