import { expect, test } from 'vitest';
import { ansi, bytes, savedAs } from '../../bytes';
import { makeRepo } from '../../sandbox';

const SPANISH = ansi('El jugador no está conectado. Inténtalo más tarde, señor capitán.\n');
const GERMAN = ansi('Die Größe der Datei wurde geändert, bitte prüfen Sie die Einträge.\n');
const CZECH = savedAs('cp1250', 'Soubor se nepodařilo otevřít, zkuste to ještě jednou později.\n');
const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.\n';
const NAME = ansi('name = Perèi\n');
const SHORT = ansi('// è\n');

test.each([
  ['settle a name', { 'x/1': SPANISH, 'x/2': SPANISH }, NAME, 'name = Perèi\n'],
  ['settle a letter', { 'y/1': SPANISH, 'y/2': SPANISH }, SHORT, '// è\n'],
  [
    'count nearest first',
    { 'x/1': CZECH, 'x/2': CZECH, 1: SPANISH, 2: SPANISH, 3: SPANISH },
    NAME,
    'name = Perči\n',
  ],
  [
    'settle nothing where they disagree',
    { 'x/1': SPANISH, 'x/2': SPANISH, 'x/3': CZECH },
    SHORT,
    SHORT,
  ],
  ['settle nothing alone', { 'x/1': SPANISH }, SHORT, SHORT],
  [
    'settle nothing that their own letters do not tell',
    { 'x/1': GERMAN, 'x/2': GERMAN },
    NAME,
    'name = Perči\n',
  ],
  [
    "never overrule a file's own evidence",
    { 'x/1': SPANISH, 'x/2': SPANISH },
    savedAs('cp1251', RUSSIAN),
    RUSSIAN,
  ],
])('neighbours %s', async (_, others, input, output) => {
  const repo = await makeRepo(others);
  await repo.stage('x/a.txt', input);
  await repo.lint('--fix');
  expect(repo.bytes('x/a.txt')).toEqual(bytes(output));
});
