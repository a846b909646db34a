import { join } from 'node:path';
import { findConfig } from '../config/config-file';
import { namesIn } from '../disk/lookup';
import { settingsOnDisk } from '../disk/settings-on-disk';
import { createFile } from '../disk/small-files';
import { gitIn, openRepository } from '../git/repository';
import { escapeText } from '../report/escape';
import { countOf, INDENT, joinLines, wrap } from '../report/style';
import { configFromHabits } from '../run/init/habits';
import { installHook, type Notice } from '../run/init/hook';
import { lint } from '../run/lint';
import type { Arguments } from './arguments';
import { STATUS } from './status';
import { outputStyle, print } from './terminal';

export async function run({ color }: Arguments, cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const { width, paint } = outputStyle(color);
  function say({ text, code = [] }: Notice): void {
    const codeLines = code.map((line) => INDENT + paint('cyan', line));
    print(joinLines([wrap(escapeText(text), width), ...codeLines]));
  }
  say(await writeConfig(repository.cwd, cwd));
  say(await installHook(repository, cwd));
  say(await adviseNextStep(cwd));
  return STATUS.passed;
}

async function writeConfig(root: string, cwd: string): Promise<Notice> {
  const files = settingsOnDisk(cwd);
  const existing = await findConfig(files, root, namesIn(root));
  if (existing) return { text: `Kept the config in ${files.nameOf(existing.file)}.` };

  const file = join(root, '.encodingrc');
  const name = files.nameOf(file);
  const { text, habits } = await configFromHabits(root);
  createFile(file, name, text);
  if (habits === 0) return { text: `Wrote ${name}.` };
  return {
    text: `Wrote ${name}, with ${countOf(habits, 'override')} for this repository's habits.`,
  };
}

async function adviseNextStep(cwd: string): Promise<Notice> {
  const { files, checked } = await lint({ cwd, flags: {}, selection: { by: 'all' } }, 'check');
  const failing = files.filter(({ findings }) => findings.some((one) => one.severity === 'error'));
  const state = `${failing.length} of ${countOf(checked, 'tracked file')} would fail today.`;
  if (failing.length === 0) {
    return { text: `${state} Commit as usual, and in CI run:`, code: ['encoding-lint --all'] };
  }
  const code = ['encoding-lint --all --diff', 'encoding-lint --all --fix'];
  return { text: `${state} To see why, and then to fix them, run:`, code };
}
