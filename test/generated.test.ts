import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GENERATED } from '../scripts/generated';

test.each(Object.entries(GENERATED))('%s is as npm run generate writes it', async (path, make) => {
  expect(readFileSync(path, 'utf8')).toBe(await make());
});
