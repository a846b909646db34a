import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { stackLayers } from '../../../src/repo/config/layers';
import { settingsOf } from '../../../src/repo/config/settings';
import { fix } from '../../../src/core/engine/fix';
import { withReader } from '../../../src/core/engine/subject';
import { judge } from '../../../src/core/engine/judge';
import { NO_HISTORY, NOT_IN_GIT } from '../../../src/core/policy/facts';
import { fixBytes } from '../../../src/index';
import { noProject } from '../../../src/core/policy/project';
import { contentOf } from '../../../src/core/text/content';
import { scan } from '../../../src/core/text/profile';
import {
  anyFile,
  ending,
  forAll,
  LEGACY,
  line,
  path,
  settings,
  text,
  UNICODE,
} from '../../arbitraries';
import { BOM, bytes, fixed, savedAs } from '../../bytes';

const decoded = (input, encoding) =>
  iconv.decode(Buffer.from(input), encoding, { stripBOM: false });
const options = fc.record(
  { settings, path, unsafeFixes: fc.boolean(), previous: anyFile },
  { requiredKeys: ['settings', 'path'] },
);
const ANY_ENDINGS = { newline: 'any' };

/** The characters of a text, less what the fixed findings name. */
function lessNamed(chars, rules) {
  let rest = chars;
  if (rules.has('bom') || rules.has('encoding')) rest = rest.replace(/^\ufeff/, '');
  if (rules.has('newline')) rest = rest.replaceAll('\r\n', '\n');
  if (rules.has('final-newline')) rest = rest.replace(/(?<=[^\n])$/, '\n').replace(/\r\n$/, '\n');
  return rest;
}

/** In UTF-16LE, "潦੯" is the very bytes of "foo" and LF, and "ਪ" those of "*" and LF. */
const AFTER_ANOTHER_SCRIPT = /(?:^|\n)[^\0-\xff]*[^\0-\xff\u0a00-\u0aff][\u0a00-\u0aff]/;
const ALONE_AT_THE_START = /^[\u0a00-\u0aff](?![\u0a00-\u0aff])/;

function hasOneReading(chars, encoding) {
  const isRecognisable = chars.startsWith(BOM) || encoding === 'utf-8' || /[ -~]{4}/.test(chars);
  const hidesLf = AFTER_ANOTHER_SCRIPT.test(chars) || ALONE_AT_THE_START.test(chars);
  return isRecognisable && !(encoding === 'utf-16le' && hidesLf);
}

test('the characters after a fix are those before it, less what the findings named', async () => {
  const model = {
    text,
    encoding: fc.constantFrom(...UNICODE),
    bom: fc.constantFrom('', BOM),
    settings,
  };
  await forAll(3000, model, ({ text, encoding, bom, settings }) => {
    const before = bom + text;
    fc.pre(hasOneReading(before, encoding));
    const input = savedAs(encoding, before);
    const result = fixBytes(input, { settings });
    const rules = new Set(result.findings.filter((one) => one.fixed).map(({ rule }) => rule));
    if (rules.size === 0) {
      expect(result.bytes).toBe(input);
      return;
    }
    const [firstAccepted] = [settings.encoding ?? 'utf-8'].flat();
    const target = rules.has('encoding') ? firstAccepted : encoding;
    // ASCII in a code page is UTF-8 too, and gets a BOM where that is required.
    const hasUtf8Bom = result.bytes.toString().startsWith(BOM);
    const after = decoded(result.bytes, hasUtf8Bom ? 'utf-8' : target);
    expect(lessNamed(after, rules)).toBe(lessNamed(before, rules));
  });
});

test('legacy text with its previous version comes back as it was, or stays as it is', async () => {
  await forAll(300, { text, encoding: fc.constantFrom(...LEGACY) }, ({ text, encoding }) => {
    // iconv-lite writes U+FFFD as a byte that the code page lacks, which no editor does.
    fc.pre(!text.includes('\ufffd'));
    const previous = decoded(savedAs(encoding, text), encoding);
    const input = savedAs(encoding, previous);
    const output = fixed(input, { previous, settings: ANY_ENDINGS });
    expect([bytes(previous), input]).toContainEqual(output);
  });
});

