import { expect, test } from 'vitest';
import { ansi, bytes, findings, fixed, misread, places, utf16 } from '../bytes';

const OLD = 'name = "Müller"\ncity = "東京"\n';

test.each([
  ['a question mark each', 'name = "M?ller"\ncity = "??"\n'],
  ['a question mark for each byte', 'name = "M??ller"\ncity = "??????"\n'],
  ['U+FFFD', 'name = "M\ufffdller"\ncity = "\ufffd\ufffd"\n'],
  ['mojibake', misread(OLD)],
  ['mojibake, twice over', misread(misread(OLD))],
  ['OEM mojibake', misread(OLD, 'cp437')],
])('restores characters that became %s, and keeps a new line', (_, damaged) => {
  expect(places(damaged, { previous: OLD })).toEqual([
    'lost-characters 1:10',
    'lost-characters 2:9',
  ]);
  expect(fixed(`${damaged}added?\n`, { previous: OLD })).toEqual(bytes(`${OLD}added?\n`));
});

test('restores from a previous version in UTF-16', () => {
  expect(fixed('name = "M?ller"\ncity = "??"\n', { previous: utf16(OLD) })).toEqual(bytes(OLD));
});

test('restores a legacy file that was opened as UTF-8', () => {
  const old = 'Die Größe der Datei wurde geändert.\n';
  expect(fixed(ansi(old).toString(), { previous: ansi(old) })).toEqual(bytes(old));
});

test('restores a file that also became UTF-16 with CRLF', () => {
  expect(
    fixed(utf16(misread(OLD).replaceAll('\n', '\r\n')), {
      previous: OLD,
      settings: { newline: 'keep' },
    }),
  ).toEqual(bytes(OLD));
});

test.each([
  ['a question mark of another script', 'Ready？\n', 'Ready?\n'],
  ['one sign that became a question mark', 'Ready…\n', 'Ready?\n'],
  [
    'a character that survives elsewhere',
    'glob = "café"\nword = "été"\n',
    'glob = "caf?"\nword = "été"\n',
  ],
  ['a line that was edited too', 'name = "Müller"\n', 'title = "M?ller"\n'],
  ['a new line beside the old one', 'Müller\n', 'Müller\nM?ller\n'],
  ['a respelling', 'Müller\n', 'Möller\n'],
  [
    'a line with a disable comment',
    'Müller # encoding-lint-disable-line\n',
    'M?ller # encoding-lint-disable-line\n',
  ],
])('%s is no loss', (_, previous, input) => {
  expect(places(input, { previous })).toEqual([]);
});

test('restores nothing where several old lines fit', () => {
  const options = { previous: 'a\nMüller\nb\nMöller\n' };
  expect(findings('c\nM?ller\n', options)).toMatchObject([
    { rule: 'lost-characters', fixable: false },
  ]);
  expect(fixed('c\nM?ller\n', options)).toEqual(bytes('c\nM?ller\n'));
});
