import { describe, expect, test } from 'vitest';
import { ansi, bytes, fixed, places, savedAs, utf16 } from '../../bytes';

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

describe('Japanese', () => {
  const xml = (name, text) =>
    `<?xml version="1.0" encoding="${name}"?>\n<a>設定を確認する ${text}</a>\n`;

  test.each([
    ['Shift_JIS', '1\uff5e9', '1\u301c9'],
    ['windows-31j', '1\uff5e9', '1\uff5e9'],
    ['Shift_JIS', '①\uff5e⑨', '①\uff5e⑨'],
  ])('%s is read by the table of its reader: %s', (name, windows, meant) => {
    expect(fixed(savedAs('cp932', xml(name, windows)))).toEqual(bytes(xml('utf-8', meant)));
  });

  test('the code page of Windows is declared by its own name', () => {
    const converted = fixed(xml('UTF-8', '①'), { settings: { encoding: 'windows-31j' } });
    expect(converted).toEqual(savedAs('cp932', xml('WINDOWS-31J', '①')));
  });
});

describe('Python and Ruby', () => {
  test.each([
    ['a.py', '# The old encoding = latin1 is gone.\n'],
    ['a.py', '# CODING: latin1\n'],
    ['a.py', 'x = 1\n# coding: latin1\n'],
    ['a.rb', '# A library.\n# coding: iso-8859-1\n'],
    ['a.rb', '# -*- mode: ruby -*- coding: iso-8859-1\n'],
  ])('%s ignores %j', (path, head) => {
    expect(places(`${head}x = "é"\n`, { path })).toEqual([]);
  });

  test.each([
    ['# coding: utf8\nx = "é"\n', '\ufeff# coding: utf-8\nx = "é"\n'],
    ['# coding: latin-1\nx = 1\n', '# coding: latin-1\nx = 1\n'],
  ])('a required BOM never contradicts %j', (input, output) => {
    expect(fixed(input, { path: 'a.py', settings: { bom: 'require' } })).toEqual(bytes(output));
  });

  test.each(['a.py', 'a.rb'])('%s is never made UTF-16', (path) => {
    const settings = { encoding: 'utf-16le' };
    expect(fixed('x = 1\n', { path, settings })).toEqual(bytes('x = 1\n'));
  });

  test.each([
    ['a.py', 'euc-kr', '# coding: cp949\n# 한\n'],
    ['a.rb', 'macintosh', '# coding: macroman\n# é\n'],
  ])('%s gets the name that it has for %s', (path, encoding, output) => {
    const input = output.replace(/cp949|macroman/, 'utf-8');
    expect(fixed(input, { path, settings: { encoding } })).toEqual(savedAs(encoding, output));
  });
});

const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.\n';
const FAR = 'x\n'.repeat(5000);

test.each([
  ['a.pm', `${FAR}=encoding koi8-r\n${RUSSIAN}`, `${FAR}=encoding utf-8\n${RUSSIAN}`],
  [
    'a.c',
    `/* -*- mode: c; coding: koi8-r-unix -*- */\n${RUSSIAN}`,
    `/* -*- mode: c; coding: utf-8-unix -*- */\n${RUSSIAN}`,
  ],
  [
    'a.el',
    `${RUSSIAN}${FAR};; Local Variables:\n;; coding: koi8-r\n;; End:\n`,
    `${RUSSIAN}${FAR};; Local Variables:\n;; coding: utf-8\n;; End:\n`,
  ],
  [
    'a.m4',
    `${RUSSIAN}dnl Local Variables:\ndnl mode: m4\ndnl coding: koi8-r\ndnl End:\n`,
    `${RUSSIAN}dnl Local Variables:\ndnl mode: m4\ndnl coding: utf-8\ndnl End:\n`,
  ],
  [
    'a.txt',
    `${RUSSIAN}${FAR}# vim: set fenc=koi8-r :\n`,
    `${RUSSIAN}${FAR}# vim: set fenc=utf-8 :\n`,
  ],
  ['a.py', `# vim:fileencoding=koi8-r\n# ${RUSSIAN}`, `# vim:fileencoding=utf-8\n# ${RUSSIAN}`],
  ['a.pp', `{$codepage koi8-r}\n${RUSSIAN}`, `{$codepage utf8}\n${RUSSIAN}`],
])('the declaration of %s is kept true', (path, before, after) => {
  expect(fixed(savedAs('koi8-r', before), { path })).toEqual(bytes(after));
  expect(fixed(before, { path })).toEqual(bytes(after));
});

test.each([
  ['a.c', `// The coding: koi8-r is gone.\n${RUSSIAN}`],
  ['a.md', `a\nb\n-*- coding: koi8-r -*-\n${RUSSIAN}`],
  ['a.md', `${FAR}vim: set fenc=koi8-r :\n${RUSSIAN}${FAR}`],
  ['a.js', `${RUSSIAN}const tail = ';; Local Variables:\\n;; coding: koi8-r\\n;; End:';\n`],
  ['a.md', `${RUSSIAN}Local Variables:\n\nThis list may hold a coding: koi8-r entry.\n`],
  ['a.pas', `// {$codepage cp1251}\n${RUSSIAN}`],
])('a comment in %s that no program reads is no declaration (%#)', (path, input) => {
  expect(places(input, { path })).toEqual([]);
});