test('lines that two shells append in turn come out as written, or stay as they are', async () => {
  const rows = fc.array(fc.tuple(line, ending), { minLength: 2, maxLength: 4 });
  await forAll(3000, { rows, startsWide: fc.boolean() }, ({ rows, startsWide }) => {
    const lines = rows.map(([words, end]) => `say ${words}${end}`);
    const turns = startsWide ? ['utf-16le', 'utf-8'] : ['utf-8', 'utf-16le'];
    const parts = lines.map((chars, index) => savedAs(turns[index % 2], chars));
    const input = bytes(startsWide ? [0xff, 0xfe] : [], ...parts);
    expect([bytes(lines.join('')), input]).toContainEqual(fixed(input, { settings: ANY_ENDINGS }));
  });
});

test('a second fix changes nothing, and finds only what the first one left', async () => {
  await forAll(1000, { input: anyFile, options }, ({ input, options }) => {
    const first = fixBytes(input, options);
    // A fix that brings the previous version back leaves nothing staged for a second one.
    if (options.previous?.equals(first.bytes)) return;
    const second = fixBytes(first.bytes, options);
    expect(Buffer.from(second.bytes)).toEqual(Buffer.from(first.bytes));
    // Restored characters can hide the evidence for another loss, which only the first reports.
    const isLoss = ({ rule }) => rule === 'lost-characters';
    const hasRestored = first.findings.some((finding) => finding.fixed && isLoss(finding));
    const mayBeHidden = (finding) =>
      hasRestored && isLoss(finding) && !second.findings.some(isLoss);
    const left = first.findings.filter((finding) => !finding.fixed && !mayBeHidden(finding));
    expect(second.findings).toEqual(left);
  });
});

function fixInChunks(input, options, chunkSize) {
  const store = (pieces) => contentOf(Buffer.concat([...pieces]), chunkSize);
  const profile = scan(store([input]));
  if (!profile) return undefined;
  const specific = [{ setBy: 'test', settings: settingsOf(options.settings, '') }];
  const facts = {
    path: options.path,
    profile,
    settings: stackLayers({ general: [], specific }),
    storage: NOT_IN_GIT,
    history: { ...NO_HISTORY, previous: options.previous && scan(store([options.previous])) },
    project: noProject(),
    unsafe: options.unsafeFixes,
  };
  const outcome = judge(withReader(facts));
  const result = outcome && fix(outcome, store);
  return result && { findings: result.findings, bytes: result.profile?.content.read(0, Infinity) };
}

test('the result is the same wherever the chunks are cut', async () => {
  const chunkSize = fc.integer({ min: 1, max: 40 });
  await forAll(1000, { input: anyFile, options, chunkSize }, ({ input, options, chunkSize }) => {
    expect(fixInChunks(input, options, chunkSize)).toEqual(fixInChunks(input, options, undefined));
  });
});

/** Evenly spread, as fast-check's own bytes are not. */
function noise(size, seed) {
  const unbiased = fc.noBias(fc.uint8Array({ minLength: size, maxLength: size }));
  const [sample] = fc.sample(unbiased, { seed, numRuns: 1 });
  return Buffer.from(sample);
}

test('random bytes are never rewritten, even after a BOM', async () => {
  const model = {
    bom: fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
    size: fc.integer({ min: 64, max: 600 }),
    seed: fc.integer(),
  };
  await forAll(2000, model, ({ bom, size, seed }) => {
    const input = bytes(bom, noise(size, seed));
    expect(fixed(input, { unsafeFixes: true })).toEqual(input);
  });
});

test('any bytes get an answer', async () => {
  await forAll(1000, { input: fc.uint8Array({ maxLength: 24 }), options }, ({ input, options }) => {
    for (const finding of fixBytes(input, options).findings) {
      expect(Math.min(finding.line, finding.column)).toBeGreaterThanOrEqual(1);
    }
  });
});
