// The files that are made from the source. `npm run generate` writes them.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import loadWabt from 'wabt';
import { garbleTables } from '../src/core/damage/single-byte-runs';
import { jsonText } from '../src/report/escape';
import { narrowShapes } from './narrow-shapes';
import { fileTypesPage, rulesPage } from './pages';
import { SCHEMA } from './schema';

const read = (path) => readFileSync(path, 'utf8');
/** All in ASCII, so that a pattern does not read as the damage that it finds. */
const asJson = (value) => jsonText(value, 'win32');

/** As in "её ", "файла» " or "В ". That is a run of windows-1251, and alone it proves nothing. */
const END_OF_RUSSIAN_WORD = /[а-я][ё»…”][ ?]|(?<!\S)[ВО] /;

/** The source of a pattern for a run of mojibake in any code page. */
function sourceOfAnyRun() {
  // To find one character of a run is enough.
  const ofTables = garbleTables().map(({ runs }) => runs.source.replace(/\+$/, ''));
  return `(?!${END_OF_RUSSIAN_WORD.source})(?:${ofTables.join('|')})`;
}

function typesOf(name) {
  return ts.transpileDeclaration(read(`src/${name}.ts`), { fileName: `${name}.ts` }).outputText;
}

async function compiled(path) {
  const { buffer } = (await loadWabt()).parseWat(path, read(path)).toBinary({});
  return Buffer.from(buffer).toString('hex');
}

/** The maker of each file, by its path from the root of the project. */
export const GENERATED = {
  'docs/rules.md': rulesPage,
  'docs/file-types.md': () => fileTypesPage(read('docs/file-types.md')),
  'types/index.d.ts': () => typesOf('index'),
  'types/public-types.d.ts': () => typesOf('public-types'),
  'schema.json': () => `${JSON.stringify(SCHEMA, undefined, 2)}\n`,
  'src/core/damage/any-run.json': () => asJson(sourceOfAnyRun()),
  'src/core/detect/narrowed-shapes.json': () => asJson(narrowShapes()),
  'src/core/text/byte-kinds.json': async () =>
    asJson(await compiled('src/core/text/byte-kinds.wat')),
};
