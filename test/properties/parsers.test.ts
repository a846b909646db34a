import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEditorconfig } from '../../src/config/editorconfig';
import { listMatcher } from '../../src/config/globs';
import { SCHEMA } from '../../src/config/schema';
import { configOf } from '../../src/config/settings';
import { bytesOfName, nameOfBytes } from '../../src/disk/names';
import { Failure } from '../../src/failure';
import { parseChanges } from '../../src/git/changes';
import { parseEntries } from '../../src/git/index-entries';
import { declarationsOf } from '../../src/text/declaration';
import { bytes } from '../bytes';
import { holds } from './arbitraries';

const soup = (...tokens) =>
  fc
    .array(
      fc.oneof(
        { weight: 8, arbitrary: fc.constantFrom(...tokens) },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 14 },
    )
    .map((parts) => parts.join(''));
const name = fc.uint8Array({ min: 1, minLength: 1 }).map((raw) => Buffer.from(raw));
const [OLD, NEW] = ['a'.repeat(40), 'b'.repeat(40)];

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

test('any file name survives as a string', () =>
  holds(
    1000,
    fc.property(name, (raw) => {
      expect(bytesOfName(nameOfBytes(raw))).toEqual(raw);
    }),
  ));

test("Git's lists give back every name", () =>
  holds(
    500,
    fc.property(fc.array(name), (names) => {
      const changes = parseChanges(
        bytes(
          ...names.flatMap((raw, index) => [
            `:100644 100644 ${OLD} ${NEW} ${index % 2 ? 'R090\0:old' : 'M'}\0`,
            raw,
            '\0',
          ]),
        ),
      );
      const entries = parseEntries(
        bytes(...names.flatMap((raw) => [`H 100644 ${NEW} 0\t`, raw, '\0'])),
      );
      for (const list of [changes, entries])
        expect(Array.from(list, ({ path, oid }) => [bytesOfName(path), oid])).toEqual(
          names.map((raw) => [raw, NEW]),
        );
    }),
  ));

test('the index lists a conflict once, whichever sides it has', () => {
  const sides = [
    ['a', 0],
    ['b', 1],
    ['b', 2],
    ['b', 3],
    ['c', 2],
    ['c', 3],
    ['d', 0],
  ];
  const entries = parseEntries(
    bytes(
      ...sides.map(([path, stage]) => `${stage ? 'M' : 'H'} 100644 ${NEW} ${stage}\t${path}\0`),
    ),
  );
  expect(Array.from(entries, ({ tag, path }) => tag + path)).toEqual(['Ha', 'Mb', 'Mc', 'Hd']);
});

test("garbage in the place of Git's output is parsed or refused", () =>
  holds(
    1000,
    fc.property(
      soup(`:100644 100644 ${OLD} ${NEW} `, 'R100', 'M', '\0', '\t', `H 100644 ${NEW} 0`),
      (output) => {
        accepts(() => parseChanges(bytes(output)));
        accepts(() => parseEntries(bytes(output)));
      },
    ),
  ));

test('a declaration lies where it is said to lie', () => {
  const head = soup(
    '\ufeff',
    '<?xml ',
    'encoding="',
    '<meta charset=',
    '<!--',
    '-->',
    '# coding: ',
    '@charset "',
    '"Content-Type: charset=',
    'utf-8"',
    'latin1',
    '\n',
    'é',
  );
  return holds(
    3000,
    fc.property(
      head,
      fc.constantFrom('xml', 'html', 'python', 'ruby', 'css', 'po'),
      (chars, syntax) => {
        const content = bytes(chars);
        for (const { name: declared, start, end } of declarationsOf(
          () => [{ offset: 0, bytes: content }],
          syntax,
        ))
          expect(content.toString('latin1', start, end)).toBe(declared);
      },
    ),
  );
});

const glob = soup(
  '*',
  '**',
  '/',
  '?',
  '[',
  ']',
  '!',
  '{',
  '}',
  ',',
  '..',
  '(',
  ')',
  '@',
  '+',
  '|',
  '\\',
  '\\\\',
  '"',
  '^',
  '-',
  'a',
  'z',
  '1',
  '[:alpha:]',
  '[:alpha:',
);

test('any glob is matched or refused', () =>
  holds(
    5000,
    fc.property(glob, glob, (pattern, path) => {
      accepts(() => listMatcher(configOf({ ignore: [pattern] }, 'config').ignore)(path));
      accepts(() =>
        parseEditorconfig(`[${pattern}]\ncharset = utf-8\n`, '.editorconfig').sections.map(
          ({ matches }) => matches(path),
        ),
      );
    }),
  ));

test('any value is a config or is refused', () =>
  holds(
    2000,
    fc.property(
      fc.object({
        key: fc.constantFrom(
          'encoding',
          'from',
          'bom',
          'rules',
          'ignore',
          'overrides',
          'files',
          'mojibake',
          '__proto__',
        ),
        withNullPrototype: true,
        withBigInt: true,
      }),
      (value) => {
        accepts(() => configOf(value, 'config'));
      },
    ),
  ));

test('the schema and the validator agree', () => {
  const validate = new Ajv().compile(SCHEMA);
  const some = (model) => fc.record(model, { requiredKeys: [] });
  const mostly = (good, bad) =>
    fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...good) }, fc.constantFrom(...bad));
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
  const config = some({
    ...settings,
    ignore: globs,
    editorconfig: mostly([true, false], ['yes']),
    overrides: fc.array(some({ ...settings, files: globs }), { maxLength: 1 }),
    $schema: fc.constant('schema.json'),
  });
  return holds(
    2000,
    fc.property(config, (value) => {
      expect(accepts(() => configOf(value, 'config'))).toBe(validate(value));
    }),
  );
});
