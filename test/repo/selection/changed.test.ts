// `--changed` checks what was edited, before anything is staged.
import { expect, test } from 'vitest';
import { BOM } from '../../bytes';
import { pathWithCommand, recipeAfter } from '../../docs';
import { hasShell, makeRepo } from '../../sandbox';

test('it takes edited, staged and untracked files, and no ignored or untouched one', async () => {
  const old = { '.gitignore': 'ignored.txt\n', 'old.txt': `${BOM}a\n`, 'edited.txt': 'a\n' };
  const repo = await makeRepo(old);
  await repo.stage('staged.txt', `${BOM}b\n`);
  for (const path of ['edited.txt', 'new.txt', 'ignored.txt']) repo.write(path, `${BOM}b\n`);
  const found = await repo.found('--changed');
  expect(found.sort()).toEqual(['edited.txt bom', 'new.txt bom', 'staged.txt bom']);
});

test('it restores from the staged copy first, then from HEAD, and stages nothing', async () => {
  const [old, added] = ['a = "Größe"\n', 'b = "Привет, мир"\n'];
  const repo = await makeRepo({ 'a.txt': old + 'c = "für alle"\n' });
  await repo.stage('a.txt', old + added);
  repo.write('a.txt', 'a = "Gr??e"\nb = "??????, ???"\nc = "f?r alle"\n');
  expect((await repo.lint('--changed', '--fix')).status).toBe(0);
  expect(repo.read('a.txt')).toBe(`${old}${added}c = "für alle"\n`);
  expect(await repo.staged('a.txt')).toBe(old + added);
});

test('two files that were alike each keep their own edit as they are restored', async () => {
  const old = 'n = 0\nname = "Größe"\n';
  const repo = await makeRepo({ 'a.txt': old, 'b.txt': old });
  repo.write('a.txt', 'n = 1\nname = "Gr??e"\n');
  repo.write('b.txt', 'name = "Gr??e"\nn = 2\n');
  expect((await repo.lint('--changed', '--fix')).status).toBe(0);
  expect(repo.read('a.txt')).toBe('n = 1\nname = "Größe"\n');
  expect(repo.read('b.txt')).toBe('name = "Größe"\nn = 2\n');
});

test('it passes where nothing has changed', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n` });
  const { status, stdout } = await repo.lint('--changed');
  expect([status, stdout]).toEqual([0, expect.stringContaining('no file differs from HEAD')]);
});

test("the manual's problem matcher reads the report", async () => {
  const [task] = JSON.parse(recipeAfter('after-each-edit.md', 'tasks.json')).tasks;
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  repo.write('src/b.txt', `${BOM}b\n`);
  const { stdout } = await repo.lint(...task.command.split('encoding-lint ')[1].split(' '));
  const match = new RegExp(task.problemMatcher.pattern.regexp, 'm').exec(stdout);
  expect(match.slice(1, 5)).toEqual(['src/b.txt', '1', '1', 'error']);
});

test.runIf(hasShell)("the manual's hook for assistants fixes, or says what is left", async () => {
  const { hooks } = JSON.parse(recipeAfter('after-each-edit.md', 'Claude Code'));
  const command = hooks.PostToolUse[0].hooks[0].command.replace('npx --no-install ', '');
  const repo = (await makeRepo({ 'a.txt': 'a = "Größe"\n' })).with({ PATH: pathWithCommand() });
  repo.write('a.txt', 'a = "Gr??e"\n');
  expect(await repo.run('sh', '-c', command)).toMatchObject({ status: 0, stdout: '' });
  expect(repo.read('a.txt')).toBe('a = "Größe"\n');
  repo.write('a.txt', 'a = "Gr??e"\nb = "f?r M?ller"\n');
  const stderr = expect.stringContaining('a.txt:2');
  expect(await repo.run('sh', '-c', command)).toMatchObject({ status: 2, stdout: '', stderr });
});

test.runIf(hasShell)(
  "the manual's hook for Gemini CLI prints JSON, and never exits 2",
  async () => {
    const { hooks } = JSON.parse(recipeAfter('after-each-edit.md', 'For Gemini CLI'));
    const command = hooks.AfterTool[0].hooks[0].command.replace('npx --no-install ', '');
    const repo = (await makeRepo({ 'a.txt': 'a = "Größe"\n' })).with({ PATH: pathWithCommand() });
    repo.write('a.txt', 'a = "Gr??e"\nb = "f?r M?ller"\n');
    const { status, stdout } = await repo.run('sh', '-c', command);
    expect([status, JSON.parse(stdout).files[0].path]).toEqual([1, 'a.txt']);
  },
);
