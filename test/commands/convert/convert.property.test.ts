// Small projects with pins, of which some files cannot move.
import { isUtf8 } from 'node:buffer';
import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../arbitraries';
import { bytes, savedAs } from '../../bytes';
import { isWindows, makeFolder, makeRepo } from '../../sandbox';

const TEXT = '用户登录失败，请检查用户名和密码是否正确';
const PINS = [
  { holder: 'pom.xml', line: '<encoding>GBK</encoding>', extension: 'java' },
  { holder: 'build.gradle', line: "options.encoding = 'GBK'", extension: 'groovy' },
  { holder: 'Makefile', line: 'CFLAGS = -finput-charset=GBK', extension: 'c' },
  { holder: '.htaccess', line: 'AddDefaultCharset GBK', extension: 'php' },
];
const SOURCES = {
  text: `a = "${TEXT}";\n`,
  ascii: 'a = 1;\n',
  serialized: `a = 'a:1:{i:0;s:40:"${TEXT}";}';\n`,
};
const source = fc.record({
  folder: fc.constantFrom('src', 'src/test', 'legacy', 'fixtures'),
  kind: fc.constantFrom('text', 'text', 'text', 'ascii', 'serialized'),
});
const model = {
  pin: fc.constantFrom(...PINS),
  sources: fc.array(source, { minLength: 1, maxLength: 4 }),
  flags: fc.constantFrom([], [], ['--exclude', 'legacy'], ['src']),
};

function filesOf({ pin, sources }) {
  const own = [{ folder: 'src', kind: 'text' }, ...sources].map(({ folder, kind }, number) => [
    `${folder}/f${number}.${pin.extension}`,
    savedAs('gbk', SOURCES[kind]),
  ]);
  return Object.fromEntries([[pin.holder, bytes(`${pin.line}\n`)], ...own]);
}

const contentsOf = (repo, files) => Object.keys(files).map((path) => repo.bytes(path));

test('after convert, a pin agrees with every file that it holds', async () => {
  await forAll(20, model, async (values) => {
    const { pin, flags } = values;
    const files = filesOf(values);
    const repo = await makeRepo(files);
    await repo.lint('convert', ...flags);
    const saysUtf8 = /utf-8/i.test(repo.read(pin.holder));
    // No build reads a page among test data, and no site serves it.
    const isHeld = (path) => pin.extension !== 'php' || !path.startsWith('fixtures/');
    const held = Object.keys(files).filter((path) => !isUtf8(files[path]) && isHeld(path));
    expect(held.filter((path) => isUtf8(repo.bytes(path)) !== saysUtf8)).toEqual([]);
  });
});

test('--fix converts no file that convert leaves', async () => {
  await forAll(12, { ...model, hasPin: fc.boolean() }, async ({ hasPin, ...values }) => {
    const files = filesOf({ ...values, pin: hasPin ? values.pin : { ...values.pin, line: '' } });
    const [byFix, byConvert] = [await makeRepo(files), await makeRepo(files)];
    await byFix.lint('--all', '--fix', '--encoding', 'utf-8');
    await byConvert.lint('convert');
    const left = Object.keys(files).filter((path) => !isUtf8(byConvert.bytes(path)));
    expect(left.filter((path) => isUtf8(byFix.bytes(path)))).toEqual([]);
  });
});

test.skipIf(isWindows)('a run that is killed and run again ends as one that was not', async () => {
  await forAll(10, { ...model, step: fc.nat() }, async ({ step, ...values }) => {
    const files = filesOf(values);
    const whole = await makeRepo(files);
    const killed = makeFolder();
    cpSync(whole.root, killed.root, { recursive: true });
    const convert = (repo, env) =>
      repo
        .with({ ...env, FAULT_LOG: repo.path('.git/steps') })
        .lintUnder('saboteur.cjs', 'convert', ...values.flags);

    const { status } = await convert(whole, {});
    const steps = whole.read('.git/steps').trim().split('\n').length;
    await convert(killed, { FAULT: 'SIGKILL', FAULT_AT: String(1 + (step % steps)) });
    expect((await killed.lint('convert', ...values.flags)).status).toBe(status);
    expect(contentsOf(killed, files)).toEqual(contentsOf(whole, files));
  });
});
