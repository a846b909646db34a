import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { extensionOf, interpreterOf } from '../../src/config/file-types';
import { resolve } from '../../src/config/layers';
import { settingsOf } from '../../src/config/settings';
import { fix } from '../../src/fix/fix';
import { checkBytes, fixBytes } from '../../src/index';
import { NOT_PLAIN, PIECE, plainKindOf, standInFor } from '../../src/pipeline/plain';
import { check } from '../../src/rules/check';
import { contentOf } from '../../src/text/content';
import { scan } from '../../src/text/profile';
import { BOM, bytes, fixed, savedAs } from '../bytes';
import {
  anyFile,
  ending,
  flawedText,
  holds,
  LEGACY,
  line,
  path,
  settings,
  text,
  UNICODE,
} from './arbitraries';

const decoded = (input, encoding) =>
  iconv.decode(Buffer.from(input), encoding, { stripBOM: false });
const options = fc.record(
  { settings, path, unsafeFixes: fc.boolean(), previous: anyFile },
  { requiredKeys: ['settings', 'path'] },
);

/** The characters of a text, less what the fixed findings name. */
function lessNamed(chars, rules) {
  let rest = chars;
  if (rules.has('bom') || rules.has('encoding')) rest = rest.replace(/^\ufeff/, '');
  if (rules.has('newline')) rest = rest.replaceAll('\r\n', '\n');
  if (rules.has('final-newline')) rest = rest.replace(/(?<=[^\n])$/, '\n').replace(/\r\n$/, '\n');
  return rest;
}

test('the characters after a fix are those before it, less what the findings named', () =>
  holds(
    3000,
    fc.property(
      text,
      fc.constantFrom(...UNICODE),
      fc.boolean(),
      settings,
      (chars, encoding, marked, chosen) => {
        const before = (marked ? BOM : '') + chars;
        const input = savedAs(encoding, before);
        // With no BOM and no words of ASCII, the bytes have several readings.
        fc.pre(marked || encoding === 'utf-8' || /[ -~]{4}/.test(chars));
        // In UTF-16LE, "潦੯" is the very bytes of "foo" and LF, and "ਪ" those of "*" and LF.
        fc.pre(
          encoding !== 'utf-16le' ||
            !/(?:^|\n)[^\0-\xff]*[^\0-\xff\u0a00-\u0aff][\u0a00-\u0aff]|^[\u0a00-\u0aff](?![\u0a00-\u0aff])/.test(
              before,
            ),
        );
        const result = fixBytes(input, { settings: chosen });
        const rules = new Set(result.findings.filter(({ fixed }) => fixed).map(({ rule }) => rule));
        if (rules.size === 0) return void expect(result.bytes).toBe(input);
        const target = rules.has('encoding') ? [chosen.encoding ?? 'utf-8'].flat()[0] : encoding;
        // ASCII in a code page is UTF-8 too, and gets a BOM where that is required.
        const after = decoded(
          result.bytes,
          result.bytes.toString().startsWith(BOM) ? 'utf-8' : target,
        );
        expect(lessNamed(after, rules)).toBe(lessNamed(before, rules));
      },
    ),
  ));

test('legacy text with its previous version comes back as it was, or stays as it is', () =>
  holds(
    300,
    fc.property(text, fc.constantFrom(...LEGACY), (chars, encoding) => {
      const saved = decoded(savedAs(encoding, chars), encoding);
      const input = savedAs(encoding, saved);
      expect([bytes(saved), input]).toContainEqual(
        fixed(input, { previous: saved, settings: { newline: 'any' } }),
      );
    }),
  ));

test('lines appended in turn by PowerShell and another shell come out as written, or stay as they are', () =>
  holds(
    3000,
    fc.property(
      fc.array(fc.tuple(line, ending), { minLength: 2, maxLength: 4 }),
      fc.boolean(),
      (rows, startsWide) => {
        const lines = rows.map(([words, end]) => `say ${words}${end}`);
        const input = bytes(
          startsWide ? [0xff, 0xfe] : [],
          ...lines.map((chars, index) =>
            savedAs(index % 2 === Number(startsWide) ? 'utf-8' : 'utf-16le', chars),
          ),
        );
        expect([bytes(lines.join('')), input]).toContainEqual(
          fixed(input, { settings: { newline: 'any' } }),
        );
      },
    ),
  ));

