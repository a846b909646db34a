// A change of form that is committed by itself is meant. One that comes beside an edit is not.
import { describe, expect, test } from 'vitest';
import { BOM, ansi, utf16 } from '../../bytes';
import { ANOTHER_DATE, hasShell, makeFolder, makeRepo } from '../../sandbox';

const KEEP = { '.encodingrc': 'existing: keep\n' };
const CRLF = 'one\r\ntwo\r\n';
const LF = 'one\ntwo\n';

async function hookedRepo(files) {
  const repo = await makeRepo({ ...KEEP, ...files });
  repo.installHook();
  return repo;
}

const commit = (repo, ...args) => repo.run('git', 'commit', '-m', 'work', ANOTHER_DATE, ...args);

describe('in the hook', () => {
  test.each([
    ['line endings', 'a.txt', CRLF, LF],
    ['line endings, with a final newline', 'a.txt', 'one\r\ntwo', LF],
    ['an encoding', 'a.txt', ansi('Größe für alle\n'), 'Größe für alle\n'],
    [
      'an encoding, with its declaration',
      'a.py',
      ansi('# coding: cp1252\nname = "Größe"\n'),
      '# coding: utf-8\nname = "Größe"\n',
    ],
    ['the BOM of an ASCII script', 'a.ps1', BOM + CRLF, CRLF],
  ])('a change of %s that is committed by itself stays', async (_, path, before, after) => {
    const repo = await hookedRepo({ [path]: before });
    await repo.stage(path, after);
    expect((await commit(repo)).status).toBe(0);
    expect(await repo.committed(path)).toBe(after);
  });

  test.each([['-a'], ['a.txt']])('it stays under git commit %s', async (argument) => {
    const repo = await hookedRepo({ 'a.txt': CRLF });
    repo.write('a.txt', LF);
    const { stderr } = await commit(repo, argument);
    expect(stderr).toContain('converted on purpose');
    expect(await repo.committed('a.txt')).toBe(LF);
  });

  test('a change beside an edit is put back, and a check says how to keep it', async () => {
    const repo = await hookedRepo({ 'a.txt': CRLF });
    await repo.stage('a.txt', LF + 'three\n');
    expect((await repo.lint()).stdout).toContain('--fix --newline lf a.txt');
    expect((await commit(repo)).stderr).not.toContain('on purpose');
    expect(await repo.committed('a.txt')).toBe(CRLF + 'three\r\n');
  });

  test.each([
    ['half', {}, LF + 'three\n'],
    ['less than half', { 'new.txt': LF }, CRLF + 'three\r\n'],
  ])('an edited file, where %s of the files are only converted', async (_, added, wanted) => {
    const repo = await hookedRepo({ 'a.txt': CRLF, 'b.txt': CRLF });
    const staged = { 'a.txt': LF, 'b.txt': LF + 'three\n', ...added };
    for (const [path, content] of Object.entries(staged)) await repo.stage(path, content);
    await commit(repo);
    expect(await repo.committed('b.txt')).toBe(wanted);
  });

  test('a hook manager that names one file gets the answer for the whole commit', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': CRLF, 'b.txt': CRLF });
    await repo.stage('a.txt', LF);
    await repo.stage('b.txt', LF + 'three\n');
    expect(await repo.found('b.txt')).toEqual([]);
    await repo.stage('c.txt', LF);
    expect(await repo.found('a.txt')).toEqual(['a.txt newline']);
  });

  test('an amend may bring back the form of the parent', async () => {
    const repo = await hookedRepo({ 'a.txt': CRLF });
    await repo.commit({ 'a.txt': LF + 'three\n' });
    await repo.stage('a.txt', CRLF + 'three\r\nfour\r\n');
    await repo.git('commit', '--amend', '--no-edit');
    expect(await repo.committed('a.txt')).toBe(CRLF + 'three\r\nfour\r\n');
  });

  test('three files in a refused form stop the commit, and two are put back', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': CRLF, 'b.txt': CRLF, 'c.txt': CRLF });
    for (const path of ['a.txt', 'b.txt', 'c.txt']) await repo.stage(path, utf16(CRLF));
    const { status, stdout } = await repo.lint('--fix');
    expect(status).toBe(1);
    expect(stdout).toContain('encoding: [utf-8, utf-16le]');
    expect(await repo.blob(':a.txt')).toEqual(utf16(CRLF));

    await repo.stage('c.txt', CRLF);
    await repo.lint('--fix');
    expect(await repo.staged('a.txt')).toBe(CRLF);
  });

  test('a conversion that loses characters is no conversion', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': ansi('Größe für Müller\n') });
    await repo.stage('a.txt', 'Gr??e f?r M?ller\n');
    expect(await repo.found()).toContain('a.txt lost-characters');
  });

  test.each([
    ['ASCII does not gain a BOM', CRLF, BOM + CRLF + 'x\r\n', CRLF + 'x\r\n'],
    ['ASCII may lose its BOM', BOM + CRLF, CRLF + 'x\r\n', CRLF + 'x\r\n'],
    ['other text may gain a BOM', CRLF, BOM + CRLF + 'é\r\n', BOM + CRLF + 'é\r\n'],
  ])('in an edited PowerShell script, %s', async (_, before, staged, wanted) => {
    const repo = await makeRepo({ ...KEEP, 'a.ps1': before });
    await repo.stage('a.ps1', staged);
    expect((await repo.lint('--fix')).status).toBe(0);
    expect(await repo.staged('a.ps1')).toBe(wanted);
  });
});

describe.each([
  ['--since', 'start'],
  ['--range', 'start..HEAD'],
])('under %s', (...selection) => {
  const LONG = 'a line that stays\n'.repeat(10);
  const withCrlf = (text) => text.replaceAll('\n', '\r\n');

  async function startedRepo() {
    const repo = await makeRepo({ ...KEEP, 'a.txt': withCrlf(LONG), 'b.txt': CRLF });
    await repo.git('branch', 'start');
    return repo;
  }

  test('a conversion passes, though edits follow it, and an accident beside it fails', async () => {
    const repo = await startedRepo();
    await repo.commit({ 'a.txt': LONG });
    await repo.commit({ 'a.txt': LONG + 'more\n', 'b.txt': LF + 'more\n' });
    expect(await repo.found(...selection)).toEqual(['b.txt newline']);
  });

  test('a conversion is followed through a rename', async () => {
    const repo = await startedRepo();
    await repo.commit({ 'a.txt': LONG });
    await repo.git('mv', 'a.txt', 'moved.txt');
    await repo.commit({});
    expect(await repo.found(...selection)).toEqual([]);
  });

  test('only the last change of a form counts', async () => {
    const repo = await startedRepo();
    await repo.commit({ 'b.txt': LF });
    await repo.commit({ 'b.txt': CRLF });
    await repo.commit({ 'b.txt': LF + 'more\n' });
    expect(await repo.found(...selection)).toEqual(['b.txt newline']);
  });

  test.runIf(hasShell)('a shallow clone that lacks the commits says so', async () => {
    const origin = await startedRepo();
    await origin.commit({ 'b.txt': LF });
    await origin.commit({ 'b.txt': LF + 'more\n' });
    const clone = makeFolder();
    await clone.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${origin.root}`, '.');
    await clone.git('branch', 'start', 'origin/start');
    const { status, stderr } = await clone.lint(...selection);
    expect(status).toBe(2);
    expect(stderr).toContain('git fetch --unshallow');
  });
});
