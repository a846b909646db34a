// Files with little to go by.
import { expect, test } from 'vitest';
import { bytes, fixed, savedAs } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

test.each([
  ['shift_jis', '// 偽'],
  ['cp850', '// Ö_ffnen'],
  ['cp850', 'valeur invalide à %X'],
  ['cp850', '// Índice'],
  ['windows-1257', 'puts("Įjungta");'],
  ['big5', 'must carry the《Quiver Belt》item with them'],
  ['windows-1252', 'No ha pogut reconèixer el format'],
])('%s is converted rightly or not at all: %s', (encoding, text) => {
  const input = savedAs(encoding, `${text}\n`);
  expect([input, bytes(`${text}\n`)]).toContainEqual(fixed(input));
});

test.each(['Copyright © 2020 Example', 'It’s free', 'up to 20 °C', 'one – two'])(
  'a sign that the words around it call for is converted: %s',
  (text) => {
    expect(fixed(savedAs('windows-1252', text))).toEqual(bytes(text));
  },
);

test('names in camel case are words', () => {
  const text = 'Перем мСклад;\nФункция ПосчитатьОстатокТовара(ТекущийСклад) Экспорт\n';
  expect(fixed(savedAs('windows-1251', text))).toEqual(bytes(text));
});

const picked = ({ stdout }) => /Pick one: .* --from (\S+)/.exec(stdout)?.[1];

test.each([
  ['angle = 90°\n', /^(?:windows-125[02]|cp\d+)$/],
  ['a = Zürich\n', /^cp(?:850|437)$/],
])('the command to paste for %j in cp850 is for a Latin script', async (text, expected) => {
  const folder = makeFolder({ 'a.txt': savedAs('cp850', text) });
  expect(picked(await folder.lint('--from', 'none', 'a.txt'))).toMatch(expected);
});

test("the repository's own code page comes first", async () => {
  const russian = savedAs('cp1251', 'Не удалось открыть архив. Проверьте имя файла.\n');
  const repo = await makeRepo({ 'a.txt': russian, 'b.txt': russian });
  await repo.stage('c.txt', savedAs('cp1251', '// и\n'));
  expect(picked(await repo.lint('--from', 'none'))).toBe('windows-1251');
});

test("a pin outvotes a file's own declaration only where the text bears it out", async () => {
  const page = (text) => `<meta charset="iso-8859-1">\n<p>${text}</p>\n`;
  const accents = savedAs('windows-1252', page('Letters: éèîüçÅñæß'));
  const repo = await makeRepo({
    '.htaccess': 'AddDefaultCharset windows-1251\n',
    'accents.html': accents,
    'stale.html': savedAs('cp1251', page('Главная страница')),
    'news.html': savedAs('cp1251', page('Новости и статьи')),
  });
  const { status, stdout } = await repo.lint('convert', '--dry-run');
  expect(status).toBe(1);
  expect(stdout).toMatch(/accents\.html:2 .* not certain[^]*éèîüçÅñæß/);
  expect(stdout).not.toMatch(/stale\.html:2 .* not certain/);
  await repo.lint('convert', '--from', 'windows-1252', 'accents.html');
  await repo.lint('convert');
  expect(repo.read('accents.html')).toContain('éèîüçÅñæß');
  expect(repo.read('stale.html')).toContain('Главная страница');
});
