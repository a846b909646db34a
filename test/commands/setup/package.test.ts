// These install from npm, so they need the network or a warm npm cache.
import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HOOK_OWNERS } from '../../../src/commands/setup/hook-managers';
import { ansi, BOM } from '../../bytes';
import { at, isWindows, makeFolder, makeRepo, PROJECT } from '../../sandbox';

const DIRTY = `${BOM}one\r\ntwo\nthree\n`;
const CLEAN = 'one\ntwo\nthree\n';
const linesFor = (manager) =>
  HOOK_OWNERS.find(({ name }) => name === manager)
    .linesFor('node_modules/.bin/encoding-lint --fix', [])
    .join('\n');

// A copy, since packing rebuilds dist while other tests run it.
const source = makeFolder({}, afterAll);
const gitUrl = `git+${pathToFileURL(source.root)}`;
let tarball;

beforeAll(async () => {
  const names = await at(PROJECT).git(
    '-c',
    'safe.directory=*',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const name of names.split('\0')) {
    if (name && existsSync(join(PROJECT, name))) cpSync(join(PROJECT, name), source.path(name));
  }
  await source.git('init', '-q');
  await source.git('add', '.');
  await source.commit({});
  // As pre-commit does, this takes all that npm prints for the name.
  tarball = source.path((await source.npm('pack')).stdout.trim());
});

async function projectWith(...packages) {
  const repo = await makeRepo({
    'package.json': '{ "private": true }\n',
    '.gitignore': 'node_modules\n',
  });
  await repo.npm('install', '--save-dev', '--allow-git=root', ...packages);
  return repo;
}

const exec = (repo, ...command) => repo.run('npm', 'exec', '--no', '--', ...command);

async function expectCleanCommit(repo) {
  await repo.stage('a b.txt', DIRTY);
  await repo.stage('legacy.txt', ansi('Die Größe der Datei wurde geändert.\n'));
  repo.write('a b.txt', `${DIRTY}four\nfive\nsix\nseven\nunstaged\n`);
  await repo.git('commit', '-m', 'files');
  expect(await repo.committed('a b.txt')).toBe(CLEAN);
  expect(await repo.committed('legacy.txt')).toBe('Die Größe der Datei wurde geändert.\n');
  expect(repo.read('a b.txt')).toContain('unstaged\n');
}

/** For a manager that takes the unstaged edits away while it runs. */
async function expectNoEditLost(repo) {
  await repo.commit({ 'other.txt': 'other\n' });
  await repo.stage('a.txt', `${BOM}one\ntwo\n`);
  repo.write('a.txt', `${BOM}one unstaged\ntwo\n`);
  repo.write('other.txt', 'other unstaged\n');
  const { status, stdout, stderr } = await repo.run('git', 'commit', '-m', 'part');
  expect(status).toBe(1);
  expect(stdout + stderr).toContain('npx encoding-lint --fix');
  expect(repo.read('a.txt')).toBe(`${BOM}one unstaged\ntwo\n`);

  await exec(repo, 'encoding-lint', '--fix');
  await repo.git('commit', '-m', 'part');
  expect(await repo.committed('a.txt')).toBe('one\ntwo\n');
  expect(repo.read('a.txt')).toBe('one unstaged\ntwo\n');
  expect(repo.read('other.txt')).toBe('other unstaged\n');
}

test('installs from a Git URL, and init protects the repository', async () => {
  const repo = await projectWith(gitUrl);
  await exec(repo, 'encoding-lint', 'init');
  expect(repo.read('.npmrc')).toBe('allow-git=root\n');
  await expectCleanCommit(repo);
});

test('installs from a Git URL under pnpm, and builds itself at the first run', async () => {
  const repo = await makeRepo({ 'package.json': '{}\n', '.gitignore': 'node_modules\n' });
  const pnpm = (...args) => repo.run('npm', 'exec', '--yes', '--', 'pnpm@10', ...args);
  expect((await pnpm('add', '--save-dev', gitUrl)).status).toBe(0);
  expect((await pnpm('exec', 'encoding-lint', 'init')).stdout).toContain('pnpm exec encoding-lint');
  await expectCleanCommit(repo);
});

test.skipIf(isWindows)('installs globally from a Git URL', async () => {
  const folder = makeFolder({ 'a.txt': DIRTY });
  // Without --install-links, npm leaves a link to a temporary clone that it then deletes.
  await folder.npm(
    'install',
    '--global',
    '--install-links',
    '--allow-git=root',
    '--prefix',
    folder.path('global'),
    gitUrl,
  );
  await folder.run(folder.path('global/bin/encoding-lint'), '--fix', 'a.txt');
  expect(folder.read('a.txt')).toBe(CLEAN);
});

