// `npm run generate` rewrites these files from the source.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { narrowShapes } from '../scripts/narrow-shapes';
import { fileTypesPage, rulesPage } from '../scripts/pages';
import { SCHEMA } from '../src/config/schema';
import { sourceOfAnyRun } from '../src/mojibake/single-byte-runs';
import { jsonText } from '../src/report/escape';

test('docs/rules.md says what explain says', async () => {
  await expect(rulesPage()).toMatchFileSnapshot('../docs/rules.md');
});

test('docs/file-types.md holds the tables of the source', async () => {
  const path = '../docs/file-types.md';
  const markdown = readFileSync(new URL(path, import.meta.url), 'utf8');
  await expect(fileTypesPage(markdown)).toMatchFileSnapshot(path);
});

test.each(['index', 'public-types'])('types/%s.d.ts is that of the source', async (name) => {
  const source = readFileSync(new URL(`../src/${name}.ts`, import.meta.url), 'utf8');
  const { outputText } = ts.transpileDeclaration(source, { fileName: `${name}.ts` });
  await expect(outputText).toMatchFileSnapshot(`../types/${name}.d.ts`);
});

test("schema.json is the validator's schema", async () => {
  await expect(`${JSON.stringify(SCHEMA, undefined, 2)}\n`).toMatchFileSnapshot('../schema.json');
});

test('any-run.json is the pattern of the tables', async () => {
  // For Windows it is all ASCII, so that it does not read as the damage that it finds.
  const json = jsonText(sourceOfAnyRun(), 'win32');
  await expect(json).toMatchFileSnapshot('../src/mojibake/any-run.json');
});

test('narrowed-shapes.json holds the odd shapes', async () => {
  const json = jsonText(narrowShapes(), 'win32');
  await expect(json).toMatchFileSnapshot('../src/detect/narrowed-shapes.json');
});

test('byte-kinds.json is byte-kinds.wat, compiled', async () => {
  const source = readFileSync(new URL('../src/text/byte-kinds.wat', import.meta.url), 'utf8');
  const { buffer } = (await loadWabt()).parseWat('byte-kinds.wat', source).toBinary({});
  const json = jsonText(Buffer.from(buffer).toString('hex'), 'win32');
  await expect(json).toMatchFileSnapshot('../src/text/byte-kinds.json');
});
