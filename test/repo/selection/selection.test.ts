import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { PIECE } from '../../../src/repo/run/shortcuts/text-traits';
import { BOM } from '../../bytes';
import { hasShell, makeFolder, makeRepo } from '../../sandbox';

const BAD = `${BOM}a\n`;

describe('--all', () => {
  test('fixes tracked working files, and stages nothing', async () => {
    const repo = await makeRepo({ 'a.txt': BAD, 'missing.txt': BAD });
    rmSync(repo.path('missing.txt'));
    repo.write('untracked.txt', BAD);
    expect(await repo.lint('--all', '--fix')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Nothing was staged'),
    });
    expect(repo.read('a.txt')).toBe('a\n');
    expect(await repo.status()).toBe(' M a.txt\n D missing.txt\n?? untracked.txt\n');
  });

  test.each([false, true])('compares an edited file with HEAD (staged: %s)', async (staged) => {
    const repo = await makeRepo({ 'a.txt': 'Müller\n' });
    await (staged ? repo.stage : repo.write)('a.txt', 'M?ller\n');
    expect(await repo.found('--all')).toEqual(['a.txt lost-characters']);
  });

  test('holds an untouched script to LF, and to its coding comment', async () => {
    const repo = await makeRepo({
      crlf: '#!/bin/sh\r\necho\r\n',
      latin1: '#!/usr/bin/python\n# coding: latin1\n# é\n',
      lf: '#!/bin/sh\necho é\n',
      'main.rs': '#![allow(unused)]\r\n',
    });
    expect(await repo.found('--all')).toEqual(['crlf newline', 'latin1 declaration']);
  });

  test('misses nothing in an untouched file that is read in pieces', async () => {
    const piece = (ending) => `${'x'.repeat(64 - ending.length)}${ending}`.repeat(PIECE / 64);
    const [lf, crlf] = [piece('\n'), piece('\r\n')];
    const repo = await makeRepo({
      '.encodingrc': 'overrides: [{ files: [ascii-*], encoding: ascii }]\n',
      'ascii-first': `é\n${lf}${lf}`,
      'ascii-last': `${lf}${lf}é\n`,
      'bom-at-the-cut': `${lf.slice(64)}${BOM}${lf}`,
      'crlf-from-the-cut': lf.slice(64) + crlf,
      'lf-from-the-cut': crlf.slice(64) + lf,
      'long-line': `${'x'.repeat(PIECE * 2)}\ufffd\n`,
      'script-of-crlf': `#!/bin/sh\r\n${crlf}`,
      'sound-crlf': `${crlf}é\r\n`,
      'sound-lf': lf,
    });
    expect(await repo.found('--all')).toEqual([
      'ascii-first encoding',
      'ascii-last encoding',
      'bom-at-the-cut bom',
      'crlf-from-the-cut newline',
      'lf-from-the-cut newline',
      'long-line replacement-character',
      'script-of-crlf newline',
    ]);
  });

  test.each([
    ['with WebAssembly', {}],
    ['without it', { NODE_OPTIONS: '--jitless' }],
  ])('finds the invisible characters of untouched files, %s', async (_, env) => {
    const lines = 'x\n'.repeat(5000);
    const repo = await makeRepo({
      '.encodingrc': 'rules: { invisible-character: warn }\n',
      bell: `${lines}\x07\n`,
      'bell-in-crlf': 'a\x07\r\n',
      'delete-among-accents': `é\n${lines}\x7f\n`,
      'form-feed': 'a\f\n',
      sound: `é\n${lines}`,
      'zero-width': `${lines}a\u200bb\n${lines}`,
    });
    const flawed = ['bell', 'bell-in-crlf', 'delete-among-accents', 'zero-width'];
    expect(await repo.with(env).found('--all')).toEqual(
      flawed.map((path) => `${path} invisible-character`),
    );
  });

  test("finds an editor's line at either end of a long untouched file", async () => {
    const lines = 'é\n'.repeat(10_000);
    const repo = await makeRepo({
      'first.txt': `-*- coding: koi8-r -*-\n${lines}`,
      'last.txt': `${lines}vim: set fileencoding=koi8-r :\n`,
    });
    expect(await repo.found('--all')).toEqual(['first.txt declaration', 'last.txt declaration']);
  });

  test('misses nothing in a tree that is large enough for threads', async () => {
    const repo = await makeRepo();
    const names = Array.from({ length: 3200 }, (_, number) => `${number % 7}/${number}.txt`).sort();
    const bad = names.filter((_, index) => index % 97 === 0 || index === names.length - 1);
    for (const name of names) repo.write(name, bad.includes(name) ? BAD : 'a\n');
    await repo.git('add', '.');
    await repo.commit({});
    const { files, summary } = await repo.report('--all');
    expect(files.map(({ path }) => path)).toEqual(bad);
    expect(summary.checked).toBe(names.length);
  });
});

