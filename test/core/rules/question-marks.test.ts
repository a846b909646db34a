import { expect, test } from 'vitest';
import { places } from '../../bytes';
import { makeRepo } from '../../sandbox';

const settings = { rules: { 'question-marks': 'warn' } };

test.each([
  ['"save": "??????"', 10],
  ["alert('????, ??!');", 8],
  ['<td>???</td>', 5],
  ['// ???? ?? ??????', 4],
])('reports %s', (line, column) => {
  expect(places(`${line}\n`, { settings })).toEqual([`question-marks 1:${column}`]);
});

test.each(['a = b ?? c;', 'x = "?"', 'mask = "????-??-??"', '48 8B ?? ?? 00', '"Really???"'])(
  'passes %s',
  (line) => expect(places(`${line}\n`, { settings })).toEqual([]),
);

test('it is on by default, and passes a line that was there before', () => {
  const text = 'a = "????"\n';
  expect(places(text)).toEqual(['question-marks 1:6']);
  expect(places(`  ${text}b\n`, { settings, previous: text })).toEqual([]);
});

test('a commit gets the warning, and --all does not', async () => {
  const repo = await makeRepo({ '.encodingrc': JSON.stringify(settings) });
  await repo.stage('a.js', 'a = "????";\n');
  expect(await repo.found()).toEqual(['a.js question-marks']);
  await repo.git('commit', '-qm', 'new');
  expect(await repo.found('--all')).toEqual([]);
});
