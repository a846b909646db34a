import { expect, test } from 'vitest';
import { ansi, BOM } from '../bytes';
import { makeRepo } from '../sandbox';

const STUCK = ansi('[ui]\ntitle=Die Größe der Datei wurde geändert\n');

test('a hook lists 20 files, errors last. A pipe, CI and --verbose list all', async () => {
  const repo = await makeRepo();
  for (let number = 0; number < 30; number++) repo.write(`f${number}.cs`, `${BOM}a\n`);
  repo.write('a.ini', STUCK);
  await repo.git('add', '.');
  const inHook = repo.with({ GIT_INDEX_FILE: '.git/index' });
  const countIn = async (place, ...flags) =>
    (await place.lint(...flags)).stdout.match(/\.cs:/g).length;
  expect(await countIn(repo)).toBe(30);
  expect(await countIn(inHook.with({ CI: 'true' }))).toBe(30);
  expect(await countIn(inHook, '--verbose')).toBe(30);

  const { stdout } = await inHook.lint('--fix');
  expect(stdout.match(/\.cs:/g)).toHaveLength(19);
  expect(stdout).toMatch(/and 11 more files[^]*Overview[^]*a\.ini:2:\d+ {2}error[^]*Fixed 30/);
});

test.each([
  ['.encodingrc', 'bom: forbid\n', (added) => `bom: forbid\n${added}`],
  ['.encodingrc', 'overrides:\n  - files: a\n', (added) => `overrides:\n  - files: a\n${added}`],
  ['.encodingrc.json', '{}', (added) => `{ ${added} }`],
  ['.encodingrc.json', '{ "overrides": [] }', (added) => `{ "overrides": [${added}] }`],
])('a printed override fits into %s (%#)', async (name, config, withAdded) => {
  const repo = await makeRepo({ [name]: config, 'a.ini': STUCK });
  const { stdout } = await repo.lint('a.ini');
  const [, lines] = /\.encodingrc(?:\.json)?:\n((?: {4}.*\n)+)/.exec(stdout);
  repo.write(name, withAdded(lines.replace(/^ {4}/gm, '')));
  expect(await repo.lint('a.ini')).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['```yaml\nbom: allow\n```\n', '1: this line is a Markdown fence'],
  ['rules:\n\u00a0\u00a0bom: off\n', '2: this line has a no-break space'],
  ['bom:\u00a0allow\n', '1: this line has a no-break space'],
])('names what came with a pasted config (%#)', async (config, cause) => {
  const repo = await makeRepo({ '.encodingrc': config });
  expect((await repo.lint('--all')).stderr).toContain(`.encodingrc:${cause}`);
});

test('help prints the help', async () => {
  const repo = await makeRepo();
  expect(await repo.lint('help')).toEqual(await repo.lint('--help'));
});
