import { expect, test } from 'vitest';
import { bytes, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const PNG = bytes([0x89], 'PNG\r\n\x1a\n\0\0\0\rIHDR', [0, 0, 0, 1]);
const FONT = bytes([0, 1, 0, 0, 0, 13, 10, 0xff, 2, 3, 0, 0, 0, 0, 0]);
const ALL_TEXT = { '.gitattributes': '*.sh text\n* text eol=lf\n' };

test.each(['a.ttf', 'a.unknown'])('stops %s, and its advice cures it', async (path) => {
  const repo = await makeRepo({ ...ALL_TEXT, 'f/.gitattributes': '*.c text\n' });
  await repo.stage(`f/${path}`, FONT);
  const { status, stdout } = await repo.lint('--fix');
  expect(status).toBe(1);
  expect(stdout).toContain('because of .gitattributes:2  converted-binary');
  expect(repo.bytes(`f/${path}`)).toEqual(FONT);

  const line = /"(.* binary)"/.exec(stdout)[1];
  await repo.stage('.gitattributes', `${repo.read('.gitattributes')}${line}\n`);
  await repo.git('add', '--renormalize', `f/${path}`);
  expect(await repo.blob(`:f/${path}`)).toEqual(FONT);
  expect(await repo.found()).toEqual([]);
});

test('finds it by name, and where a later line overrules "binary"', async () => {
  const repo = await makeRepo({ '.gitattributes': '*.ttf binary\n* text\n' });
  await repo.stage('a.ttf', FONT);
  expect(await repo.found()).toEqual(['a.ttf converted-binary']);
  expect(await repo.found('a.ttf')).toEqual(['a.ttf converted-binary']);
});

test('finds a PDF that core.autocrlf takes for text', async () => {
  const repo = await makeRepo();
  await repo.git('config', 'core.autocrlf', 'true');
  await repo.stage('a.pdf', '%PDF-1.4\r\n1 0 obj\r\n');
  expect((await repo.lint()).stdout).toContain('because of core.autocrlf');
});

test('knows a damaged PNG with no working file', async () => {
  const repo = await makeRepo(ALL_TEXT);
  await repo.commit({ 'a.png': PNG });
  expect(await repo.found('--range', 'HEAD~..HEAD')).toEqual(['a.png converted-binary']);
});

test('passes what Git leaves whole, text with a binary name, and a rule that is off', async () => {
  const repo = await makeRepo({ ...ALL_TEXT, 'auto/.gitattributes': '* text=auto\n' });
  await repo.stage('auto/a.png', PNG);
  await repo.stage('no-crlf.ttf', FONT.subarray(7));
  await repo.stage('readme.doc', 'plain\r\ntext\r\n');
  expect(await repo.found()).toEqual([]);
  await repo.stage('a.png', PNG);
  expect(await repo.found('--rule', 'converted-binary:off')).toEqual([]);
});

test('--all and init name the attribute, also where no harm is known yet', async () => {
  const repo = await makeRepo({ ...ALL_TEXT, 'a.ttf': FONT.subarray(7) });
  const note = /because of \.gitattributes:2, Git takes 1 binary file for text/;
  expect(await repo.lint('--all')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(note),
  });
  expect((await repo.lint('init')).stdout).toMatch(note);
});

test.each([
  ['UTF-16', '*.rc text eol=crlf\n', 'a.rc', utf16('A\r\nB\r\n'), '*.rc -text'],
  ['an image', '* text eol=crlf\n', 'a.gif', 'GIF89a\0\0\x01\n\0\x02\n', '*.gif binary'],
])('%s that each checkout would damage stops the commit', async (_, line, name, content, cure) => {
  const repo = await makeRepo({ '.gitattributes': line });
  await repo.stage(name, content);
  const { status, stdout } = await repo.lint('--fix');
  expect(status).toBe(1);
  expect(stdout).toContain('damages at each checkout');
  expect(stdout).toContain(cure);
});

test('UTF-16 that a fix converts is not reported for its attribute', async () => {
  const repo = await makeRepo({ '.gitattributes': '*.txt text eol=crlf\n' });
  await repo.stage('a.txt', utf16('A\r\nB\r\n'));
  expect((await repo.lint('--fix')).status).toBe(0);
  expect(await repo.staged('a.txt')).toBe('A\nB\n');
});
