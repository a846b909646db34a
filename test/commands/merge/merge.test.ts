import { describe, expect, test } from 'vitest';
import { BOM, ansi, bytes, savedAs, utf16 } from '../../bytes';
import { hasShell, makeFolder, makeRepo } from '../../sandbox';

const TEXT = 'Größe für alle\n1\n2\n3\n4\n5\nschöne Grüße\n';
const EDITED = TEXT.replace('3\n', 'geändert für Müller\n');
const withCrlf = (text) => text.replaceAll('\n', '\r\n');

/** Runs the driver as Git does, on three temporary files. */
async function merged(base, ours, theirs, path = 'my notes.txt', ...labels) {
  const folder = makeFolder({ 'the base': base, 'our side': ours, 'their side': theirs });
  const files = ['the base', 'our side', 'their side'];
  const { status } = await folder.lint('merge-driver', '--', ...files, '7', path, ...labels);
  return { status, result: folder.bytes('our side') };
}

describe('the command', () => {
  test.each([
    ['a code page to UTF-8', ansi, bytes],
    ['UTF-8 to a code page', bytes, ansi],
    ['UTF-16 to UTF-8', utf16, bytes],
    ['CRLF to LF', (text) => bytes(withCrlf(text)), bytes],
    ['a BOM to none', (text) => bytes(BOM + text), bytes],
  ])('merges across a conversion from %s, on either side', async (_, before, after) => {
    const wanted = { status: 0, result: after(EDITED) };
    expect(await merged(before(TEXT), after(TEXT), before(EDITED))).toEqual(wanted);
    expect(await merged(before(TEXT), before(EDITED), after(TEXT))).toEqual(wanted);
  });

  test('merges a rewritten declaration like any line', async () => {
    const [old, converted] = ['# coding: cp1252\n', '# coding: utf-8\n'];
    const { result } = await merged(ansi(old + TEXT), converted + TEXT, ansi(old + EDITED), 'a.py');
    expect(result.toString()).toBe(converted + EDITED);
  });

  test('marks a real conflict in the new form, with the labels that Git gives', async () => {
    const ours = TEXT.replace('3\n', 'drei Äpfel\n');
    const { status, result } = await merged(ansi(TEXT), ours, ansi(EDITED), 'a.txt', 'o', 'a', 'b');
    const conflict = '<<<<<<< a\ndrei Äpfel\n=======\ngeändert für Müller\n>>>>>>> b\n';
    expect(status).toBe(1);
    expect(result.toString()).toBe(TEXT.replace('3\n', conflict));
  });

  test('does as Git would where the new form cannot hold a character', async () => {
    const theirs = TEXT.replace('schöne Grüße', 'Привет');
    const { status, result } = await merged(TEXT, ansi(TEXT), theirs);
    expect(status).toBe(1);
    expect(result.includes(bytes('Привет'))).toBe(true);
    expect(result.includes(ansi('schöne Grüße'))).toBe(true);
  });

  test('leaves our side of a binary file as it is, in conflict', async () => {
    const [base, ours, theirs] = [1, 2, 3].map((byte) => bytes([0, 0, 0, 1, 0, byte, 0xff]));
    expect(await merged(base, ours, theirs, 'a.bin')).toEqual({ status: 1, result: ours });
  });

  test.each([
    ['one added CRLF line', TEXT, `${TEXT}GET /\r\n`],
    ['one added legacy line', TEXT, bytes(TEXT, ansi('geändert für Müller\n'))],
  ])('takes %s for no conversion', async (_, base, theirs) => {
    const wanted = { status: 0, result: bytes('first\n', theirs) };
    expect(await merged(base, `first\n${base}`, theirs)).toEqual(wanted);
  });

  test('takes the deletion of the only CRLF line for no conversion', async () => {
    const { result } = await merged(`old\r\n${TEXT}`, TEXT, `old\r\n${TEXT}new\r\n`);
    expect(result.toString()).toBe(`${TEXT}new\r\n`);
  });

  test('keeps our form where both sides add the file', async () => {
    const wanted = { status: 0, result: bytes(TEXT) };
    expect(await merged('', TEXT, BOM + withCrlf(TEXT))).toEqual(wanted);
  });
});

