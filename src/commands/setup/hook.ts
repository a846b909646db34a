// Adds our lines to the hooks, or says what to add where that is not ours to do.
import { join } from 'node:path';
import type { Installation } from '../../cli/installation';
import { readIfPresent, statsOf } from '../../repo/disk/lookup';
import { createFile, updateFile } from '../../repo/disk/small-files';
import type { Repository } from '../../repo/git/repository';
import { isInside, shownPath } from '../../repo/paths';
import type { Notice } from '../../report/style';
import {
  callOfLauncher,
  LAUNCHER_MARK,
  LAUNCHER_NAME,
  launcherFor,
  sharedCommandFor,
  sharedLinesFor,
  stepsAside,
  withFlags,
} from './hook-lines';
import { findOwner, findRunnerOfOnlyUs, isCallOfUs, isHusky9 } from './hook-managers';
import { findHookPlace, type HookPlace } from './hook-place';
import {
  asSecondCall,
  isPlainShell,
  ourLinesIn,
  SHEBANG,
  withLinesFirst,
  withLinesLast,
  withOurLinesReplaced,
  withoutComments,
} from './hook-script';

export interface HookRequest {
  repository: Repository;
  cwd: string;
  installation: Installation;
  /** A hook that only checks stays so, whatever this says. */
  onlyChecks: boolean;
  /** Whether some files stay in an encoding that a formatter cannot read. */
  hasLegacyFiles?: boolean;
}

export interface HookOutcome extends Notice {
  /** Whether the user has something left to do. */
  needsUser: boolean;
  /** Whether it is Git's own hook, which a clone does not bring. */
  isOfThisClone: boolean;
}

interface Hook {
  file: string;
  name: string;
  bytes: Buffer | undefined;
  script: string;
}

const EXECUTABLE = 0o755;
const OWNER_MAY_EXECUTE = 0o100;
const RUNS_FORMATTER = /lint-staged|prettier|biome/;
const AGAIN = '# A formatter reads a legacy file as UTF-8. This finds what that has destroyed.';

const DONE = { needsUser: false, isOfThisClone: false };
const TO_DO = { needsUser: true, isOfThisClone: false };

export async function installHook(request: HookRequest): Promise<HookOutcome> {
  const { repository, cwd, installation } = request;
  const root = repository.cwd;
  const place = await findHookPlace(repository, installation);
  const hook = readHook(place, 'pre-commit', cwd);
  const earlier = ourLinesIn(hook.script);
  const fixes = !request.onlyChecks && (earlier?.includes('--fix') ?? true);

  const byManager = adviseOnManager(hook, request, fixes);
  if (!earlier && isCallOfUs(hook.script)) return { ...DONE, text: runsAlready(hook.name) };
  if (!earlier && byManager) return byManager;
  const shared = sharedLinesFor(installation, root, fixes);
  const reason = reasonToLeaveAlone(hook, place);
  if (reason && earlier) return { ...DONE, text: runsAlready(hook.name) };
  if (reason) {
    const text = `${hook.name} ${reason}, so it was left alone. Have it run this first:`;
    return { ...TO_DO, text, code: shared };
  }

  const isOfThisClone = place.sharedWith === 'nobody';
  const hasLauncher = isOfThisClone && writeLauncher(place, cwd, launcherFor(installation, root));
  const lines = hasLauncher ? callOfLauncher(fixes) : shared.join('\n');
  // husky stops at the first command that fails, so a later one of ours hides no failure.
  const runsAgain = place.isOfHusky && request.hasLegacyFiles && RUNS_FORMATTER.test(hook.script);
  const after = runsAgain ? `${AGAIN}\n${asSecondCall(lines)}` : undefined;
  writeHook(hook, place, withOurLines(hook.script, lines, place, after));
  coverMerges(readHook(place, 'pre-merge-commit', cwd), place, lines);
  if (byManager?.needsUser) return byManager;

  const step = missingStep(hook, place, installation);
  const command = withFlags('encoding-lint', fixes);
  const added = `Added "${command}" to ${hook.name}.`;
  const what = earlier ? runsAlready(hook.name) : added;
  const text = step ? `${what} Git will not run it until you ${step}.` : what;
  return { text, needsUser: step !== undefined, isOfThisClone };
}

