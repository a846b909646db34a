import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixBytes } from '../../../src/index';
import { BOM, bytes, savedAs, utf16 } from '../../bytes';
import { ending, forAll } from '../../arbitraries';

const WORDS = {
  'windows-1252': ['Größe', 'café', 'año', '“für”', '€'],
  'windows-1251': ['Привет', 'файл', 'ещё', '№'],
  gbk: ['用户', '登录失败', '模式', '，'],
  shift_jis: ['設定を', 'ファイル', '表示', '～'],
};

function casesIn(codePage) {
  const word = fc.constantFrom(...WORDS[codePage], 'x = 1;', 'the', '?', '');
  const line = fc.array(word, { maxLength: 4 }).map((words) => words.join(' '));
  const form = fc.record({
    encoding: fc.constantFrom(codePage, 'utf-8', 'utf-8-bom', 'utf-16le'),
    ending,
  });
  const step = fc.record({
    old: line,
    added: line,
    does: fc.constantFrom('keep', 'keep', 'drop', 'add'),
  });
  return fc.record({
    codePage: fc.constant(codePage),
    steps: fc.array(step, { maxLength: 6 }),
    before: form,
    after: form,
  });
}

function saved(lines, { encoding, ending }) {
  const text = lines.map((line) => line + ending).join('');
  if (encoding === 'utf-8-bom') return bytes(BOM + text);
  return encoding === 'utf-16le' ? utf16(text) : savedAs(encoding, text);
}

test('any edit and flip gives the edit in the old form, or is refused', async () => {
  const any = fc.oneof(...Object.keys(WORDS).map(casesIn));
  await forAll(1500, { any }, ({ any: { codePage, steps, before, after } }) => {
    // With this line the file has an encoding and an ending, before and after the edit.
    const [first] = WORDS[codePage];
    const oldLines = [first, ...steps.map(({ old }) => old)];
    const edited = steps.flatMap(
      ({ old, added, does }) => ({ keep: old, drop: [], add: [old, added] })[does],
    );
    const newLines = [first, ...edited, 'edited'];
    // A new `?` beside a deleted line is what a loss looks like, and that rule has its own tests.
    const addsMark = steps.some(({ added, does }) => does === 'add' && added.includes('?'));
    fc.pre(!addsMark || steps.every(({ does }) => does !== 'drop'));
    const settings = { existing: 'keep', encoding: ['utf-8', codePage, 'utf-16le'], bom: 'allow' };
    const input = saved(newLines, after);
    const result = fixBytes(input, { previous: saved(oldLines, before), settings });
    const isRefused = result.findings.some(({ fixed, severity }) => !fixed && severity === 'error');
    const withOldEndings = saved(newLines, { ...after, ending: before.ending });
    const allowed = isRefused ? [input, withOldEndings] : [saved(newLines, before)];
    expect(allowed).toContainEqual(Buffer.from(result.bytes));
  });
});
