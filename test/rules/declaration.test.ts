import { describe, expect, test } from 'vitest';
import { ansi, bytes, fixed, places, savedAs, utf16 } from '../bytes';

describe.each([
  ['a.xml', (name) => `<?xml version="1.0" encoding="${name}"?>\n<a>un café</a>\n`],
  ['a.html', (name) => `<html><head><meta charset="${name}"></head><body>un café</body>\n`],
  [
    'b.html',
    (name) =>
      `<meta http-equiv="Content-Type" content="text/html; charset=${name}">\n<p>un café</p>\n`,
  ],
  ['a.py', (name) => `#!/usr/bin/python\n# -*- coding: ${name} -*-\nx = "un café"\n`],
  ['a.rb', (name) => `# encoding: ${name}\nx = "un café"\n`],
  ['a.css', (name) => `@charset "${name}";\n/* un café */\n`],
  [
    'a.po',
    (name) =>
      `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${name}\\n"\n\n` +
      'msgid "a"\nmsgstr "un café"\n',
  ],
])('%s', (path, declaring) => {
  test('a declaration that would misread the bytes is rewritten', () => {
    expect(places(declaring('iso-8859-1'), { path })).toEqual([
      expect.stringMatching(/^declaration /),
    ]);
    expect(fixed(declaring('iso-8859-1'), { path })).toEqual(bytes(declaring('utf-8')));
  });

  test('a conversion believes the declaration, and rewrites it in its letter case', () => {
    expect(fixed(ansi(declaring('WINDOWS-1252')), { path, settings: { from: 'none' } })).toEqual(
      bytes(declaring('UTF-8')),
    );
  });

  test('ASCII reads the same under any 8-bit name', () => {
    expect(places(declaring('iso-8859-1').replace('é', 'e'), { path })).toEqual([]);
  });
});

test('XML that says UTF-16 must be UTF-16', () => {
  const xml = (name) => `<?xml version="1.0" encoding="${name}"?>\n<a/>\n`;
  expect(places(xml('utf-16'))).toEqual(['declaration 1:31']);
  expect(fixed(utf16(xml('utf-16')))).toEqual(bytes(xml('utf-8')));
  expect(
    places(savedAs('utf-16be', `\ufeff${xml('utf-16')}`), { settings: { encoding: 'utf-16be' } }),
  ).toEqual([]);
});

test.each([
  ['a.md', 'Write <meta charset="iso-8859-1"> for café.\n'],
  ['a.html', '<!-- <meta charset="iso-8859-1"> -->\n<p>café</p>\n'],
  ['a.html', '<body><pre><meta charset="iso-8859-1"></pre>café\n'],
  ['a.py', 'import os\nimport re\n# coding: latin-1\nx = "café"\n'],
])('an example in %s is no declaration: %j', (path, input) => {
  expect(places(input, { path })).toEqual([]);
});

test('XML with no declaration is not converted to a code page', () => {
  expect(fixed('<a>café</a>\n', { path: 'a.xml', settings: { encoding: 'windows-1252' } })).toEqual(
    bytes('<a>café</a>\n'),
  );
});
