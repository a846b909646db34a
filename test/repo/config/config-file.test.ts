import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BOM, utf16 } from '../../bytes';
import { makeFolder, makeRepo, PROJECT } from '../../sandbox';

async function withConfig(name, content) {
  const repo = await makeRepo();
  await repo.stage('a.txt', `${BOM}a\n`);
  repo.write(name, content);
  return repo;
}

test.each([
  ['.encodingrc', 'bom: allow\n'],
  ['.encodingrc', '{ "bom": "allow" }'],
  ['.encodingrc', utf16('bom: allow\r\n')],
  ['.encodingrc.json', `${BOM}{ "bom": "allow" }\r\n`],
  ['.encodingrc.yaml', 'bom: allow'],
  ['.encodingrc.yml', 'bom: allow'],
  ['.encodingrc.js', 'module.exports = { bom: "allow" };'],
  ['.encodingrc.cjs', utf16('module.exports = { bom: "allow" };')],
  ['.encodingrc.mjs', utf16('export default { bom: "allow" };')],
  ['encoding-lint.config.mjs', `${BOM}export default { bom: "allow" };`],
  ['package.json', `${BOM}{ "encoding-lint": { "bom": "allow" } }`],
])('reads %s (%#)', async (name, content) => {
  const repo = await withConfig(name, content);
  expect(await repo.lint()).toMatchObject({ status: 0, stderr: '' });
  expect(await repo.found('--no-config')).toEqual(['a.txt bom']);
});

test.each([
  ['an empty config', '.encodingrc', ''],
  ['a config of comments', '.encodingrc', '# nothing\n'],
  ['the example', '.encodingrc', readFileSync(join(PROJECT, '.encodingrc.example'))],
  ['a broken package.json that is not ours', 'package.json', '{ "name": '],
])('%s leaves the defaults', async (_, name, content) => {
  expect(await (await withConfig(name, content)).found()).toEqual(['a.txt bom']);
});

test.each(
  [
    ['newlines: lf\n', /\.encodingrc: unknown key "newlines"\. Did you mean "newline"\?/],
    ['bom: forbit\n', /bom: unknown value "forbit"\. Did you mean "forbid"\?/],
    ['rules: { mojibaek: off }\n', /Did you mean "mojibake"\?/],
    ['encoding: ansi\n', /name the code page, such as windows-1252/],
    ['overrides: [{ bom: allow }]\n', /overrides\[0\] needs files/],
    ['- a list\n', /must be a set of keys and values/],
    ['bom: [\n', /cannot load \.encodingrc/],
    [`# ${'x'.repeat(1 << 20)}`, /larger than 1 MB/],
    [`ignore: [${'a,'.repeat(1001)}]`, /more than 1000 entries/],
    [
      `ignore: &a [${'a,'.repeat(1000)}]\noverrides: [${'{ files: *a },'.repeat(1000)}]`,
      /more than 5000 globs/,
    ],
    [`ignore: ${'['.repeat(100_000)}`, /cannot load \.encodingrc: nesting/],
  ].map(([content, message]) => ({ content, message })),
)('refuses a config with $message, and fixes nothing', async ({ content, message }) => {
  const repo = await withConfig('.encodingrc', content);
  const { status, stderr } = await repo.lint('--fix');
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd()).not.toContain('\n');
  expect(repo.read('a.txt')).toBe(`${BOM}a\n`);
});

test('says what is wrong with malformed JSON, and where', async () => {
  const repo = await withConfig('.encodingrc.json', '{\n  bom: "allow" }');
  expect((await repo.lint()).stderr).toMatch(/cannot load \.encodingrc\.json:2: this is not JSON/);
});

test('a wrong config in a later folder stops the run before any change', async () => {
  const repo = await withConfig('z/.encodingrc', 'bom: maybe\n');
  await repo.stage('z/b.txt', 'b\n');
  expect((await repo.lint('--fix')).status).toBe(2);
  expect(repo.read('a.txt')).toBe(`${BOM}a\n`);
});

test('the nearest config applies alone, with globs from its own folder', async () => {
  const repo = await makeRepo({
    '.encodingrc': 'bom: allow\n',
    'sub/.encodingrc': 'ignore: [/old]\n',
    'a.txt': BOM,
    'sub/a.txt': BOM,
    'sub/old/a.txt': BOM,
  });
  expect(await repo.found('--all')).toEqual(['sub/a.txt bom']);
});

test('a file type beats the top level, an override beats both, and a flag beats all', async () => {
  const repo = await makeRepo({
    '.encodingrc': 'newline: crlf\r\noverrides: [{ files: [b.sh], newline: crlf }]\r\n',
    'a.sh': 'a\n',
    'b.sh': 'a\n',
    'c.txt': 'a\n',
  });
  expect(await repo.found('--all')).toEqual(['b.sh newline', 'c.txt newline']);
  expect(await repo.found('--all', '--newline', 'lf')).toEqual(['.encodingrc newline']);
});

test.each([[['--no-config']], [['--config', 'ci.yaml']]])(
  '%j runs no JavaScript from the repository',
  async (flags) => {
    const leavesTrace = 'require("fs").writeFileSync("ran", ""); module.exports = {};';
    const repo = await makeRepo({
      '.encodingrc.js': leavesTrace,
      'sub/.encodingrc.cjs': leavesTrace,
      'ci.yaml': 'bom: allow\n',
    });
    expect((await repo.lint('--all', ...flags)).status).toBe(0);
    expect(existsSync(repo.path('ran'))).toBe(false);
    await repo.lint('--all');
    expect(existsSync(repo.path('ran'))).toBe(true);
  },
);

test("does not run an application's .config/config.js", async () => {
  const repo = await makeRepo({
    '.config/config.js': 'process.exit(9);\n',
    '.encodingrc': 'bom: allow\n',
  });
  expect((await repo.lint('--all')).status).toBe(0);
});

const SPY = 'require("fs").writeFileSync(`${__dirname}/ran`, ""); module.exports = {};\n';

test.each([
  [['--since', 'HEAD~'], {}],
  [['--range', 'HEAD~..HEAD'], {}],
  [['--all'], { CI: 'true' }],
])('%j with %j runs a JavaScript config only if --config names it', async (args, env) => {
  const repo = (await makeRepo({ 'a.txt': 'a\n' })).with(env);
  await repo.commit({ 'd/x.txt': 'x\n', 'd/.encodingrc.cjs': SPY });
  expect(await repo.lint(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--config'),
  });
  expect(await repo.status()).toBe('');
  expect((await repo.lint(...args, '--config', 'd/.encodingrc.cjs')).status).toBe(0);
  expect(await repo.status()).toBe('?? d/ran\n');
});

test('a folder outside a repository runs no config that it brings', async () => {
  const folder = makeFolder({ 'd/x.txt': 'x\n', 'd/.encodingrc.cjs': SPY });
  expect((await folder.lint('convert', 'd')).status).toBe(2);
  expect(() => folder.read('d/ran')).toThrow('ENOENT');
});

test('a refusal ends the process, and lets a program that calls the API end', async () => {
  const repo = await makeRepo();
  await repo.stage('notes.txt', 'notes\n');
  expect((await repo.lint('--output-file', 'notes.txt')).status).toBe(2);
  repo.write('.encodingrc', 'bom: wrong\n');
  const call = `require(${JSON.stringify(PROJECT)}).lint().catch(() => console.log('refused'))`;
  expect((await repo.run(process.execPath, '-e', call)).stdout).toBe('refused\n');
});
