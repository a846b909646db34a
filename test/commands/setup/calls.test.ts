import { expect, test } from 'vitest';
import { isCallOfUs } from '../../../src/commands/setup/hook-managers';
import { makeProject } from '../../installed';
import { hasShell, makeRepo } from '../../sandbox';

test.each([
  'encoding-lint --fix',
  'npm test && npx --no-install encoding-lint --fix || exit 1',
  'exec "$root/node_modules/.bin/encoding-lint"',
  "yarn --cwd 'web' encoding-lint",
  'if ! pnpm exec encoding-lint; then exit 1; fi',
  "'/usr/bin/node' '/opt/bin/encoding-lint.js' --fix",
  "export default { '*': ['encoding-lint --fix --'] };",
])('%s runs the check', (script) => {
  expect(isCallOfUs(script)).toBe(true);
});

test.each([
  'echo "TODO: set up; encoding-lint"',
  '# encoding-lint --fix',
  'cat <<END\nencoding-lint is missing\nEND',
  'command -v encoding-lint >/dev/null',
  'grep -q encoding-lint package.json',
  'npx encoding-lint install',
])('%s only names it', (script) => {
  expect(isCallOfUs(script)).toBe(false);
});

test.runIf(hasShell)('uninstall finds the hook that pre-commit has renamed', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.lint('install');
  repo.write('.git/hooks/pre-commit.legacy', repo.read('.git/hooks/pre-commit'), 0o755);
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\nexec "$0.legacy"\n');
  await repo.lint('uninstall');
  expect((await repo.run('git', 'commit', '--allow-empty', '-m', 'after')).status).toBe(0);
});

test("init warns of a formatter among the hooks of Git's config", async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.git('config', 'hook.style.event', 'pre-commit');
  await repo.git('config', 'hook.style.command', 'prettier --write .');
  const cure = "git config 'hook.style.command' 'encoding-lint --fix && prettier --write .'";
  expect((await repo.lint('init')).stdout).toContain(cure);
  await repo.git('config', 'hook.style.command', 'encoding-lint --fix && prettier --write .');
  expect((await repo.lint('init')).stdout).not.toContain('runs before');
});

test('under husky, a script gives teammates the merge driver', async () => {
  const manifest = { scripts: { prepare: 'husky' } };
  const { repo, lint } = await makeProject({ manifest, files: { '.husky/pre-commit': 'a\n' } });
  await lint('init');
  const { prepare } = JSON.parse(repo.read('package.json')).scripts;
  expect(prepare).toBe('husky && (encoding-lint install || exit 0)');
});
