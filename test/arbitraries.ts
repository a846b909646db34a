import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { BOM, bytes, misread, savedAs } from './bytes';
import { isWine } from './sandbox';

const isLong = import.meta.env.MODE === 'long';
const LONG_ROUNDS = 50;

/**
 * Checks a property on values that are drawn from a record of arbitraries.
 * `npm test` has a fixed seed. `npm run test:long` takes new ones, and fifty times the runs.
 */
export async function forAll(numRuns, model, check) {
  const property = fc.asyncProperty(fc.record(model), async (values) => check(values));
  // Now and then Wine fails to start a process. To shrink that failure would take hours.
  const options = { numRuns, endOnFailure: isWine };
  for (let round = 0; round < (isLong ? LONG_ROUNDS : 1); round++) {
    await fc.assert(property, isLong ? options : { ...options, seed: 1 });
    // Vitest gives up on a worker that does not answer.
    await setTimeout();
  }
}

/** A record in which each key may be missing. */
export const someOf = (model) => fc.record(model, { requiredKeys: [] });
export const joined = (parts) => parts.flat(Infinity).join('');

const WORDS = [
  ...['the', 'value', 'x = 1;', '"a, b"', '?', '\t', 'café', 'Größe', 'żółć', 'Привет', 'λόγος'],
  ...['שלום', '上海', '不', '設定を', '한국어', 'ਪੰਜਾਬੀ', '😀', '“—”', '©'],
];
const anyCharacters = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 });
export const word = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...WORDS) }, anyCharacters);
export const line = fc.array(word, { maxLength: 5 }).map((words) => words.join(' '));
export const ending = fc.constantFrom('\n', '\r\n');

/** Sound lines with any mix of endings. */
export const text = fc.tuple(fc.array(fc.tuple(line, ending), { maxLength: 8 }), line).map(joined);

const FLAWS = [
  ...[BOM, '\r', '\r\r\n', '\0', '\ufffd', misread('é'), misread('’'), '\x07', '\u200b'],
  ...['"', '#!/bin/sh', '<?xml version="1.0" encoding="latin1"?>'],
];
const flawedPiece = fc.oneof(word, word, ending, fc.constantFrom(...FLAWS));
export const flawedText = fc.array(flawedPiece, { maxLength: 25 }).map(joined);

export const UNICODE = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
export const LEGACY = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'euc-kr',
];
const anyEncoding = fc.constantFrom(...UNICODE, ...LEGACY);

const mostlyUtf8 = fc.constantFrom('utf-8', 'utf-8', ...UNICODE, ...LEGACY);
const part = fc.tuple(flawedText, mostlyUtf8, fc.boolean()).map(([chars, encoding, isMarked]) => {
  const bom = isMarked && UNICODE.includes(encoding) ? BOM : '';
  return savedAs(encoding, bom + chars);
});
const parts = fc.oneof(fc.tuple(part), fc.array(part, { maxLength: 3 }));
const sometimesCut = fc.constantFrom(undefined, undefined, undefined, -1);
/** Flawed text in one or more encodings, perhaps cut off. */
export const anyFile = fc
  .tuple(parts, sometimesCut)
  .map(([all, end]) => bytes(...all).subarray(0, end));

export const settings = someOf({
  encoding: fc.oneof(
    fc.constant('utf-8'),
    fc.uniqueArray(anyEncoding, { minLength: 1, maxLength: 2 }),
  ),
  bom: fc.constantFrom('forbid', 'allow', 'require', 'non-ascii'),
  newline: fc.constantFrom('consistent', 'lf', 'crlf', 'keep', 'any'),
  rules: someOf({
    'final-newline': fc.constant('error'),
    'invisible-character': fc.constant('warn'),
    bom: fc.constant('off'),
    newline: fc.constant('off'),
    encoding: fc.constant('off'),
  }),
});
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
