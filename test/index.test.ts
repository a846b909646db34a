import { expect, test } from 'vitest';
import * as api from '../src/index';
import { BOM, bytes, savedAs } from './bytes';
import { makeRepo } from './sandbox';

test('exports five functions', () => {
  expect(Object.keys(api).sort()).toEqual([
    'checkBytes',
    'convertBytes',
    'detect',
    'fixBytes',
    'lint',
  ]);
});

test('lint returns what --format json prints', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': 'b\n' });
  const report = await api.lint({ cwd: repo.root, all: true });
  expect(report.summary).toEqual({ checked: 2, skipped: 0, errors: 1, warnings: 0, fixed: 0 });
  expect(report).toEqual(await repo.report('--all'));
});

test('lint fixes with the settings that it is given', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await api.lint({ cwd: repo.root, paths: ['a.txt'], fix: true, settings: { newline: 'crlf' } });
  expect(repo.read('a.txt')).toBe('a\r\n');
});

test('fixBytes takes a view into a larger buffer, and does not change it', () => {
  const whole = new Uint8Array(bytes(`xx${BOM}a\nyy`));
  const result = api.fixBytes(whole.subarray(2, -2));
  expect(Buffer.from(result.bytes)).toEqual(bytes('a\n'));
  expect(result.findings).toEqual([
    {
      rule: 'bom',
      severity: 'error',
      line: 1,
      column: 1,
      message: 'a BOM, which is forbidden',
      fixable: true,
      fixed: true,
    },
  ]);
  expect(Buffer.from(whole)).toEqual(bytes(`xx${BOM}a\nyy`));
});

test('bad input is an error that names the cause', async () => {
  expect(() => api.checkBytes('text')).toThrow('bytes must be a Buffer or a Uint8Array');
  expect(() => api.checkBytes(bytes('a'), { settings: { bom: 'alow' } })).toThrow(
    'Did you mean "allow"?',
  );
  await expect(api.lint({ all: true, since: 'main' })).rejects.toMatchObject({
    name: 'EncodingLintError',
    message: expect.stringContaining('only one of'),
  });
});

test('a legacy file whose characters are restored stays in its encoding', () => {
  const saved = (last) => savedAs('windows-1251', `// Настройки пользователя\n// ${last}\n`);
  const previous = saved('Файл не найден');
  const fixed = api.fixBytes(saved('???? ?? ??????'), { previous });
  expect(Buffer.from(fixed.bytes)).toEqual(previous);
});
