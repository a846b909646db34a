import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEditorconfig } from '../src/repo/config/editorconfig';
import { listMatcher } from '../src/repo/config/globs';
import { SCHEMA } from '../scripts/schema';
import { configOf } from '../src/repo/config/settings';
import { Failure } from '../src/core/failure';
import { declarationsOf } from '../src/core/naming/declarations';
import { SYNTAXES } from '../src/core/filetypes/syntaxes';
import { parseChanges } from '../src/repo/git/changes';
import { parseEntries } from '../src/repo/git/index-entries';
import { bytesOfName, nameOfBytes } from '../src/repo/paths';
import { wholeOf } from '../src/core/text/blocks';
import { contentOf } from '../src/core/text/content';
import { scan } from '../src/core/text/profile';
import { bytes } from './bytes';
import { forAll, joined, someOf } from './arbitraries';

const OLD = 'a'.repeat(40);
const NEW = 'b'.repeat(40);
const CHANGE = `:100644 100644 ${OLD} ${NEW} `;
const name = fc.uint8Array({ min: 1, minLength: 1 }).map((raw) => Buffer.from(raw));

/** These tokens in any order, with a few other characters among them. */
function soupOf(...tokens) {
  const other = fc.string({ unit: 'binary', maxLength: 2 });
  const token = fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...tokens) }, other);
  return fc.array(token, { maxLength: 14 }).map(joined);
}

/** Whether a parser took its input. Any error but a clear refusal fails the test. */
function accepts(parse) {
  try {
    parse();
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(Failure);
    return false;
  }
}

test('any file name survives as a string', async () => {
  await forAll(1000, { name }, ({ name }) => {
    expect(bytesOfName(nameOfBytes(name))).toEqual(name);
  });
});

test("Git's lists give back every name", async () => {
  await forAll(500, { names: fc.array(name) }, ({ names }) => {
    const statuses = ['M', 'R090\0:old'];
    const changes = names.map((raw, index) => bytes(CHANGE, statuses[index % 2], '\0', raw, '\0'));
    const entries = names.map((raw) => bytes(`H 100644 ${NEW} 0\t`, raw, '\0'));
    for (const list of [parseChanges(bytes(...changes)), parseEntries(bytes(...entries))]) {
      const parsed = Array.from(list, ({ path, oid }) => [bytesOfName(path), oid]);
      expect(parsed).toEqual(names.map((raw) => [raw, NEW]));
    }
  });
});

test('the index lists a conflict once, whichever sides it has', () => {
  const lines = [
    `H 100644 ${NEW} 0\ta\0`,
    ...[1, 2, 3].map((stage) => `M 100644 ${NEW} ${stage}\tb\0`),
    ...[2, 3].map((stage) => `M 100644 ${NEW} ${stage}\tc\0`),
    `H 100644 ${NEW} 0\td\0`,
  ];
  const entries = parseEntries(bytes(...lines));
  expect(Array.from(entries, ({ tag, path }) => tag + path)).toEqual(['Ha', 'Mb', 'Mc', 'Hd']);
});

test("garbage in the place of Git's output is parsed or refused", async () => {
  const output = soupOf(CHANGE, 'R100', 'M', '\0', '\t', `H 100644 ${NEW} 0`);
  await forAll(1000, { output }, ({ output }) => {
    accepts(() => parseChanges(bytes(output)));
    accepts(() => parseEntries(bytes(output)));
  });
});

test('a declaration lies where it is said to lie', async () => {
  const head = soupOf(
    ...['\ufeff', '<?xml ', 'encoding="', '<meta charset=', '<!--', '-->', '# coding: '],
    ...['@charset "', '"Content-Type: charset=', 'utf-8"', 'latin1', '\n', 'é'],
    ...['-*- coding: ', ' -*-', ' vim: fenc=', '=encoding ', '{$codepage '],
  );
  const syntax = fc.constantFrom(...Object.keys(SYNTAXES));
  await forAll(3000, { head, syntax }, ({ head, syntax }) => {
    const content = bytes(head);
    const profile = scan(contentOf(content));
    for (const { name, start, end } of profile ? declarationsOf(profile, syntax) : []) {
      expect(wholeOf(profile.text).toString('latin1', start, end)).toBe(name);
    }
  });
});

test('any glob is matched or refused', async () => {
  const glob = soupOf(...'*/?[]!{},()@+|\\"^-az1', '**', '..', '\\\\', '[:alpha:]', '[:alpha:');
  await forAll(5000, { glob, path: glob }, ({ glob, path }) => {
    accepts(() => listMatcher(configOf({ ignore: [glob] }, 'config').ignore)(path));
    accepts(() => {
      const { sections } = parseEditorconfig(`[${glob}]\ncharset = utf-8\n`, '.editorconfig');
      for (const { matches } of sections) matches(path);
    });
  });
});

test('any value is a config or is refused', async () => {
  const keys = 'encoding from bom rules ignore overrides files mojibake __proto__'.split(' ');
  const value = fc.object({
    key: fc.constantFrom(...keys),
    withNullPrototype: true,
    withBigInt: true,
  });
  await forAll(2000, { value }, ({ value }) => {
    accepts(() => configOf(value, 'config'));
  });
});

function mostly(good, bad) {
  return fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...good) }, fc.constantFrom(...bad));
}

test('the schema and the validator agree', async () => {
  const validate = new Ajv().compile(SCHEMA);
  const globs = mostly(['*.c', ['a', 'b'], []], [[''], [1], {}]);
  const settings = {
    encoding: mostly(['utf-8', 1252, ['utf-8', 'gbk']], [[], true, {}]),
    from: mostly(['auto', 'none', [932]], [[], false]),
    bom: mostly(['forbid', 'allow', 'require', 'non-ascii'], ['never', true]),
    newline: mostly(['consistent', 'lf', 'crlf', 'keep', 'any'], ['cr', 1]),
    rules: mostly(
      [{}, { mojibake: 'off', bom: 'warn', newline: 'error' }],
      [{ bom: 2 }, { other: 'off' }, []],
    ),
  };
  const config = someOf({
    ...settings,
    ignore: globs,
    editorconfig: mostly([true, false], ['yes']),
    overrides: fc.array(someOf({ ...settings, files: globs }), { maxLength: 1 }),
    $schema: fc.constant('schema.json'),
  });
  await forAll(2000, { config }, ({ config }) => {
    expect(accepts(() => configOf(config, 'config'))).toBe(validate(config));
  });
});
