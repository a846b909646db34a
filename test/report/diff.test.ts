import { expect, test } from 'vitest';
import { ansi, BOM, bytes, utf16 } from '../bytes';
import { makeFolder } from '../sandbox';

test.each([
  ['draws a BOM', `${BOM}a\n`, ['-    1 <BOM>']],
  ['draws a CR', 'a\nb\r\nc\n', ['-    2 b<CR><LF>', '+    2 b<LF>']],
  [
    'draws bytes that are not UTF-8',
    ansi('© 2020\n'),
    ['~ legacy text becomes UTF-8', '-    1 <A9> 2020', '+    1 © 2020'],
  ],
  [
    'sums up a change to every line',
    'a\r\r\n'.repeat(500),
    ['~ CRCRLF becomes CRLF on all 500 lines'],
  ],
  ['names an appended part', bytes('one\n', utf16('two\n')), ['~ UTF-16LE becomes UTF-8']],
  [
    'sums up a conversion',
    utf16('line\n'.repeat(500)),
    ['~ UTF-16LE becomes UTF-8', '-    1 <BOM>'],
  ],
])('%s, and writes nothing', async (_, input, expected) => {
  const folder = makeFolder({ 'a.txt': input });
  const { status, stdout } = await folder.lint('--diff', '--fix', 'a.txt');
  expect(stdout.match(/(?<=^ {4})[-+~] .*/gm)).toEqual(expected);
  expect(status).toBe(1);
  expect(folder.bytes('a.txt')).toEqual(bytes(input));
});

test('keeps its place where a fix turns stray CRs into lines', async () => {
  const { stdout } = await makeFolder({ 'a.txt': `a\r\rb\n${'same\nlines\n'.repeat(3)}` }).lint(
    '--diff',
    '--unsafe-fixes',
    'a.txt',
  );
  expect(stdout.match(/(?<=^ {4})[-+~] .*/gm)).toEqual([
    '-    1 a<CR>',
    '+    1 a<LF>',
    '-    2 <CR>',
    '+    2 <LF>',
  ]);
});
