import { expect, test } from 'vitest';
import { savedAs } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

test.each([
  [
    'a comment in a legacy encoding',
    '.encodingrc',
    savedAs('cp1251', '# Настройки\nnewline: lf\n'),
  ],
  ['comments in JSON', '.encodingrc.json', '// ours\n{ "newline": "lf", /* "//" */ }\n'],
  ['comments in JSON with no extension', '.encodingrc', '{\n  // ours\n  "newline": "lf"\n}\n'],
])('reads %s', async (_, name, config) => {
  const folder = makeFolder({ [name]: config, 'a.txt': 'a\r\n' });
  expect(await folder.found('a.txt')).toEqual(['a.txt newline']);
});

test.each([
  ['ignore:\n  - *.c\n', '.encodingrc:2: a glob that starts with * or ! needs quotes'],
  ['bom: allow\nignore: [a, *min.js]\n', '.encodingrc:2: a glob that starts with * or ! needs'],
  ['// ours\nbom: allow\n', '.encodingrc:1: a comment starts with #'],
  ['bom = allow\n', '.encodingrc:1: a setting is written "key: value"'],
  ['bom:allow\n', '.encodingrc:1: the colon after a key needs a space'],
  ['rules:\n\tbom: off\n', '.encodingrc:2: YAML is indented with spaces'],
  [savedAs('cp1251', 'bom: allow\nignore: [Папка]\n'), '.encodingrc:2: a glob is in a legacy'],
])('names the cause and the line of a mistake (%#)', async (config, message) => {
  const { status, stderr } = await makeFolder({ '.encodingrc': config, 'a.txt': 'a\n' }).lint(
    'a.txt',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("someone else's large package.json stops nothing", async () => {
  const repo = await makeRepo({ 'lib/package.json': `{"data": "${'x'.repeat(2 << 20)}"}\n` });
  expect((await repo.lint('--all')).status).toBe(0);
});
