import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeProject } from '../installed';
import { isWindows } from '../sandbox';

async function warmCopy() {
  const { repo, lint } = await makeProject();
  const dist = repo.in('node_modules/encoding-lint/dist');
  await lint();
  const cache = readdirSync(dist.root).find((name) => /^cli-.*\.cache$/.test(name));
  return { lint, dist, cache };
}

test('a damaged cache is passed over, and written anew', async () => {
  const { lint, dist, cache } = await warmCopy();
  const damaged = dist.bytes(cache).fill(0, 2000, 40_000);
  dist.write(cache, damaged);
  expect(await lint()).toMatchObject({ status: 0, stderr: '' });
  expect(dist.bytes(cache).equals(damaged)).toBe(false);
});

test('an edit of the bundle counts, though it keeps the length', async () => {
  const { lint, dist } = await warmCopy();
  dist.write('cli.js', dist.read('cli.js').replace('Nothing was checked', 'Nothing was CHECKED'));
  expect((await lint()).stdout).toContain('Nothing was CHECKED');
});

test.skipIf(isWindows)('a full disk leaves no half of a cache', async () => {
  const { dist, cache } = await warmCopy();
  rmSync(dist.path(cache));
  const script = dist.path('../bin/encoding-lint.js');
  await dist.run('sh', '-c', `trap "" XFSZ; ulimit -f 40; exec node '${script}'`);
  expect(readdirSync(dist.root).filter((name) => /^cli-/.test(name))).toEqual([]);
});