describe('installed from a tarball', () => {
  test('the API loads from both module systems, with its types and the schema', async () => {
    const repo = await projectWith(tarball);
    const call = 'console.log(checkBytes(Buffer.from("\\ufeffa"))[0].rule);';
    const commonJs = [
      "const { checkBytes } = require('encoding-lint');",
      "require('encoding-lint/schema.json');",
      call,
    ];
    repo.write('a.cjs', commonJs.join('\n'));
    repo.write('a.mjs', `import { checkBytes } from 'encoding-lint'; ${call}`);
    const typeScript = [
      "import { lint, type Report } from 'encoding-lint';",
      'export const report: Report = await lint({ all: true });',
      '// @ts-expect-error',
      "await lint({ settings: { bom: 'maybe' } });",
    ];
    repo.write('a.mts', typeScript.join('\n'));
    for (const script of ['a.cjs', 'a.mjs']) {
      expect((await repo.run(process.execPath, script)).stdout).toBe('bom\n');
    }
    const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc');
    expect(
      await repo.run(
        process.execPath,
        tsc,
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'a.mts',
      ),
    ).toMatchObject({ status: 0, stdout: '' });
  });

  // Git for Windows cannot be started through a link in a folder of its own.
  test.skipIf(isWindows)('a teammate gets a hook that needs no Node on the PATH', async () => {
    const first = await projectWith(tarball);
    expect((await exec(first, 'encoding-lint', 'init')).stdout).toContain(
      'npx --no-install encoding-lint --since',
    );
    await first.git('add', '.');
    await first.commit({});
    const home = makeFolder();
    await home.git('clone', '-q', first.root, 'clone');
    const clone = home.in('clone');
    await clone.npm('ci', '--omit=dev');
    await clone.npm('ci');

    const bin = makeFolder();
    for (const name of ['git', 'sh']) {
      symlinkSync((await home.run('sh', '-c', `command -v ${name}`)).stdout.trim(), bin.path(name));
    }
    await clone.git('worktree', 'add', '-q', '../linked');
    await expectCleanCommit(home.in('linked').with({ PATH: bin.root }));

    rmSync(clone.path('node_modules'), { recursive: true });
    const { status, stderr } = await clone
      .with({ PATH: bin.root })
      .run('git', 'commit', '--allow-empty', '-m', 'x');
    expect([status, stderr]).toEqual([
      1,
      'encoding-lint is not installed, so run this: npm install\n',
    ]);
  });

  test('a commit through husky lands clean', async () => {
    const repo = await projectWith(tarball, 'husky@9');
    await exec(repo, 'husky');
    await exec(repo, 'encoding-lint', 'init');
    expect(repo.read('.husky/pre-commit')).toContain('encoding-lint --fix');
    await expectCleanCommit(repo);
  });

  test('under lint-staged, a partly staged file stops the commit, and keeps its edit', async () => {
    const repo = await projectWith(tarball, 'husky@9', 'lint-staged@15');
    await exec(repo, 'husky');
    repo.write('.husky/pre-commit', 'lint-staged\n');
    repo.write('.lintstagedrc.json', '{ "*": "encoding-lint --fix --" }');
    await expectNoEditLost(repo);
  });

  const SCRIPT = '// Die Größe der Datei wurde geändert.\nlet a = 1;\n';

  test('with husky, lint-staged and Prettier, no legacy text is destroyed', async () => {
    const repo = await projectWith(tarball, 'husky@9', 'lint-staged@15', 'prettier@3');
    await repo.commit({ 'old.js': ansi(SCRIPT), '.lintstagedrc': '"*.js": prettier --write\n' });
    await exec(repo, 'husky');
    repo.write('.husky/pre-commit', 'npx lint-staged\n');
    await exec(repo, 'encoding-lint', 'init');
    await repo.stage('new.js', ansi(`${SCRIPT}let   b\n`));
    await repo.stage('old.js', ansi(`${SCRIPT}let   b\n`));
    await repo.git('commit', '-m', 'files');
    expect(await repo.committed('new.js')).toBe(`${SCRIPT}let b;\n`);
    expect(await repo.blob('HEAD:old.js')).toEqual(ansi(`${SCRIPT}let b;\n`));
  });

  test('through lefthook, no unstaged edit is lost, and we run before Prettier', async () => {
    const repo = await projectWith(tarball, 'lefthook@2', 'prettier@3');
    const formatter = [
      '  commands:',
      '    a-formatter:',
      '      glob: "*.js"',
      '      run: node_modules/.bin/prettier --write {staged_files}',
      '      stage_fixed: true',
      'pre-merge-commit:',
    ];
    const config = linesFor('lefthook').replace('pre-merge-commit:', formatter.join('\n'));
    repo.write('lefthook.yml', `${config}\n`);
    await exec(repo, 'lefthook', 'install');
    await expectNoEditLost(repo);
    await repo.stage('new.js', ansi(`${SCRIPT}let   b\n`));
    await repo.git('commit', '-m', 'script');
    expect(await repo.committed('new.js')).toBe(`${SCRIPT}let b;\n`);
  });

  test('a commit through simple-git-hooks lands clean', async () => {
    const repo = await projectWith(tarball, 'simple-git-hooks@2');
    repo.write('.simple-git-hooks.json', `{ ${linesFor('simple-git-hooks')} }`);
    await exec(repo, 'simple-git-hooks');
    await expectCleanCommit(repo);
  });
});
