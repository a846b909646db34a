import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findConfig, PLACES } from '../config/config-file';
import { attempt } from '../disk/file-content';
import { gitIn, openRepository } from '../git/repository';
import { configFromHabits } from '../init/habits';
import { installHook } from '../init/hook';
import { lint } from '../lint';
import { shownPath } from '../pipeline/each-file';
import { escaped } from '../report/escape';
import { count, wrapped } from '../report/style';
import type { Arguments } from './arguments';
import { outputStyle, print } from './terminal';

export async function initCommand({ color }: Arguments, cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const root = repository.cwd;
  const { width, paint } = outputStyle(color);
  const nameOf = (file: string) => shownPath(cwd, file);
  const say = (text: string, code: string[] = []) =>
    print(
      `${[wrapped(escaped(text), width), ...code.map((line) => `    ${paint('cyan', line)}`)].join('\n')}\n`,
    );

  const existing = await findConfig(
    root,
    PLACES.filter((place) => existsSync(join(root, place))),
    nameOf,
  );
  if (existing) {
    say(`Kept the config in ${nameOf(existing.file)}.`);
  } else {
    const { text, habits } = await configFromHabits(root);
    attempt('write .encodingrc', () =>
      writeFileSync(join(root, '.encodingrc'), text, { flag: 'wx' }),
    );
    say(
      `Wrote ${nameOf(join(root, '.encodingrc'))}${habits ? `, with ${count(habits, 'override')} for this repository's habits` : ''}.`,
    );
  }

  const hook = await installHook(repository, cwd, nameOf);
  say(hook.text, hook.code);

  const { files, checked } = await lint({
    cwd,
    flags: {},
    selection: { kind: 'all' },
    mode: 'check',
  });
  const failing = files.filter(({ findings }) =>
    findings.some(({ severity }) => severity === 'error'),
  ).length;
  if (failing)
    say(`${failing} of ${count(checked, 'tracked file')} would fail today. Next:`, [
      'encoding-lint --all --diff   # see why',
      'encoding-lint --all --fix    # mend them',
    ]);
  else
    say(
      `0 of ${count(checked, 'tracked file')} would fail today. Next, commit as usual, and in CI run:`,
      ['encoding-lint --all'],
    );
  return 0;
}
