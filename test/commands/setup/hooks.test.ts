import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ansi, BOM } from '../../bytes';
import { makeProject } from '../../installed';
import { hasShell, isWindows, makeRepo, PROJECT } from '../../sandbox';

const commit = (repo) => repo.run('git', 'commit', '--allow-empty', '-m', 'x');

describe('a config is read as data', () => {
  const lefthook = (hook) => `${hook}:\n  commands:\n    a:\n      run: encoding-lint --fix\n`;
  const preCommit = (more) => `repos:\n  - repo: a\n    hooks:\n      - id: encoding-lint\n${more}`;
  const manifest = (more) => JSON.stringify({ ...more, devDependencies: { a: 'x/encoding-lint' } });

  test.each([
    ['lefthook.yml', lefthook('pre-commit'), true],
    ['lefthook.yml', lefthook('pre-push'), false],
    ['lefthook.toml', '# encoding-lint\n', false],
    ['.pre-commit-config.yaml', preCommit(''), true],
    ['.pre-commit-config.yaml', preCommit('        stages: [pre-push]\n'), false],
    ['.pre-commit-config.yaml', 'repos: []\n# - id: encoding-lint\n', false],
    ['package.json', manifest({ 'simple-git-hooks': { 'pre-commit': 'encoding-lint' } }), true],
    ['package.json', manifest({ 'simple-git-hooks': { 'pre-commit': 'a' } }), false],
  ])('%s (%#)', async (name, text, callsUs) => {
    const { stdout } = await (await makeRepo({ [name]: text })).lint('init');
    expect(stdout).toContain(callsUs ? 'runs encoding-lint already' : 'runs your hook');
  });
});

test.each([
  [{ '*.js': 'prettier --write' }, true],
  [{ '*.js': 'prettier --write', '*': 'encoding-lint --fix --' }, true],
  [{ '*': 'encoding-lint --fix --' }, false],
])('our lines go above lint-staged, unless it runs only us (%#)', async (tasks, isAdded) => {
  const files = { '.husky/pre-commit': 'npx lint-staged # not encoding-lint\n' };
  const { repo, lint } = await makeProject({ manifest: { 'lint-staged': tasks }, files });
  await lint('init');
  expect(/encoding-lint --fix[^]*lint-staged/.test(repo.read('.husky/pre-commit'))).toBe(isAdded);
});

test.skipIf(isWindows)('says that a hook of husky 8 is not executable', async () => {
  const repo = await makeRepo({ '.husky/pre-commit': '#!/bin/sh\nnpm test\n' });
  await repo.git('config', 'core.hooksPath', '.husky');
  expect((await repo.lint('init')).stdout).toMatch(/make\s+it\s+executable/);
});

test.skipIf(isWindows)(
  'puts no path of this machine into hooks that are linked to a tracked folder',
  async () => {
    const repo = await makeRepo({ 'githooks/pre-commit': '#!/bin/sh\n' });
    symlinkSync('../githooks', repo.path('.git/hooks'));
    await repo.lint('init');
    expect(readdirSync(repo.path('githooks'))).toEqual(['pre-commit', 'pre-merge-commit']);
    expect(repo.read('githooks/pre-commit')).toContain('encoding-lint --fix');
    expect(repo.read('githooks/pre-commit')).not.toContain(PROJECT);
  },
);

test('install spares a repository that only encloses the project', async () => {
  const repo = await makeRepo({ '.bashrc': '\n' });
  repo.write('Downloads/a/package.json', '{}\n');
  expect((await repo.in('Downloads/a').lint('install')).status).toBe(0);
  expect(existsSync(repo.path('.git/hooks/pre-commit'))).toBe(false);
});

describe.runIf(hasShell)('in a shell', () => {
  test.each([
    ['a new config', {}],
    ['a config that exists', { '.encodingrc': '{}\n', 'package.json': '{}\n' }],
  ])(
    "--no-fix gives a hook that only checks, and so does a teammate's install, with %s",
    async (_, files) => {
      const repo = await makeRepo({ 'first.txt': 'a\n', ...files });
      await repo.lint('init', '--no-fix');
      rmSync(repo.path('.git/hooks'), { recursive: true });
      await repo.lint('install');
      await repo.stage('a.txt', `${BOM}a\n`);
      expect((await commit(repo)).status).toBe(1);
      expect(await repo.staged('a.txt')).toBe(`${BOM}a\n`);
    },
  );

  test.each(['.git/hooks', '.husky'])(
    'the hook in %s steps aside where we are not listed',
    async (hooks) => {
      const { repo, lint } = await makeProject();
      if (hooks === '.husky') {
        repo.write('.husky/pre-commit', '#!/bin/sh\n', 0o755);
        await repo.git('config', 'core.hooksPath', hooks);
      }
      await lint('init');
      const listing = repo.read('package.json');
      await repo.stage('package.json', '{ "encoding-lint": { "bom": "forbid" } }\n');
      await repo.stage('a.txt', `${BOM}a\n`);
      expect((await commit(repo)).status).toBe(0);
      expect(await repo.committed('a.txt')).toBe(`${BOM}a\n`);

      await repo.stage('package.json', listing);
      rmSync(repo.path('node_modules'), { recursive: true });
      expect((await commit(repo)).stderr).toContain('is not installed, so run this: npm install');
    },
  );

  test('a command that a hook prints works where the user stands', async () => {
    const { repo, lint } = await makeProject({ folder: 'web' });
    await lint('init');
    await repo.stage('server/a b.c', ansi('// è\n'));
    const server = repo.in('server');
    const { stderr } = await commit(server);
    const commands = stderr.match(/(?<=Pick one: |Then stage it: ).*/g);
    expect(commands[0]).toMatch(/^node \.\.\/web\/node_modules\/.* 'a b\.c'$/);
    for (const command of commands) await server.run('sh', '-c', command);
    expect(await repo.staged('server/a b.c')).toBe('// è\n');
  });
});

test('install brings the shared lines of the last release up to date, once', async () => {
  const released = [
    `PATH='node_modules/.bin':"$PATH"`,
    "command -v encoding-lint >/dev/null || { echo 'encoding-lint is not installed' >&2; exit 1; }",
    'encoding-lint --fix || exit $?',
    'npm test\n',
  ];
  const { repo, lint } = await makeProject({ files: { '.husky/pre-commit': released.join('\n') } });
  await lint('install');
  const hook = repo.read('.husky/pre-commit');
  expect(hook).toMatch(/^if grep [^]*\nfi\nnpm test\n$/);
  await lint('install');
  expect(repo.read('.husky/pre-commit')).toBe(hook);
});

test('uninstall leaves the clone as it was, and names what the project still holds', async () => {
  const repo = await makeRepo({ 'package.json': '{}\n' });
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\necho mine\n', 0o755);
  const config = repo.read('.git/config');
  await repo.lint('init');
  expect((await repo.lint('uninstall')).stdout).toMatch(/\n {4}\.encodingrc\n {4}package\.json\n$/);
  expect(readdirSync(repo.path('.git/hooks'))).toEqual(['pre-commit']);
  expect(repo.read('.git/hooks/pre-commit')).toBe('#!/bin/sh\necho mine\n');
  expect(repo.read('.git/config')).toBe(config);
});

test.each(['uninstall', 'help'])('a file named %s is a path after --', async (name) => {
  const repo = await makeRepo({ [name]: `${BOM}a\n` });
  expect(await repo.found('--', name)).toEqual([`${name} bom`]);
});
