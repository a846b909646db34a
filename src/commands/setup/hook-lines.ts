// The shell code with which a hook starts us. None of it calls npx, which is slow and may download.
import { join, relative } from 'node:path';
import { exists } from '../../repo/disk/lookup';
import { isInside, shownPath, slashed } from '../../repo/paths';
import { archiveOf, type Installation } from '../../cli/installation';

/** It lies beside Git's own hook, and is written anew at each install. */
export const LAUNCHER_NAME = 'encoding-lint';
export const LAUNCHER_MARK = '# "encoding-lint install" wrote this.';

const NO_NODE = 'encoding-lint finds no Node, so install that, and run: encoding-lint install';

/** How package.json lists us. A config there has the same key, but a brace after it. */
const IS_LISTED = `grep -qs '"encoding-lint": *"'`;

export function withFlags(command: string, fixes: boolean): string {
  return fixes ? `${command} --fix` : command;
}

export function callOfLauncher(fixes: boolean): string {
  return `${withFlags(`sh "\${0%/*}"/${LAUNCHER_NAME}`, fixes)} || exit $?`;
}

/** Whether some shared lines do nothing once the project no longer lists us. */
export function stepsAside(lines: string): boolean {
  return lines.includes(IS_LISTED);
}

/** The package.json that lists us, from the root, and as a word of the shell. */
function manifestOf({ listedIn }: Installation, root: string): string | undefined {
  return listedIn && isInside(root, listedIn) ? quotePath(relative(root, listedIn)) : undefined;
}

/** The shell reads the file itself, since a process costs much on Windows. */
function linesThatStepAside(manifest: string): string[] {
  return [
    '# A branch that does not list encoding-lint is not checked.',
    'listed=',
    `[ -f ${manifest} ] && while read -r line || [ -n "$line" ]; do`,
    `  case $line in *'"encoding-lint": "'* | *'"encoding-lint":"'*) listed=yes ;; esac`,
    `done <${manifest}`,
    '[ -n "$listed" ] || exit 0',
  ];
}

export function quoteForSh(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function quotePath(path: string): string {
  return quoteForSh(slashed(path));
}

function stopping(sentence: string): string {
  return `{ echo ${quoteForSh(sentence)} >&2; exit 1; }`;
}

/** The project's folder from the root, where it lies below that. */
function folderOfProject(project: string | undefined, root: string): string {
  return project && isInside(root, project) ? shownPath(root, project) : '';
}

function notInstalled({ project, manager }: Installation, root: string): string {
  const folder = folderOfProject(project, root);
  const remedy = project
    ? `run this${folder && ` in ${folder}`}: ${manager.install}`
    : 'install it globally again, or delete its lines from the hooks';
  return stopping(`encoding-lint is not installed, so ${remedy}`);
}

/**
 * No one commits this file, so it can name paths of this machine. They serve a Git client whose
 * PATH has no Node, and a linked worktree that has no node_modules yet.
 */
export function launcherFor(installation: Installation, root: string): string {
  const { script, project, loader } = installation;
  const manifest = manifestOf(installation, root);
  const lines = [
    '#!/bin/sh',
    `${LAUNCHER_MARK} The hooks beside it call it.`,
    ...(manifest ? linesThatStepAside(manifest) : []),
    `node=${quotePath(process.execPath)}`,
    `[ -x "$node" ] || node=$(command -v node) || ${stopping(NO_NODE)}`,
  ];
  if (loader) {
    const archive = archiveOf(script);
    const start = `exec "$node" --require ${quotePath(loader)} ${quotePath(script)} "$@"`;
    lines.push(`[ -f ${quotePath(loader)} ] && [ -f ${quotePath(archive)} ] && ${start}`);
  } else {
    const inWorktree =
      project && isInside(root, project) ? quotePath(relative(root, script)) : undefined;
    const inMainWorktree = inWorktree && `"\${0%/*}"/../../${inWorktree}`;
    const places = [inWorktree, quotePath(script), inMainWorktree].filter(
      (place) => place !== undefined,
    );
    lines.push(
      `for script in ${places.join(' ')}; do`,
      '  [ -f "$script" ] && exec "$node" "$script" "$@"',
      'done',
    );
  }
  lines.push(
    'command -v encoding-lint >/dev/null && exec encoding-lint "$@"',
    notInstalled(installation, root),
  );
  return `${lines.join('\n')}\n`;
}

/** How a hook that is shared with the team names us, from the root. */
export function sharedCommandFor({ project, loader }: Installation, root: string): string {
  const folder = folderOfProject(project, root);
  if (loader) {
    return folder ? `yarn --cwd ${quoteForSh(folder)} encoding-lint` : 'yarn encoding-lint';
  }
  if (!project) return 'encoding-lint';
  const path = `${folder && `${folder}/`}node_modules/.bin/encoding-lint`;
  return /^[\w./-]+$/.test(path) ? path : quoteForSh(path);
}

/** The lines for such a hook. */
export function sharedLinesFor(installation: Installation, root: string, fixes: boolean): string[] {
  const lines = linesThatRun(installation, root, fixes);
  const manifest = manifestOf(installation, root);
  if (!manifest) return lines;
  return [`if ${IS_LISTED} ${manifest}; then`, ...lines.map((line) => `  ${line}`), 'fi'];
}

/** With no project of its own, this copy may not be the team's. */
function linesThatRun(installation: Installation, root: string, fixes: boolean): string[] {
  const { project = root, loader } = installation;
  if (loader) return [`${withFlags(sharedCommandFor(installation, root), fixes)} || exit $?`];
  const bin = join(isInside(root, project) ? relative(root, project) : '', 'node_modules', '.bin');
  const usual = exists(join(root, 'package.json')) ? { ...installation, project } : installation;
  return [
    `PATH=${quotePath(bin)}:"$PATH"`,
    `command -v encoding-lint >/dev/null || ${notInstalled(usual, root)}`,
    `${withFlags('encoding-lint', fixes)} || exit $?`,
  ];
}
