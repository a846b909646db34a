import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { BOM, bytes, savedAs } from '../bytes';

const isLong = import.meta.env.MODE === 'long';

/** A fixed seed in `npm test`. `npm run test:long` takes new ones, and fifty times the runs. */
export async function holds(numRuns, property) {
  for (let round = 0; round < (isLong ? 50 : 1); round++) {
    await fc.assert(property, isLong ? { numRuns } : { numRuns, seed: 1 });
    // Vitest gives up on a worker that does not answer.
    await setTimeout();
  }
}

const WORDS = [
  'the',
  'value',
  'x = 1;',
  '"a, b"',
  '?',
  '\t',
  'café',
  'Größe',
  'żółć',
  'Привет',
  'λόγος',
  'שלום',
  '上海',
  '不',
  '設定を',
  '한국어',
  'ਪੰਜਾਬੀ',
  '😀',
  '“—”',
  '©',
];
export const word = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...WORDS) },
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }),
);
export const line = fc.array(word, { maxLength: 5 }).map((words) => words.join(' '));
export const ending = fc.constantFrom('\n', '\r\n');

const joined = (rows) => rows.flat().join('');
/** Sound lines with any mix of endings. */
export const text = fc
  .tuple(fc.array(fc.tuple(line, ending), { maxLength: 8 }).map(joined), line)
  .map((parts) => parts.join(''));

const flaw = fc.constantFrom(
  BOM,
  '\r',
  '\r\r\n',
  '\0',
  '\ufffd',
  '\u00c3\u00a9',
  '\u00e2\u20ac\u2122',
  '"',
  '#!/bin/sh',
  '<?xml version="1.0" encoding="latin1"?>',
);
export const flawedText = fc
  .array(fc.oneof(word, word, ending, flaw), { maxLength: 25 })
  .map((parts) => parts.join(''));

export const UNICODE = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
export const LEGACY = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'euc-kr',
];

const part = fc
  .tuple(flawedText, fc.constantFrom('utf-8', 'utf-8', ...UNICODE, ...LEGACY), fc.boolean())
  .map(([chars, encoding, bom]) =>
    savedAs(encoding, (bom && UNICODE.includes(encoding) ? BOM : '') + chars),
  );
/** Flawed text in one or more encodings, perhaps cut off. */
export const anyFile = fc
  .tuple(
    fc.oneof(fc.tuple(part), fc.array(part, { maxLength: 3 })),
    fc.constantFrom(undefined, undefined, undefined, -1),
  )
  .map(([parts, end]) => bytes(...parts).subarray(0, end));

export const settings = fc.record(
  {
    encoding: fc.oneof(
      fc.constant('utf-8'),
      fc.uniqueArray(fc.constantFrom(...UNICODE, ...LEGACY), { minLength: 1, maxLength: 2 }),
    ),
    bom: fc.constantFrom('forbid', 'allow', 'require', 'non-ascii'),
    newline: fc.constantFrom('consistent', 'lf', 'crlf', 'keep', 'any'),
    rules: fc.record(
      {
        'final-newline': fc.constant('error'),
        bom: fc.constant('off'),
        newline: fc.constant('off'),
        encoding: fc.constant('off'),
      },
      { requiredKeys: [] },
    ),
  },
  { requiredKeys: [] },
);
export const path = fc.constantFrom(
  'a.txt',
  'a.txt',
  'a.ps1',
  'a.csv',
  'a.bat',
  'a.sh',
  'a.rc',
  'a.xml',
);
