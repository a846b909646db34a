import { expect, test } from 'vitest';
import { ansi, BOM, bytes, misread } from '../bytes';
import { isWindows, makeRepo } from '../sandbox';

const FILES = { 'sub/a b,c.txt': `${BOM}a\nb \ufffd\n` };
/** From a folder, since a code host wants paths from the root. */
const output = async (format, ...flags) =>
  (await (await makeRepo(FILES)).in('sub').lint('--all', '--format', format, ...flags)).stdout;

test('json', async () => {
  expect(JSON.parse(await output('json', '--fix'))).toEqual({
    version: 1,
    files: [
      {
        path: 'a b,c.txt',
        findings: [
          {
            rule: 'bom',
            severity: 'error',
            line: 1,
            column: 1,
            message: 'a BOM, which is forbidden',
            fixable: true,
            fixed: true,
          },
          {
            rule: 'replacement-character',
            severity: 'warning',
            line: 2,
            column: 3,
            message: 'U+FFFD stands where a character was lost',
            fixable: false,
            fixed: false,
          },
        ],
      },
    ],
    summary: { checked: 1, skipped: 0, errors: 0, warnings: 1, fixed: 1 },
  });
});

test('github', async () => {
  expect((await output('github')).match(/^::.*?::/gm)).toEqual([
    '::error file=sub/a b%2Cc.txt,line=1,col=1,title=encoding-lint bom::',
    '::warning file=sub/a b%2Cc.txt,line=2,col=3,title=encoding-lint replacement-character::',
  ]);
});

test('sarif', async () => {
  const { version, runs } = JSON.parse(await output('sarif'));
  const at = (startLine, startColumn) => [
    {
      physicalLocation: {
        artifactLocation: { uri: 'sub/a%20b%2Cc.txt' },
        region: { startLine, startColumn },
      },
    },
  ];
  expect(version).toBe('2.1.0');
  expect(runs[0].tool.driver.rules).toHaveLength(14);
  for (const { fullDescription, help } of runs[0].tool.driver.rules) {
    expect([fullDescription.text, help.text, help.markdown].every(Boolean)).toBe(true);
  }
  expect(runs[0].results).toMatchObject([
    { ruleId: 'bom', level: 'error', locations: at(1, 1) },
    { ruleId: 'replacement-character', level: 'warning', locations: at(2, 3) },
  ]);
});

test('gitlab', async () => {
  const issues = JSON.parse(await output('gitlab'));
  expect(issues).toMatchObject([
    {
      check_name: 'bom',
      severity: 'major',
      location: { path: 'sub/a b,c.txt', lines: { begin: 1 } },
    },
    {
      check_name: 'replacement-character',
      severity: 'minor',
      location: { path: 'sub/a b,c.txt', lines: { begin: 2 } },
    },
  ]);
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(2);
});

test
  .skipIf(isWindows)
  .each([
    '--all',
    '--all --diff --unsafe-fixes',
    '--all --format json',
    '--all --format github',
    '--all --format sarif',
    '--all --format gitlab',
    'inspect .',
    'inspect --format json',
    'undo',
  ])('%s prints no control or bidirectional character of a name or a line', async (command) => {
  const name = 'evil\x1b[2J\x9b\u202e\r\n::error::x';
  const repo = await makeRepo({
    [name]: `${misread('café')} \x1b[2J\u2066 ${misread('café')}\n`,
    [`${name}2`]: bytes('\x1b[2J', ansi('key = è\n')),
    [`${name}3`]: BOM,
  });
  await repo.lint('--fix', `${name}3`);
  const { stdout } = await repo.lint(...command.split(' '));
  expect(stdout).toContain('evil');
  expect(stdout).not.toMatch(/[\x1b\x9b\r\u202e\u2066]|^::error::x/m);
});