test('a second fix changes nothing, and finds only what the first one left', () =>
  holds(
    1000,
    fc.property(anyFile, options, (input, chosen) => {
      const first = fixBytes(input, chosen);
      const second = fixBytes(first.bytes, chosen);
      expect(Buffer.from(second.bytes)).toEqual(Buffer.from(first.bytes));
      expect(second.findings).toEqual(first.findings.filter(({ fixed }) => !fixed));
    }),
  ));

function fixInChunks(input, { settings: chosen, path: name, unsafeFixes, previous }, chunkSize) {
  const store = (pieces) => contentOf(Buffer.concat([...pieces]), chunkSize);
  const profile = scan(store([input]));
  if (!profile) return undefined;
  const { policy } = resolve(
    [],
    { extension: extensionOf(name), interpreter: interpreterOf(profile), verbatim: false },
    [{ origin: '', settings: settingsOf(chosen, '') }],
  );
  const file = {
    profile,
    policy,
    previous: previous && scan(store([previous])),
    unsafe: unsafeFixes,
  };
  const verdict = check(file);
  const result = verdict && fix(file, verdict, store);
  return result && { findings: result.findings, bytes: result.profile?.content.read(0, Infinity) };
}

test('the result is the same wherever the chunks are cut', () =>
  holds(
    1000,
    fc.property(anyFile, options, fc.integer({ min: 1, max: 40 }), (input, chosen, chunkSize) => {
      expect(fixInChunks(input, chosen, chunkSize)).toEqual(fixInChunks(input, chosen, undefined));
    }),
  ));

/** Evenly spread, as fast-check's own bytes are not. */
function noise(size, seed) {
  return Buffer.from(
    fc.sample(fc.noBias(fc.uint8Array({ minLength: size, maxLength: size })), {
      seed,
      numRuns: 1,
    })[0],
  );
}

test('random bytes are never rewritten, even after a BOM', () =>
  holds(
    2000,
    fc.property(
      fc.integer({ min: 64, max: 600 }),
      fc.integer(),
      fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
      (size, seed, mark) => {
        const input = bytes(mark, noise(size, seed));
        expect(fixed(input, { unsafeFixes: true })).toEqual(input);
      },
    ),
  ));

test('any bytes get an answer', () =>
  holds(
    1000,
    fc.property(fc.uint8Array({ maxLength: 24 }), options, (input, chosen) => {
      for (const { line: number, column } of fixBytes(input, chosen).findings)
        expect(Math.min(number, column)).toBeGreaterThanOrEqual(1);
    }),
  ));

const firstLine = fc.constantFrom(
  '',
  '',
  '',
  '#!/bin/sh\n',
  '#![allow(unused)]\n',
  '#!/usr/bin/python\n# coding: latin1\n',
  '#!/usr/bin/python\n# coding: utf-8\n',
  '<?xml version="1.0" encoding="UTF-8"?>\n',
);

test('a file that triage passes on the word of a stand-in passes the full check', () =>
  holds(
    3000,
    fc.property(
      firstLine,
      fc.oneof(text, flawedText),
      ending,
      settings,
      path,
      (first, chars, end, chosen, name) => {
        const input = bytes(first.replaceAll('\n', end), chars, end);
        const kind = plainKindOf(
          (position) => input.subarray(position, position + PIECE),
          extensionOf(name),
        );
        fc.pre(
          kind !== NOT_PLAIN &&
            checkBytes(standInFor(kind), { settings: chosen, path: name }).length === 0,
        );
        expect(checkBytes(input, { settings: chosen, path: name })).toEqual([]);
      },
    ),
  ));
