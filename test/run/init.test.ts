import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BOM } from '../bytes';
import { makeRepo } from '../repo';

test("learns a type's habit, and counts the files that would fail", async () => {
  const habit = Object.fromEntries([...'abcdef'].map((name) => [`${name}.cs`, `${BOM}a\r\n`]));
  const repo = await makeRepo({ ...habit, 'odd.txt': `${BOM}a\n`, 'fine.txt': 'a\n' });
  expect((await repo.lint('init')).stdout).toContain('1 of 8 tracked files would fail today');
  expect(repo.read('.encodingrc')).toContain("  - files: ['*.cs']\n    bom: require");
  expect(await repo.found('--all')).toEqual(['odd.txt bom']);
});

test('installs a hook that fixes the next commit, once', async () => {
  const repo = await makeRepo();
  await repo.lint('init');
  const hook = repo.read('.git/hooks/pre-commit');
  expect(hook).not.toContain('npx');
  await repo.lint('init');
  expect(repo.read('.git/hooks/pre-commit')).toBe(hook);
  await repo.stage('a.txt', `${BOM}a\n`);
  await repo.git('commit', '-m', 'first');
  expect(await repo.committed('a.txt')).toBe('a\n');
});

test('keeps a config and a hook that exist', async () => {
  const repo = await makeRepo({ '.encodingrc.json': '{}\n' });
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\nexec touch ran\n', 0o755);
  await repo.lint('init');
  await repo.stage('a.txt', `${BOM}a\n`);
  await repo.git('commit', '-m', 'second');
  expect(await repo.committed('a.txt')).toBe('a\n');
  expect(await repo.status()).toBe('?? ran\n');
});

test('leaves a hook that is not a shell script', async () => {
  const repo = await makeRepo();
  repo.write('.git/hooks/pre-commit', '#!/usr/bin/env python3\n', 0o755);
  expect((await repo.lint('init')).stdout).toContain('not a plain shell script');
  expect(repo.read('.git/hooks/pre-commit')).toBe('#!/usr/bin/env python3\n');
});

test('does not overrule .editorconfig', async () => {
  const repo = await makeRepo({ '.editorconfig': '[*]\nend_of_line = lf\n', 'a.txt': 'a\r\n' });
  await repo.lint('init');
  expect(await repo.found('--all')).toEqual(['a.txt newline']);
});

test.each([
  ['lint-staged', { '.husky/pre-commit': 'npx lint-staged\n' }],
  ['lefthook', { 'lefthook.yml': 'pre-commit:\n' }],
  ['pre-commit', { '.pre-commit-config.yaml': 'repos: []\n' }],
])('prints the lines for %s, and installs no hook', async (name, files) => {
  const repo = await makeRepo(files);
  expect((await repo.lint('init')).stdout).toMatch(
    new RegExp(`${name} runs your hook[^]*encoding-lint --fix`),
  );
  expect(await repo.status()).toBe('?? .encodingrc\n');
  expect(existsSync(repo.path('.git/hooks/pre-commit'))).toBe(false);
});
