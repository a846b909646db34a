import { expect, test } from 'vitest';
import { ansi, BOM, bytes, fixed, places, savedAs, utf16 } from '../bytes';

test.each([
  ['a.PS1', `${BOM}"é"\r\n`],
  ['a.psm1', '"é"\n'],
  ['a.csv', `${BOM}a,"one\ntwo"\r\nb,c\r\n`],
  ['a.vcxproj', `${BOM}<Project/>\r\n`],
  ['a.rc', utf16('// resource\r\n')],
  ['a.inf', ansi('; café\r\n')],
  ['a.bat', savedAs('cp850', 'echo Größe\r\n')],
  ['a.properties', ansi('a=café\n')],
  ['a.patch', `${BOM}-a\r\n+b\n`],
  ['a.eml', ansi('café\r\nb\n')],
  ['.gitignore', 'a\nIcon\r\r\nb\n'],
])('%s passes as it is', (path, input) => {
  expect(places(input, { path })).toEqual([]);
});

test.each([
  ['a.ps1', utf16('"é"\r\n'), `${BOM}"é"\r\n`],
  ['a.ps1', utf16('"e"\r\n'), '"e"\r\n'],
  ['a.csv', 'a,"one\n""two"""\r\nb,c\r\nd,e\n', 'a,"one\n""two"""\r\nb,c\r\nd,e\r\n'],
  ['a.cmd', `${BOM}a\nb\nc\r\n`, 'a\r\nb\r\nc\r\n'],
  ['a.sh', `${BOM}a\r\n`, 'a\n'],
  ['tool', `${BOM}#! /bin/sh\r\na\r\n`, '#! /bin/sh\na\n'],
  ['a.rs', '#![no_std]\r\n', '#![no_std]\r\n'],
  ['a.ps1', `${BOM}#!/usr/bin/env pwsh\r\n`, `${BOM}#!/usr/bin/env pwsh\r\n`],
  ['.gitignore', 'a\r\nIcon\r\r\nb\nc\n', 'a\nIcon\r\r\nb\nc\n'],
])('%s gets the form that its readers need (%#)', (path, input, output) => {
  expect(fixed(input, { path })).toEqual(bytes(output));
});
