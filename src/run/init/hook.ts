import { isUtf8 } from 'node:buffer';
import { basename, delimiter, dirname, isAbsolute, join, relative } from 'node:path';
import { exists, readIfPresent, statsOf } from '../../disk/lookup';
import { createFile, updateFile } from '../../disk/small-files';
import { hooksFolder, type Repository } from '../../git/repository';
import { shownPath, slashed } from '../../paths';
import { findHookManager } from './hook-managers';

/** Something for `init` to say, and lines for the user to copy. */
export interface Notice {
  text: string;
  code?: string[];
}

interface HookPlace {
  file: string;
  /** husky's folder, if the hook is kept there. */
  husky: string | undefined;
  /** The folder in which Git looks for hooks. */
  gitsFolder: string;
}

const COMMAND = 'encoding-lint --fix';
const EXECUTABLE = 0o755;
const OWNER_MAY_EXECUTE = 0o100;

const CALLS_US_OUTSIDE_COMMENT = /^[ \t]*[^#\s].*encoding-lint|^encoding-lint/m;
const BREAKS_A_SHELL = /[\0\r\ufeff]/;
const SHELL_SHEBANG = /^#!.*\b(?:ba|da|z|k)?sh\b/;
/** The lines that must stay first: the shebang, and the one with which husky 8 loads itself. */
const PREAMBLE = /^(?:#!.*\n?)?(?:\s*\. .*husky\.sh.*\n?)?/;
const OF_LINKED_WORKTREE = /[\\/]worktrees[\\/][^\\/]+$/;

/** Adds our line to the pre-commit hook, or says what to add where that is not ours to do. */
export async function installHook(repository: Repository, cwd: string): Promise<Notice> {
  const root = repository.cwd;
  const place = await findHookPlace(repository);
  const { file } = place;
  const name = shownPath(cwd, file);
  const bytes = readIfPresent(file, name);
  const old = bytes?.toString() ?? '';
  if (CALLS_US_OUTSIDE_COMMENT.test(old)) return { text: `${name} runs encoding-lint already.` };

  const used = findHookManager(root, old);
  if (used) {
    const { name: tool, where, lines } = used.manager;
    if (used.callsUs) return { text: `${tool} runs encoding-lint already.` };
    return { text: `${tool} runs your hook. Add this to ${where}:`, code: lines };
  }

  const line = hookLine(root, cwd, place.husky !== undefined);
  const reason = reasonToLeaveAlone(repository, file, bytes);
  if (reason)
    return { text: `${name} ${reason}, so it was left alone. Have it run:`, code: [line] };

  if (bytes) updateFile(file, name, bytes, Buffer.from(withLineFirst(old, line)));
  else
    createFile(
      file,
      name,
      `${isHusky9(place.gitsFolder) ? '' : '#!/bin/sh\n'}${line}\n`,
      EXECUTABLE,
    );
  const step = missingStep(place);
  const warning = step ? ` Git will not run it until you ${step}.` : '';
  return { text: `Added "${COMMAND}" to ${name}.${warning}` };
}

async function findHookPlace(repository: Repository): Promise<HookPlace> {
  const gitsFolder = await hooksFolder(repository);
  const usual = join(repository.cwd, '.husky');
  const husky = isHusky9(gitsFolder) ? dirname(gitsFolder) : [usual].find(exists);
  return { file: join(husky ?? gitsFolder, 'pre-commit'), husky, gitsFolder };
}

/** husky 9 has Git run its own scripts in .husky/_, which call the user's with `sh`. */
function isHusky9(gitsFolder: string): boolean {
  return basename(gitsFolder) === '_' && gitsFolder.includes('.husky');
}

function reasonToLeaveAlone(
  { cwd: root, gitDir }: Repository,
  file: string,
  bytes: Buffer | undefined,
): string | undefined {
  const commonDir = gitDir.replace(OF_LINKED_WORKTREE, '');
  if (!isInside(root, file) && !isInside(commonDir, file))
    return 'may serve other repositories too';
  return bytes && !isPlainShellScript(file, bytes) ? 'is not a plain shell script' : undefined;
}

function isPlainShellScript(file: string, bytes: Buffer): boolean {
  const text = bytes.toString();
  if (!isUtf8(bytes) || BREAKS_A_SHELL.test(text) || !statsOf(file, file)?.isFile()) return false;
  return !text.startsWith('#!') || SHELL_SHEBANG.test(text);
}

/** Ours goes first, since an `exec` or an `exit` may end the script. */
function withLineFirst(script: string, line: string): string {
  const preamble = PREAMBLE.exec(script)?.[0] ?? '';
  const lacksEnding = preamble !== '' && !preamble.endsWith('\n');
  return `${preamble}${lacksEnding ? '\n' : ''}${line}\n${script.slice(preamble.length)}`;
}

/** What the user must still do before Git runs the hook. */
function missingStep({ file, husky, gitsFolder }: HookPlace): string | undefined {
  if (husky) return isInside(husky, gitsFolder) ? undefined : 'run "npx husky"';
  const mode = statsOf(file, file)?.mode ?? 0;
  const canRun = process.platform === 'win32' || (mode & OWNER_MAY_EXECUTE) !== 0;
  return canRun ? undefined : 'make it executable';
}

/** Calls the installed command directly, since npx is slow and may download. */
function hookLine(root: string, cwd: string, isCommitted: boolean): string {
  const hasCommand = (folder: string) => exists(join(folder, 'encoding-lint'));
  const local = [cwd, root].map((folder) => join(folder, 'node_modules', '.bin')).find(hasCommand);
  const onPath = (process.env.PATH ?? '').split(delimiter);
  const isGlobal = onPath.some((folder) => !folder.includes('node_modules') && hasCommand(folder));
  if (!local && !isGlobal && !isCommitted) {
    const [, script = ''] = process.argv;
    return `node ${quoteForSh(script)} --fix || exit $?  # ${COMMAND}`;
  }
  const folder = local ? relative(root, local) : 'node_modules/.bin';
  return `PATH=${quoteForSh(folder)}:"$PATH" ${COMMAND} || exit $?`;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith('..') && !isAbsolute(way);
}

function quoteForSh(path: string): string {
  return `'${slashed(path).replaceAll("'", "'\\''")}'`;
}
