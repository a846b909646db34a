// The push recipes of the manual and the GitHub action, as they are printed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOM } from '../../bytes';
import { pathWithCommand, recipeAfter } from '../../docs';
import { hasShell, makeFolder, makeRepo, PROJECT } from '../../sandbox';

const BAD = `${BOM}a\n`;

async function withServer(files) {
  const repo = (await makeRepo(files)).with({ PATH: pathWithCommand() });
  const server = makeFolder();
  await server.git('init', '-q', '--bare', '--template=');
  await repo.git('remote', 'add', 'origin', server.root);
  const push = async (...refs) => (await repo.run('git', 'push', '-q', 'origin', ...refs)).status;
  function guard(hook) {
    const script = recipeAfter('hooks-and-ci.md', `hooks/${hook}\``);
    if (hook === 'pre-push') repo.write('.git/hooks/pre-push', script, 0o755);
    else server.write('hooks/pre-receive', script, 0o755);
  }
  return { repo, push, guard };
}

describe.runIf(hasShell).each(['pre-push', 'pre-receive'])('the recipe for %s', (hook) => {
  test.each(['merge', 'rebase'])("passes main's own files after a %s", async (command) => {
    const { repo, push, guard } = await withServer({ 'a.txt': 'a\n' });
    await repo.git('checkout', '-qb', 'work');
    await repo.commit({ 'w.txt': 'w\n' });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'old.txt': BAD });
    await push('main', 'work');
    guard(hook);
    await repo.git('checkout', '-q', 'work');
    await repo.git(command, '-q', 'main');
    expect(await push('+work')).toBe(0);
    await repo.commit({ 'new.txt': BAD });
    expect(await push('work')).toBe(1);
  });

  test('refuses a rewind to a bad commit that it never checked', async () => {
    const { repo, push, guard } = await withServer({ 'old.txt': BAD });
    await push('main');
    guard(hook);
    await repo.commit({ 'a.txt': BAD });
    await repo.commit({ 'a.txt': 'a\n' });
    await repo.commit({ 'b.txt': 'b\n' });
    expect(await push('main')).toBe(0);
    expect(await push('+main~2:main')).toBe(1);
    expect(await push('+main~1:main')).toBe(0);
  });

  test('is not fooled by a tag or a replacement, and does not judge notes', async () => {
    const { repo, push, guard } = await withServer({ 'bad.txt': BAD });
    guard(hook);
    await repo.git('tag', 'v0');
    await repo.commit({ 'good.txt': 'a\n' });
    const blobs = await repo.git('rev-parse', 'HEAD:bad.txt', 'HEAD:good.txt');
    await repo.git('replace', ...blobs.trim().split('\n'));
    await push('refs/replace/*');
    expect(await push('main')).toBe(1);
    await repo.git('notes', 'add', '-m', `${BOM}note`);
    expect(await push('refs/notes/*')).toBe(0);
  });
});

test('a range of the last commits checks them all, though main has some', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.commit({ 'b.txt': BAD });
  await repo.git('checkout', '-qb', 'work');
  await repo.commit({ 'c.txt': 'c\n' });
  expect(await repo.found('--range', 'HEAD~2..HEAD')).toEqual(['b.txt bom']);
});

describe.runIf(hasShell)('the action', () => {
  const [, step] = readFileSync(join(PROJECT, 'action.yml'), 'utf8').split('run: |\n');
  const ZEROS = '0'.repeat(40);
  async function filesNamed(repo, env) {
    const usual = { GITHUB_ACTION_PATH: PROJECT, DEFAULT_BRANCH: 'main', GITHUB_BASE_REF: '' };
    const ofPush = { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/main' };
    const { stdout } = await repo.with({ ...usual, ...ofPush, ...env }).run('bash', '-ec', step);
    return stdout.match(/(?<=file=)[^,]+/g);
  }

  test.each([
    ['a first push', { BASE: ZEROS }, ['a.txt', 'b.txt']],
    ['a force push', { BASE: '1'.repeat(40) }, ['a.txt', 'b.txt']],
    ['a run with no base', { BASE: '', GITHUB_EVENT_NAME: 'schedule' }, ['a.txt', 'b.txt']],
    ['a new tag', { BASE: ZEROS, GITHUB_REF: 'refs/tags/v1' }, ['b.txt']],
  ])('checks something on %s', async (_, env, files) => {
    const { repo, push } = await withServer({ 'a.txt': BAD });
    await repo.commit({ 'b.txt': BAD });
    await push('main');
    expect(await filesNamed(repo, env)).toEqual(files);
  });

  test('blames a pull request for its own files only', async () => {
    const { repo, push } = await withServer({ 'a.txt': 'a\n' });
    const BASE = (await repo.git('rev-parse', 'HEAD')).trim();
    await repo.git('checkout', '-qb', 'work');
    await repo.commit({ 'own.txt': BAD });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'newer.txt': BAD });
    await push('main', 'work');
    await repo.git('checkout', '-q', '--detach');
    await repo.git('merge', '-q', '--no-edit', 'work');
    const env = { BASE, GITHUB_BASE_REF: 'main', GITHUB_EVENT_NAME: 'pull_request' };
    expect(await filesNamed(repo, env)).toEqual(['own.txt']);
  });
});

test('a range reports its findings under a config from outside the commit', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.commit({ 'b.txt': BAD });
  repo.write('.git/own.yml', 'bom: forbid\n');
  const flags = ['--range', 'HEAD~..HEAD', '--config', '.git/own.yml'];
  expect(await repo.found(...flags)).toEqual(['b.txt bom']);
});
