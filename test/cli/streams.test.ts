import { expect, test } from 'vitest';
import { ansi, BOM, bytes, utf16 } from '../bytes';
import { BIN, isWindows, makeFolder, makeRepo, run } from '../sandbox';

const piped = (folder, input, ...args) =>
  run(process.execPath, [BIN, ...args], { cwd: folder.root, input });

test('standard input takes the type, the config and the previous version of its name', async () => {
  const repo = await makeRepo({ 'a.txt': 'Müller\n', 'new/.encodingrc': 'bom: allow\n' });
  const statusAs = async (name, input) =>
    (await piped(repo, input, '-', '--stdin-filename', name)).status;
  expect(await statusAs('b.txt', `${BOM}a\n`)).toBe(1);
  expect(await statusAs('b.csv', `${BOM}a\n`)).toBe(0);
  expect(await statusAs('new/deep/b.txt', `${BOM}a\n`)).toBe(0);
  expect(await statusAs('a.txt', 'M?ller\n')).toBe(1);
});

test.each([
  ['fixed', utf16('é\r\n'), bytes('é\r\n'), 0],
  ['clean', bytes('a\n'), bytes('a\n'), 0],
  ['binary', Buffer.alloc(20), Buffer.alloc(20), 0],
  ['beyond a fix', ansi('è\n'), ansi('è\n'), 1],
  [
    'larger than memory holds',
    bytes(BOM, 'line\n'.repeat(1 << 20)),
    bytes('line\n'.repeat(1 << 20)),
    0,
  ],
])('with --fix, standard output holds only the bytes: %s', async (_, input, output, status) => {
  const result = await piped(makeFolder(), input, '--fix', '-');
  expect([result.status, result.bytes.equals(output)]).toEqual([status, true]);
});

test('--rule and --exclude repeat', async () => {
  const folder = makeFolder({ 'a.txt': `${BOM}a`, 'vendor/b.txt': BOM, 'c.min.js': BOM });
  const flags = ['--rule', 'bom:off', '--rule', 'final-newline:warn'];
  expect(await folder.found('.', ...flags)).toEqual(['a.txt final-newline']);
  expect(await folder.found('.', '--exclude', 'vendor', '--exclude', '*.min.js')).toEqual([
    'a.txt bom',
  ]);
});

test.skipIf(isWindows)(
  'JUnit goes to a file, with names as text, and the text report to the log',
  async () => {
    const folder = makeFolder({ 'in/a<&"\x01]]>.txt': `${BOM}a\n` });
    const { stdout } = await folder.lint('in', '--format', 'junit', '--output-file', 'out/a.xml');
    expect(stdout).toContain('Found 1 error');
    expect(folder.read('out/a.xml')).toContain('name="in/a&lt;&amp;&quot;\\x01]]&gt;.txt:1:1"');
    expect(folder.read('out/a.xml')).toContain('tests="2" failures="1"');
  },
);

test.each([
  [['--rule', 'bomb:off'], 'Did you mean "bom"'],
  [['--rule', 'bom'], 'as in --rule bom:warn'],
  [['--output-file', '.'], 'it is a folder'],
  [['--output-file', 'a.txt/report'], 'a.txt is not a folder'],
  [['--stdin-filename', 'a.txt'], 'needs - for the path'],
  [['-'], 'takes no other path'],
])('%j is refused before anything is written', async (args, message) => {
  const folder = makeFolder({ 'a.txt': `${BOM}a\n` });
  const { status, stderr } = await folder.lint('--fix', 'a.txt', ...args);
  expect([status, stderr, folder.read('a.txt')]).toEqual([
    2,
    expect.stringContaining(message),
    `${BOM}a\n`,
  ]);
});
