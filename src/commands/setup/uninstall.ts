import { basename, join } from 'node:path';
import type { Arguments } from '../../cli/arguments';
import { outputStyle, print, STATUS } from '../../cli/terminal';
import { firstFew } from '../../core/list';
import { remove } from '../../repo/disk/leftovers';
import { isFile, namesIn, readIfPresent } from '../../repo/disk/lookup';
import { updateFile } from '../../repo/disk/small-files';
import {
  commonDirOf,
  gitIn,
  hooksFolder,
  openRepository,
  type Repository,
} from '../../repo/git/repository';
import { fieldsOf, runGit } from '../../repo/git/run';
import { shownPath } from '../../repo/paths';
import { noticeText, type Notice } from '../../report/style';
import { LAUNCHER_MARK, LAUNCHER_NAME } from './hook-lines';
import { HOOK_NAMES, sharersOf } from './hook-place';
import { SHEBANG, withoutComments, withoutOurLines } from './hook-script';
import { removeMergeDriver } from './merge-driver';

const MOST_LISTED = 20;

export async function runUninstall({ color }: Arguments, cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const say = (notice: Notice) => print(noticeText(notice, outputStyle(color)));
  const { cleaned, left } = await removeHooks(repository, cwd);
  const hadDriver = await removeMergeDriver(repository);
  if (cleaned.length > 0) say({ text: `Took encoding-lint out of ${cleaned.join(', ')}.` });
  if (hadDriver) say({ text: "Took the merge driver out of this clone's config." });
  if (cleaned.length === 0 && !hadDriver) say({ text: 'Nothing was installed in this clone.' });

  const shared = (await filesThatNameUs(repository)).map((path) =>
    shownPath(cwd, repository.cwd, path),
  );
  const code = firstFew([...left, ...shared], MOST_LISTED);
  const text =
    'These files were not changed. To leave for good, take encoding-lint out of them too:';
  if (code.length > 0) say({ text, code });
  return STATUS.passed;
}

// Takes out of a clone what `install` put in.

interface Removal {
  /** The files that were changed or deleted. */
  cleaned: string[];
  /** The hooks of this clone that name us in lines that the user wrote. */
  left: string[];
}

async function removeHooks(repository: Repository, cwd: string): Promise<Removal> {
  // A hook manager may have pointed Git elsewhere since we were installed.
  const folders = new Set([await hooksFolder(repository), join(commonDirOf(repository), 'hooks')]);
  const own = [...folders].filter((folder) => sharersOf(folder, repository) === 'nobody');
  const removal: Removal = { cleaned: [], left: [] };
  for (const folder of own) {
    // pre-commit and lefthook rename the hook that they find, and may go on calling it.
    const files = namesIn(folder).filter((name) => name !== LAUNCHER_NAME);
    for (const file of files.sort().map((name) => join(folder, name))) {
      if (isFile(file)) cleanHook(file, shownPath(cwd, file), removal);
    }
    const launcher = join(folder, LAUNCHER_NAME);
    // A line of the user's may call it.
    if (removal.left.length === 0 && readIfPresent(launcher)?.includes(LAUNCHER_MARK)) {
      remove(launcher);
      removal.cleaned.push(shownPath(cwd, launcher));
    }
  }
  return removal;
}

function cleanHook(file: string, name: string, { cleaned, left }: Removal): void {
  const bytes = readIfPresent(file, name);
  if (!bytes) return;
  // Latin-1 keeps every byte of the user's own lines.
  const script = bytes.toString('latin1');
  const rest = withoutOurLines(script);
  if (withoutComments(rest).includes('encoding-lint')) left.push(name);
  if (rest === script) return;
  const isOnlyOurs = rest === SHEBANG && HOOK_NAMES.includes(basename(file));
  if (isOnlyOurs) remove(file);
  else updateFile(file, name, bytes, Buffer.from(rest, 'latin1'));
  cleaned.push(name);
}

/** The files of the project that are ours or name us, from the root. A lock file mends itself. */
async function filesThatNameUs(repository: Repository): Promise<string[]> {
  const notLockFiles = [':(exclude)*lock*', ':(exclude,glob)**/node_modules/**'];
  const search = ['grep', '--no-color', '--untracked', '-lIzF', 'encoding-lint'];
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const ask = (args: string[], pathspecs: string[]) =>
    runGit(repository, [...args, '--', ...pathspecs], { answers: [1] });
  const outputs = await Promise.all([ask(search, notLockFiles), ask(list, ['*.encodingrc*'])]);
  return [...new Set(outputs.flatMap(fieldsOf))].sort();
}
