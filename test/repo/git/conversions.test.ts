import { expect, test } from 'vitest';
import { BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

test('an LF blob meets newline: crlf where Git normalises', async () => {
  const repo = await makeRepo({ '.gitattributes': '* text=auto\n' });
  await repo.stage('a.txt', 'a\r\nb\r\n');
  expect(await repo.found('--newline', 'crlf')).toEqual([]);
  expect(await repo.found('--all', '--newline', 'lf')).toEqual([]);
});

test('under autocrlf, converted UTF-16 is stored with LF and stays CRLF on disk', async () => {
  const repo = await makeRepo();
  await repo.git('config', 'core.autocrlf', 'true');
  await repo.stage('a.txt', utf16('one\r\ntwo\r\n'));
  await repo.lint('--fix');
  expect(await repo.staged('a.txt')).toBe('one\ntwo\n');
  expect(repo.read('a.txt')).toBe('one\r\ntwo\r\n');
  expect(await repo.status()).toBe('A  a.txt\n');
});

test('under text=auto, a blob that already has CRLF keeps it', async () => {
  const repo = await makeRepo({ 'a.txt': 'one\r\n' });
  await repo.commit({ '.gitattributes': '* text=auto\n' });
  await repo.stage('a.txt', `${BOM}one\r\ntwo\r\n`);
  await repo.lint('--fix');
  expect(await repo.staged('a.txt')).toBe('one\r\ntwo\r\n');
  expect(await repo.status()).toBe('M  a.txt\n');
});

test.each([
  ['UTF-16', (text) => utf16(text)],
  ['UTF-16LE-BOM', (text) => utf16(text)],
  ['UTF-16BE', (text) => savedAs('utf-16be', text)],
  ['CP1252', (text) => savedAs('windows-1252', text)],
])('under working-tree-encoding=%s, each copy is fixed in its own encoding', async (name, save) => {
  const repo = await makeRepo({ '.gitattributes': `*.txt working-tree-encoding=${name}\n` });
  await repo.stage('a.txt', save('un café\r\ntwo\nthree\n'));
  expect(await repo.found('--all')).toEqual(['a.txt newline']);
  expect(await repo.found('--fix')).toEqual(['a.txt newline']);
  expect(await repo.blob(':a.txt')).toEqual(bytes('un café\ntwo\nthree\n'));
  expect(repo.bytes('a.txt')).toEqual(save('un café\ntwo\nthree\n'));
  expect(await repo.status()).toBe('A  a.txt\n');
});

test('a declaration is judged against the working-tree-encoding', async () => {
  const repo = await makeRepo({ '.gitattributes': '*.xml working-tree-encoding=UTF-16LE-BOM\n' });
  await repo.stage('right.xml', utf16('<?xml version="1.0" encoding="utf-16"?>\n<a/>\n'));
  await repo.stage('wrong.xml', utf16('<?xml version="1.0" encoding="utf-8"?>\n<a/>\n'));
  expect(await repo.found()).toEqual(['wrong.xml declaration']);
});

test.each([[['--all']], [['a.txt']]])('%j finds a blob with CRLF under text', async (selection) => {
  const repo = await makeRepo({ 'a.txt': 'a\r\n', 'b.txt': 'b\n' });
  await repo.commit({ '.gitattributes': '* text eol=lf\n' });
  expect(await repo.found(...selection)).toEqual(['a.txt newline']);
  await repo.lint('--fix', ...selection);
  expect(repo.read('a.txt')).toBe('a\n');
});

test('CRLF that Git checks out for an LF blob passes', async () => {
  const repo = await makeRepo({ '.gitattributes': '* text eol=crlf\n', 'a.txt': 'a\r\n' });
  expect(await repo.found('--all')).toEqual([]);
});

test.each([[[]], [['--all']]])(
  '%j warns of a script that Git checks out with CRLF',
  async (selection) => {
    const repo = await makeRepo({ 'run.sh': 'a\n' });
    await repo.git('config', 'core.autocrlf', 'true');
    if (selection.length === 0) await repo.stage('run.sh', 'b\n');
    const { status, stdout } = await repo.lint(...selection);
    expect([status, stdout]).toEqual([0, expect.stringContaining('*.sh text eol=lf')]);
    repo.write('.gitattributes', '*.sh text eol=lf\n');
    expect(await repo.found(...selection)).toEqual([]);
  },
);

test.each([
  ['a new file', undefined, ''],
  ['a file that is put back', 'café\r\n', ''],
  ['a file that is put back, with an unstaged line', 'café\r\n', 'later\r\n'],
])('%s keeps its CRLF when it becomes UTF-16 under core.autocrlf', async (_, old, unstaged) => {
  const repo = await makeRepo();
  await repo.git('config', 'core.autocrlf', 'true');
  if (old) repo.write('a.rc', utf16(old));
  await repo.git('add', '.');
  await repo.git('commit', '-qm', 'first', '--allow-empty');
  const text = 'café\r\nmore\r\n';
  await repo.stage('a.rc', text);
  repo.write('a.rc', text + unstaged);

  await repo.lint('--fix', ...(old ? [] : ['--encoding', 'utf-16le']));
  expect(await repo.blob(':a.rc')).toEqual(utf16(text));
  expect(repo.bytes('a.rc')).toEqual(utf16(text + unstaged));
});
