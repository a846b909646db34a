import { expect, test } from 'vitest';
import { BOM, bytes, fixed, misread, places, savedAs, utf16 } from '../../bytes';

test('a script whose #! line comes first after a fix gets LF in the same fix', () => {
  const garbled = `${misread(BOM, 'windows-1251')}#!/bin/sh\r\necho\r\n`;
  expect(fixed(garbled, { unsafeFixes: true })).toEqual(bytes('#!/bin/sh\necho\n'));
});

test('a batch file whose letters are restored gets the CRLF that they need', () => {
  const options = { path: 'a.bat', previous: 'echo Müller\n', settings: { existing: 'fix' } };
  expect(fixed('echo M?ller\n', options)).toEqual(bytes('echo Müller\r\n'));
});

test('an ASCII batch file with a real question mark keeps its LF', () => {
  expect(places('echo Go on?\n', { path: 'a.bat', previous: 'echo Müller\n' })).toEqual([]);
});

test('a file whose previous encoding is not certain is still compared with it', () => {
  const previous = savedAs('windows-1250', 'ż = 1\n');
  const options = { previous, settings: { existing: 'keep', from: 'none' } };
  expect(places(utf16('? = 1\n'), options)).toContain('encoding 1:1');
});

test('writes no code page that the next run would take for another', () => {
  const text = '設定を Привет\n';
  expect(fixed(text, { settings: { encoding: 'gbk' } }).toString()).toBe(text);
});
