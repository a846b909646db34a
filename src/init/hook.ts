import { isUtf8 } from 'node:buffer';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, relative } from 'node:path';
import { attempt } from '../disk/file-content';
import { slashed } from '../disk/names';
import { replaceFile } from '../disk/replace';
import { hooksFolder, type Repository } from '../git/repository';
import { contentOf } from '../text/content';
import { hookManagerOf } from './hook-managers';

const COMMAND = 'encoding-lint --fix';

const isInside = (folder: string, path: string) =>
  !relative(folder, path).startsWith('..') && !isAbsolute(relative(folder, path));
const quoted = (path: string) => `'${slashed(path).replaceAll("'", "'\\''")}'`;

/** Adds our line to the pre-commit hook, or says what to add where that is not ours to do. */
export async function installHook(
  repository: Repository,
  cwd: string,
  nameOf: (file: string) => string,
): Promise<{ text: string; code?: string[] }> {
  const root = repository.cwd;
  const gitsOwn = await hooksFolder(repository);
  const isHusky9 = basename(gitsOwn) === '_' && gitsOwn.includes('.husky');
  const husky = isHusky9
    ? dirname(gitsOwn)
    : [join(root, '.husky')].find((folder) => existsSync(folder));
  const file = join(husky ?? gitsOwn, 'pre-commit');
  const bytes = existsSync(file)
    ? attempt(`read ${nameOf(file)}`, () => readFileSync(file))
    : undefined;
  const old = bytes?.toString() ?? '';
  if (/^[ \t]*[^#\s].*encoding-lint|^encoding-lint/m.test(old))
    return { text: `${nameOf(file)} runs encoding-lint already.` };

  const used = hookManagerOf(root, old);
  if (used?.callsUs) return { text: `${used.manager.name} runs encoding-lint already.` };
  if (used)
    return {
      text: `${used.manager.name} runs your hook. Add this to ${used.manager.where}:`,
      code: used.manager.lines,
    };

  const line = hookLine(root, cwd, husky !== undefined);
  const isShell =
    !bytes ||
    (isUtf8(bytes) &&
      !/[\0\r\ufeff]/.test(old) &&
      lstatSync(file).isFile() &&
      (!old.startsWith('#!') || /^#!.*\b(?:ba|da|z|k)?sh\b/.test(old)));
  const isShared = ![root, repository.gitDir.replace(/[\\/]worktrees[\\/][^\\/]+$/, '')].some(
    (folder) => isInside(folder, file),
  );
  if (isShared || !isShell)
    return {
      text: `${nameOf(file)} ${isShared ? 'may serve other repositories too' : 'is not a plain shell script'}, so it was left alone. Have it run:`,
      code: [line],
    };

  // Ours goes first, since an `exec` or `exit` may end the script.
  const preamble = /^(?:#!.*\n?)?(?:\s*\. .*husky\.sh.*\n?)?/.exec(old)![0];
  const start = bytes ? preamble.replace(/(?<=[^\n])$/, '\n') : isHusky9 ? '' : '#!/bin/sh\n';
  const text = Buffer.from(`${start}${line}\n${old.slice(preamble.length)}`);
  attempt(`write ${nameOf(file)}`, () => {
    if (bytes)
      return replaceFile(
        { file: `${dirname(file)}/pre-commit`, path: 'pre-commit', content: contentOf(bytes) },
        contentOf(text),
      );
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    chmodSync(file, 0o755);
  });
  const isDormant = husky
    ? !isInside(husky, gitsOwn)
    : process.platform !== 'win32' && !(statSync(file).mode & 0o100);
  return {
    text: `Added "${COMMAND}" to ${nameOf(file)}.${isDormant ? ` Git will not run it until you ${husky ? 'run "npx husky"' : 'make it executable'}.` : ''}`,
  };
}

/** Calls the installed command directly: npx is slow, and may download. */
function hookLine(root: string, cwd: string, isCommitted: boolean): string {
  const hasCommand = (folder: string) => existsSync(join(folder, 'encoding-lint'));
  const local = [cwd, root].map((folder) => join(folder, 'node_modules', '.bin')).find(hasCommand);
  const isGlobal = (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => !folder.includes('node_modules') && hasCommand(folder));
  if (!local && !isGlobal && !isCommitted)
    return `node ${quoted(process.argv[1]!)} --fix || exit $?  # ${COMMAND}`;
  return `PATH=${quoted(local ? relative(root, local) : 'node_modules/.bin')}:"$PATH" ${COMMAND} || exit $?`;
}
