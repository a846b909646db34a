import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOM, utf16 } from '../../bytes';
import { pathWithCommand, recipeAfter } from '../../docs';
import { hasShell, makeFolder, makeRepo, PROJECT } from '../../sandbox';

/** A clone whose pushes meet one of the manual's hooks. The server has an old file with a BOM. */
async function cloneGuardedBy(hook) {
  const repo = (await makeRepo({ 'old.txt': `${BOM}old\n` })).with({ PATH: pathWithCommand() });
  const server = makeFolder();
  await repo.git('clone', '-q', '--bare', '.', server.root);
  await repo.git('remote', 'add', 'origin', server.root);
  await repo.git('fetch', '-q');
  const recipe = recipeAfter('hooks-and-ci.md', `hooks/${hook}\``);
  if (hook === 'pre-push') repo.write('.git/hooks/pre-push', recipe, 0o755);
  else server.write('hooks/pre-receive', recipe, 0o755);
  const push = (...args) => repo.run('git', 'push', '-q', 'origin', ...args);
  return { repo, server, push, passes: async (...args) => (await push(...args)).status === 0 };
}

describe.runIf(hasShell).each(['pre-push', 'pre-receive'])('the %s recipe', (hook) => {
  test('judges a new branch, a tag and a deletion by their own commits', async () => {
    const { repo, passes } = await cloneGuardedBy(hook);
    await repo.commit({ 'a.txt': 'a\n' });
    await repo.git('tag', '-am', 'good', 'good');
    await repo.git('tag', 'blob', 'HEAD:a.txt');
    expect(await passes('HEAD:refs/heads/work', 'good', 'blob')).toBe(true);
    await repo.commit({ 'b.txt': utf16('b\n') });
    await repo.git('tag', '-am', 'bad', 'bad');
    const results = [
      await passes('HEAD:work'),
      await passes('HEAD:refs/heads/new'),
      await passes('bad'),
      await passes(':work'),
    ];
    expect(results).toEqual([false, false, false, true]);
  });

  test('judges a force push from the merge base, or whole where there is none', async () => {
    const { repo, passes } = await cloneGuardedBy(hook);
    await repo.commit({ 'a.txt': 'a\n' });
    await passes('main');
    await repo.git('reset', '-q', '--hard', 'HEAD~');
    await repo.commit({ 'b.txt': 'b\n' });
    expect(await passes('--force', 'main')).toBe(true);
    await repo.git('checkout', '-q', '--orphan', 'other');
    await repo.commit({});
    expect(await passes('--force', 'other:main')).toBe(false);
  });
});

test.runIf(hasShell)('a server takes the config and the attributes from the push', async () => {
  const { repo, passes } = await cloneGuardedBy('pre-receive');
  await repo.commit({
    'web/package.json': '{ "encoding-lint": { "bom": "allow" } }\n',
    'web/a.txt': `${BOM}a\n`,
    'data/.gitattributes': '* binary\n',
    'data/a.txt': 'a\r\nb\n',
  });
  expect(await passes('main')).toBe(true);
});

test.runIf(hasShell)('a server runs no pushed code, and follows no pushed link', async () => {
  const { repo, server, push } = await cloneGuardedBy('pre-receive');
  server.write('loose.yml', 'bom: allow\n');
  server.write('.editorconfig', '[*.txt]\ncharset = unset\n');
  symlinkSync(server.path('loose.yml'), repo.path('.encodingrc'));
  await repo.git('add', '.encodingrc');
  const code = `require('fs').writeFileSync(${JSON.stringify(server.path('ran'))}, '');\n`;
  await repo.commit({ '.encodingrc.cjs': code, 'a.txt': `${BOM}a\n` });
  const { status, stderr } = await push('main');
  expect([status, existsSync(server.path('ran'))]).toEqual([1, false]);
  expect(stderr).toMatch(/\.encodingrc\.cjs is code, and is not run under --range/);
  await repo.git('rm', '-q', '.encodingrc.cjs');
  await repo.git('commit', '-qnm', 'no code');
  expect((await push('main')).stderr).toContain('a.txt:1:1');
});

test.each([
  [['--range', 'main'], '--range needs two commits'],
  [['--range', 'main..nowhere'], 'no commit is called "nowhere"'],
  [['--range=--all..main'], 'no commit is called "--all"'],
  [['--range', 'main..main', '--fix'], '--range cannot fix'],
])('%j is refused', async (args, message) => {
  const { status, stderr } = await (await makeRepo({ 'a.txt': 'a\n' })).lint(...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.runIf(hasShell)("the action's step annotates what a branch has changed", async () => {
  const action = readFileSync(join(PROJECT, 'action.yml'), 'utf8');
  const repo = await makeRepo({ 'old.txt': `${BOM}old\n` });
  const BASE = (await repo.git('rev-parse', 'HEAD')).trim();
  await repo.commit({ 'a.txt': `${BOM}a\n` });
  const runner = repo.with({ BASE, ALL: 'false', GITHUB_ACTION_PATH: PROJECT });
  const { status, stdout } = await runner.run(
    'bash',
    '-eo',
    'pipefail',
    '-c',
    action.split('run: |\n')[1],
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^::error file=a\.txt,[^\n]*\n$/)]);
});
