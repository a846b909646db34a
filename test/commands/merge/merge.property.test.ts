import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOM, bytes, savedAs, utf16 } from '../../bytes';
import { hasShell, makeFolder, makeRepo } from '../../sandbox';
import { ending, forAll } from '../../arbitraries';

const PHRASES = {
  'windows-1252': ['Größe für alle', 'schöne Grüße', 'geändert von Müller'],
  'windows-1251': ['Привет, мир', 'файл не найден', 'новая строка'],
  gbk: ['用户登录失败', '请输入密码', '文件不存在'],
};

function casesIn(codePage) {
  const line = fc.constantFrom(...PHRASES[codePage], 'x = 1;', 'y = 2;', '');
  const edit = fc.oneof(
    { weight: 4, arbitrary: fc.constant(undefined) },
    fc.array(line, { maxLength: 2 }),
  );
  const form = fc.record({
    encoding: fc.constantFrom(codePage, 'utf-8', 'utf-8-bom', 'utf-16le'),
    ending,
  });
  return fc.record({
    codePage: fc.constant(codePage),
    steps: fc.array(fc.record({ line, ours: edit, theirs: edit }), { maxLength: 8, size: 'max' }),
    before: form,
    after: form,
    converter: fc.constantFrom('ours', 'theirs'),
  });
}

function saved(text, { encoding, ending }) {
  const ended = text.replaceAll('\n', ending);
  if (encoding === 'utf-8-bom') return bytes(BOM + ended);
  return encoding === 'utf-16le' ? utf16(ended) : savedAs(encoding, ended);
}

test('a merge across any conversion gives the text that a merge without it gives', async () => {
  const folder = makeFolder();
  const any = fc.oneof(...Object.keys(PHRASES).map(casesIn));
  await forAll(60, { any }, async ({ any: { codePage, steps, before, after, converter } }) => {
    // Git takes UTF-16 for binary, and the driver does as Git would where nothing was converted.
    const isConverted = before.encoding !== after.encoding || before.ending !== after.ending;
    fc.pre(isConverted);
    const sides = ['base', 'ours', 'theirs'];
    for (const side of sides) {
      const lines = [PHRASES[codePage][0], ...steps.flatMap((step) => step[side] ?? step.line)];
      const text = lines.map((line) => `${line}\n`).join('');
      folder.write(`plain/${side}`, text);
      folder.write(side, saved(text, side === converter ? after : before));
    }
    const plain = await folder.in('plain').lint('merge-driver', ...sides, '7', 'a.txt');
    const { status } = await folder.lint('merge-driver', ...sides, '7', 'a.txt');
    expect(folder.bytes('ours')).toEqual(saved(folder.read('plain/ours'), after));
    expect(status === 0).toBe(plain.status === 0);
  });
});

const NAMES = ['a', 'b', 'c', 'd'];
const EXTRA_LINES = ['  more();\n', '  lock();\n', '  // für alle\n', '  get();\r\n', '=======\n'];
const version = fc.record({
  order: fc.oneof(fc.constant(NAMES), fc.shuffledSubarray(NAMES, { minLength: 2 })),
  extras: fc.dictionary(fc.constantFrom(...NAMES), fc.constantFrom(...EXTRA_LINES), { maxKeys: 1 }),
});

function codeOf({ order, extras }) {
  const body = (name) => `  lock();\n  work_${name}();\n  unlock();\n${extras[name] ?? ''}`;
  return order.map((name) => `void ${name}() {\n${body(name)}}\n\n`).join('');
}

test.runIf(hasShell)('where nothing was converted, the driver merges as Git alone', async () => {
  const repo = await makeRepo({ 'a.c': '' });
  await repo.lint('install');
  async function mergedBy(driver) {
    const merge = ['merge', '--no-commit', '--no-verify', 'work'];
    const { status } = await repo.run('git', '-c', `merge.default=${driver}`, ...merge);
    // Before 2.44, Git tells a driver no names for the markers.
    const text = repo.read('a.c').replace(/^([<|>]{7}) .*/gm, '$1');
    await repo.git('reset', '-q', '--hard');
    return { status, text };
  }
  async function commit(one) {
    await repo.stage('a.c', codeOf(one));
    await repo.git('commit', '-qnm', 'edit', '--allow-empty');
  }
  const style = fc.constantFrom('merge', 'diff3');
  await forAll(40, { ours: version, theirs: version, style }, async (drawn) => {
    await repo.git('config', 'merge.conflictStyle', drawn.style);
    await commit({ order: NAMES, extras: {} });
    await repo.git('checkout', '-qB', 'work');
    await commit(drawn.theirs);
    await repo.git('checkout', '-q', 'main');
    await commit(drawn.ours);
    expect(await mergedBy('encoding-lint')).toEqual(await mergedBy('text'));
  });
});