describe('paths', () => {
  test('a folder gives its files at any depth, less what Git ignores', async () => {
    const repo = await makeRepo({ '.gitignore': '*.log\n', 'src/a.txt': BAD, 'other.txt': BAD });
    for (const name of ['src/deep/new.txt', 'src/b.log']) repo.write(name, BAD);
    expect(await repo.found('src')).toEqual(['src/a.txt bom', 'src/deep/new.txt bom']);
    expect(await repo.found('src/b.log', './src/b.log')).toEqual(['src/b.log bom']);
  });

  test('need no repository, and take globs', async () => {
    const folder = makeFolder({
      'a.txt': BAD,
      'sub/b.txt': BAD,
      'sub/c.md': BAD,
      '[x].md': BAD,
      'node_modules/d.txt': BAD,
    });
    expect(await folder.found('**/*.txt')).toEqual(['a.txt bom', 'sub/b.txt bom']);
    expect(await folder.found('[x].md')).toEqual(['[x].md bom']);
    await folder.lint('--fix', '.');
    expect([folder.read('sub/c.md'), folder.read('node_modules/d.txt')]).toEqual(['a\n', BAD]);
  });

  test('after --, a name is a file', async () => {
    expect(await makeFolder({ init: BAD, '--fix': BAD }).found('--', 'init', '--fix')).toEqual([
      '--fix bom',
      'init bom',
    ]);
  });
});

describe('--since', () => {
  async function branched() {
    const repo = await makeRepo({ 'old.txt': BAD, 'name.txt': 'Müller\n' });
    await repo.git('checkout', '-qb', 'topic');
    await repo.commit({ 'new.txt': BAD, 'name.txt': 'M?ller\n' });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'old.txt': `${BAD}b\n` });
    await repo.git('checkout', '-q', 'topic');
    return repo;
  }

  test('judges HEAD against the merge base', async () => {
    const repo = await branched();
    repo.write('new.txt', 'mended only on disk\n');
    expect(await repo.found('--since', 'main')).toEqual([
      'name.txt lost-characters',
      'new.txt bom',
    ]);
  });

  test('fixes working files, and stages nothing', async () => {
    const repo = await branched();
    expect((await repo.lint('--since', 'main', '--fix')).status).toBe(0);
    expect([repo.read('name.txt'), repo.read('new.txt')]).toEqual(['Müller\n', 'a\n']);
    expect(await repo.status()).toBe(' M name.txt\n M new.txt\n');
  });

  test.runIf(hasShell)('names a shallow clone as the cause of a missing merge base', async () => {
    const [repo, clone] = [await branched(), makeFolder()];
    await clone.git(
      'clone',
      '-q',
      '--depth=1',
      '--no-single-branch',
      pathToFileURL(repo.root).href,
      '.',
    );
    expect(await clone.lint('--since', 'origin/main')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('shallow clone'),
    });
  });
});

test('--all finds an appended part that is cut off', async () => {
  const repo = await makeRepo({ 'a.txt': Buffer.from('one\nt\0w\0o\0\n\0\n') });
  expect((await repo.lint('--all')).stdout).toContain('UTF-16LE that is cut off');
});