describe.runIf(hasShell)('in Git', () => {
  const RUSSIAN = 'Привет, мир\n1\n2\n3\n4\n5\nДо свидания\n';
  const edit = (text) => text.replace('1\n', 'новая строка\n');

  /** The branch `work` edits a file that `main` has converted since. */
  async function divergedRepo(ofMain = RUSSIAN) {
    const repo = await makeRepo({ 'my file.txt': savedAs('windows-1251', RUSSIAN) });
    await repo.git('checkout', '-qb', 'work');
    await repo.commit({ 'my file.txt': savedAs('windows-1251', edit(RUSSIAN)) });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'my file.txt': ofMain });
    await repo.lint('install');
    await repo.git('config', 'merge.default', 'encoding-lint');
    return repo;
  }

  test.each([
    ['merge', '--no-edit', 'work'],
    ['cherry-pick', 'work'],
    ['rebase', 'main', 'work'],
  ])('git %s crosses the conversion', async (...command) => {
    const repo = await divergedRepo();
    await repo.git(...command);
    expect(await repo.committed('my file.txt')).toBe(edit(RUSSIAN));
  });

  test('it does nothing until it is turned on', async () => {
    const repo = await divergedRepo();
    await repo.git('config', '--unset', 'merge.default');
    expect((await repo.run('git', 'merge', 'work')).status).toBe(1);
  });

  test('a conflict has the style and the marker size that Git was told to use', async () => {
    const repo = await divergedRepo(RUSSIAN.replace('1\n', 'один\n'));
    await repo.git('config', 'merge.conflictStyle', 'diff3');
    repo.write('.git/info/attributes', '* conflict-marker-size=9\n');
    await repo.run('git', 'merge', 'work');
    expect(repo.read('my file.txt')).toMatch(/^<{9} .*\nодин\n\|{9} .*\n1\n={9}\nновая строка\n/m);
  });

  async function repoWith(base, ours, theirs, files = {}) {
    const repo = await makeRepo({ 'a.c': base, ...files });
    await repo.git('checkout', '-qb', 'work');
    await repo.commit({ 'a.c': theirs });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'a.c': ours });
    await repo.lint('install');
    await repo.git('config', 'merge.default', 'encoding-lint');
    return repo;
  }
  const merge = (repo) => repo.run('git', 'merge', '--no-verify', '--no-commit', 'work');
  const code = (name, extra = '') =>
    `void ${name}() {\n  lock();\n  work_${name}();\n  unlock();\n${extra}}\n\n`;

  const FAILURES = {
    'nothing fails': (repo) => repo,
    'Node cannot start': (repo) => repo.with({ NODE_OPTIONS: '--require=./gone.js' }),
    'there is no temporary folder': (repo) => repo.with({ TMPDIR: repo.path('gone') }),
    'the config cannot be read': (repo) => {
      repo.write('.encodingrc', 'unknown: 1\n');
      return repo;
    },
    'the package is gone': async (repo) => {
      const command = await repo.git('config', 'merge.encoding-lint.driver');
      const broken = command.trim().replaceAll('encoding-lint.js', 'gone.js');
      await repo.git('config', 'merge.encoding-lint.driver', broken);
      return repo;
    },
  };

  describe.each(Object.keys(FAILURES))('where %s', (failure) => {
    test('an edit of a moved function lands where Git puts it', async () => {
      const [a, b] = [code('a'), code('b')];
      const repo = await repoWith(a + b, a + code('b', '  für_b();\n'), b + a);
      const alone = await repo.run(
        'git',
        '-c',
        'merge.default=text',
        'merge',
        '-n',
        '--no-commit',
        'work',
      );
      const wanted = [alone.status, repo.read('a.c')];
      await repo.git('merge', '--abort');
      const { status } = await merge(await FAILURES[failure](repo));
      expect([status, repo.read('a.c')]).toEqual(wanted);
      expect(await repo.git('clean', '-ndx', '-ff', '-e', '.encodingrc')).toBe('');
    });

    test('a conflict holds both sides', async () => {
      const repo = await repoWith('a\n', 'ours\n', 'théirs\n');
      expect((await merge(await FAILURES[failure](repo))).status).toBe(1);
      expect(repo.read('a.c')).toMatch(/^<{7} .*\nours\n={7}\nthéirs\n>{7} .*\n$/);
    });
  });

  test.each([
    ['-text', { '.gitattributes': '*.c -text\n' }],
    ['ignore', { '.encodingrc': "ignore: ['*.c']\n" }],
  ])('line endings are left to Git under %s', async (_, files) => {
    const repo = await repoWith(TEXT, withCrlf(TEXT), EDITED, files);
    expect((await merge(repo)).status).toBe(1);
  });

  test.each([
    ['as install defines it', []],
    ['as an earlier release defined it', ['--unset', 'merge.encoding-lint.recursive']],
  ])('a criss-cross merge of UTF-16 stays a conflict, %s', async (_, change) => {
    const repo = await repoWith(utf16('base\n'), utf16('ours\n'), utf16('theirs\n'));
    if (change.length > 0) await repo.git('config', ...change);
    const first = (await repo.git('rev-parse', 'main')).trim();
    await repo.git('merge', '--no-verify', '--no-edit', '-s', 'ours', 'work');
    await repo.git('checkout', '-q', 'work');
    await repo.git('merge', '--no-verify', '--no-edit', '-s', 'ours', first);
    await repo.git('checkout', '-q', 'main');
    const { status, stderr } = await merge(repo);
    expect(status).toBe(1);
    expect(stderr).toContain('cannot merge binary files: a.c');
  });
});
