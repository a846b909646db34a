import { expect, test } from 'vitest';
import { sarif } from '../../src/report/sarif';
import { joinLines } from '../../src/report/style';
import { ansi, BOM } from '../bytes';
import { makeRepo } from '../sandbox';

test.each([
  ['--diff'],
  ...['text', 'json', 'github', 'sarif', 'gitlab', 'junit'].map((name) => ['--format', name]),
])('no name or line is a command under %s %s', async (...flags) => {
  const repo = await makeRepo();
  await repo.stage('a##[warning]x.txt', `${BOM}##[error]\n`);
  await repo.stage('b.txt', ansi('##VSO[task.debug] Die Größe wurde geändert\n'));
  const { stdout } = await repo.lint(...flags);
  expect(stdout).toContain('x.txt');
  expect(stdout).not.toMatch(/##(?:vso)?\[/i);
});

test('JSON still gives such a name exactly', async () => {
  const repo = await makeRepo();
  await repo.stage('##[a].txt', `${BOM}a\n`);
  expect(await repo.found()).toEqual(['##[a].txt bom']);
});

test('no line of text starts with two colons, however it is indented', () => {
  expect(joinLines(['a\n  ::error::b', 'std::c'])).toBe('a\n  \\x3a:error::b\nstd::c\n');
});

test('the github format names the files past the tenth in their messages', async () => {
  const repo = await makeRepo();
  for (let number = 10; number <= 20; number++) await repo.stage(`${number}.txt`, `${BOM}a\n`);
  const { stdout } = await repo.lint('--format', 'github');
  expect(stdout.match(/::\d+\.txt:1:1: /g)).toEqual(['::20.txt:1:1: ']);
});

test('SARIF stays within 25,000 results, keeps the errors, and says what it left out', () => {
  const finding = (severity) => ({ rule: 'bom', severity, line: 1, column: 1, message: 'a' });
  const findings = [...Array(25_000).fill(finding('warning')), finding('error')];
  const [{ results, invocations }] = JSON.parse(sarif({ files: [{ path: 'a', findings }] })).runs;
  expect([results.length, results[0].level]).toEqual([25_000, 'error']);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^1 more/);
});
