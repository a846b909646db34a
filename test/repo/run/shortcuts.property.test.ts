// These call the source, and not the build, so that a test can add a rule or a file type.
import { utimesSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { lint } from '../../../src/commands/check/lint';
import { FILE_TYPES } from '../../../src/core/filetypes/table';
import { reportOf } from '../../../src/report/json';
import { RULES } from '../../../src/core/rules/rules';
import { inspect } from '../../../src/commands/inspect/inspect';
import { holds } from '../../../src/core/text/blocks';
import { ending, flawedText, forAll, joined, settings } from '../../arbitraries';
import { makeRepo } from '../../sandbox';

const NAMES = [
  ...['a.txt', 'a.sh', 'a.bat', 'a.ps1', 'a.py', 'a.xml', 'a.json', 'a.csv', 'a.vim', 'a.patch'],
  ...['a.js', 'a.png', 'run', 'Dockerfile', 'crontab', 'a_l_english.yml', '.husky/pre-push'],
];
const FIRST_LINES = [
  ...['', '', '', '#!/bin/sh\n', '#!/usr/bin/python\n# coding: latin1\n', 'RUN <<END\n', '%PDF-\n'],
  ...['<?xml version="1.0" encoding="UTF-8"?>\n', '<?xml version="1.0" encoding="GBK"?>\n'],
  '"\\u00c3\\u00a9"\n',
];
const ATTRIBUTES = [
  ...['', '', '', 'text', '-text', 'text=auto', 'text eol=crlf', 'eol=lf', 'binary'],
  ...['working-tree-encoding=UTF-16', 'working-tree-encoding=CP1252', 'filter=unknown'],
];
const LONG_AGO = new Date('2001-01-01');

const sound = fc.array(fc.constantFrom('one\n', 'caf?\n', 'café\n', 'end'), { maxLength: 3 });
const version = fc
  .tuple(
    fc.constantFrom(...FIRST_LINES),
    fc.oneof(sound.map(joined), sound.map(joined), flawedText),
    ending,
  )
  .map(([first, body, newline]) => (first + body).replaceAll(/\r?\n/g, newline));
const file = fc.record({
  name: fc.constantFrom(...NAMES),
  attribute: fc.constantFrom(...ATTRIBUTES),
  committed: fc.option(version),
  staged: fc.option(version, { freq: 2 }),
});
const model = {
  files: fc.array(file, { minLength: 40, maxLength: 40 }),
  autocrlf: fc.constantFrom('false', 'true'),
  settings,
  existing: fc.constantFrom('fix', 'keep'),
};

/** The attributes come last, and old times hide from Git that they change the files. */
async function repoOf({ files, autocrlf = 'false', settings = {}, existing = 'fix' }) {
  const repo = await makeRepo();
  const placed = files.map((one, index) => ({ ...one, path: `${index}/${one.name}` }));
  async function stage(version) {
    for (const one of placed.filter((other) => typeof other[version] === 'string')) {
      repo.write(one.path, one[version]);
      utimesSync(repo.path(one.path), LONG_AGO, LONG_AGO);
      // Git would not see an edit that keeps the size and the time.
      if (version === 'staged') {
        await repo.git('rm', '-qf', '--cached', '--ignore-unmatch', one.path);
      }
    }
    await repo.git('add', '.');
  }
  const rules = { misread: 'warn', ...settings.rules };
  repo.write('.encodingrc', JSON.stringify({ ...settings, existing, rules }));
  await stage('committed');
  await repo.git('commit', '-qm', 'first');
  await stage('staged');
  await repo.git('config', 'core.autocrlf', autocrlf);
  repo.write(
    '.git/info/attributes',
    joined(placed.map((one) => `${one.path} ${one.attribute ?? ''}\n`)),
  );
  return repo;
}

const WAYS_IN = [{ by: 'staged' }, { by: 'all' }, { by: 'paths', paths: ['.'] }];

async function reportIn(repo, selection, takesShortcuts) {
  const options = { cwd: repo.root, flags: {}, selection, takesShortcuts };
  const { files, summary } = reportOf(await lint(options, 'check'));
  // The shortcut for a commit counts a clean file as checked, even if an attribute would skip it.
  const { checked, skipped } = summary;
  return { files, counts: selection.by === 'staged' ? checked + skipped : [checked, skipped] };
}

async function expectOneVerdict(repo) {
  for (const selection of WAYS_IN) {
    expect(await reportIn(repo, selection, true)).toEqual(await reportIn(repo, selection, false));
  }
}

test('every way in gives the same verdict with the shortcuts on and off', async () => {
  await forAll(25, model, async (values) => {
    const repo = await repoOf(values);
    await expectOneVerdict(repo);

    const selection = { by: 'paths', paths: ['.'] };
    const { files } = await reportIn(repo, selection, true);
    const inspection = await inspect({ cwd: repo.root, flags: {}, selection });
    for (const { path, rulings } of inspection.files) {
      const findings = files.find((one) => one.path === path)?.findings ?? [];
      const failsBom = findings.some(({ message }) => /^(?:a|no) BOM,/.test(message));
      const failsEncoding = findings.some(({ rule }) => rule.endsWith('encoding'));
      expect({ path, passes: rulings.encoding.passes }).toEqual({ path, passes: !failsEncoding });
      if (failsBom) expect(rulings.bom.passes).toBe(false);
    }
  });
});

test('a staged file that ends in broken UTF-16 takes no shortcut', async () => {
  const repo = await repoOf({ files: [{ name: 'a.txt', staged: '"one line"\n\0\n' }] });
  expect(await repo.found()).toEqual(['0/a.txt encoding']);
});

function addForTest(table, row) {
  table.push(row);
  onTestFinished(() => {
    table.pop();
  });
}

const TODO_RULE = {
  id: 'todo',
  severity: 'error',
  check: ({ profile }) => (holds(profile.text, 'TODO') ? [{ at: 0, message: 'a TODO' }] : []),
};
const withTodo = (name) =>
  repoOf({
    files: [
      { name, committed: 'TODO\n' },
      { name, staged: 'TODO\n' },
    ],
  });
const typeWith = (extension, condition) => ({
  name: 'to-do list',
  extensions: [extension],
  condition: { holds: ({ profile }) => holds(profile.text, 'TODO'), ...condition },
  needs: 'only-crlf',
});

async function expectFoundEveryWay(repo) {
  const counts = [];
  for (const selection of WAYS_IN) {
    counts.push((await reportIn(repo, selection, true)).files.length);
  }
  expect(counts).toEqual([1, 2, 2]);
}

test('a new rule that names no traits sees every file', async () => {
  addForTest(RULES, TODO_RULE);
  await expectFoundEveryWay(await withTodo('a.txt'));
});

test('a new file type with a condition on its text is asked of every file', async () => {
  addForTest(FILE_TYPES, typeWith('todo', {}));
  await expectFoundEveryWay(await withTodo('a.todo'));
});

test('the property fails for a rule that names too few traits', async () => {
  addForTest(RULES, { ...TODO_RULE, wakesFor: ['crlf'] });
  await expect(expectOneVerdict(await withTodo('a.txt'))).rejects.toThrow('deeply equal');
});

test('the property fails for a file type that asks for a trait that it does not need', async () => {
  addForTest(FILE_TYPES, typeWith('list', { onlyWith: 'shebang' }));
  await expect(expectOneVerdict(await withTodo('a.list'))).rejects.toThrow('deeply equal');
});