function runsAlready(name: string): string {
  return `${name} runs encoding-lint already.`;
}

function readHook({ folder }: HookPlace, hookName: string, cwd: string): Hook {
  const file = join(folder, hookName);
  const name = shownPath(cwd, file);
  const bytes = readIfPresent(file, name);
  return { file, name, bytes, script: bytes?.toString() ?? '' };
}

function adviseOnManager(
  { script }: Hook,
  { repository, installation }: HookRequest,
  fixes: boolean,
): HookOutcome | undefined {
  const root = repository.cwd;
  const folders = [root, installation.project ?? root];
  const owner = findOwner(folders, script);
  if (!owner) {
    const runner = findRunnerOfOnlyUs(folders, script);
    return runner ? { ...DONE, text: runsAlready(runner) } : undefined;
  }
  const { manager, configName = manager.usualName, commands, callsUs } = owner;
  if (callsUs) return { ...DONE, text: runsAlready(manager.name) };
  const command = withFlags(sharedCommandFor(installation, root), fixes);
  const text = `${manager.name} runs your hook. ${manager.advice(configName)}`;
  return { ...TO_DO, text, code: manager.linesFor(command, commands) };
}

function reasonToLeaveAlone({ file, bytes }: Hook, { sharedWith }: HookPlace): string | undefined {
  if (sharedWith === 'others') return 'may serve other repositories too';
  const stats = statsOf(file, file);
  const isEditable = !stats || (stats.isFile() && bytes !== undefined && isPlainShell(bytes));
  return isEditable ? undefined : 'is not a plain shell script';
}

function withOurLines(script: string, lines: string, place: HookPlace, after?: string): string {
  const earlier = ourLinesIn(script);
  if (!earlier) {
    const first = withLinesFirst(script, lines);
    return after ? withLinesLast(first, after) : first;
  }
  // Each teammate's copy may word the lines otherwise, and a tracked file must not go to and fro.
  const changesMode = earlier.includes('--fix') !== lines.includes('--fix');
  const isNewer = stepsAside(lines) && !stepsAside(earlier);
  const isDue = place.sharedWith === 'nobody' || changesMode || isNewer;
  return isDue ? withOurLinesReplaced(script, lines) : script;
}

function writeHook(hook: Hook, { gitsFolder }: HookPlace, script: string): void {
  const needsShebang = !hook.bytes && !isHusky9(gitsFolder);
  save(hook, needsShebang ? SHEBANG + script : script);
}

function save({ file, name, bytes, script: old }: Hook, script: string): void {
  if (!bytes) createFile(file, name, script, EXECUTABLE);
  else if (script !== old) updateFile(file, name, bytes, Buffer.from(script));
}

/** Git's sample for this hook runs the pre-commit hook, and so needs nothing. */
function coverMerges(hook: Hook, place: HookPlace, lines: string): void {
  const { script } = hook;
  const isCovered = isCallOfUs(script) || withoutComments(script).includes('pre-commit');
  if ((isCovered && !ourLinesIn(script)) || reasonToLeaveAlone(hook, place)) return;
  writeHook(hook, place, withOurLines(script, lines, place));
}

/** Returns false where someone else's file has its name. */
function writeLauncher(place: HookPlace, cwd: string, text: string): boolean {
  const launcher = readHook(place, LAUNCHER_NAME, cwd);
  if (launcher.bytes && !launcher.script.includes(LAUNCHER_MARK)) return false;
  save(launcher, text);
  return true;
}

/** What the user must still do before Git runs the hook. */
function missingStep(
  { file }: Hook,
  { folder, gitsFolder, isOfHusky }: HookPlace,
  { manager }: Installation,
): string | undefined {
  if (isOfHusky && !isInside(folder, gitsFolder)) {
    return `set husky up, as "${manager.install}" mostly does`;
  }
  const mode = statsOf(file, file)?.mode ?? 0;
  const needsNoMode = process.platform === 'win32' || isHusky9(gitsFolder);
  return needsNoMode || mode & OWNER_MAY_EXECUTE ? undefined : 'make it executable';
}
