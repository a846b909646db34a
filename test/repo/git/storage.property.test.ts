import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOM, savedAs } from '../../bytes';
import { makeRepo } from '../../sandbox';
import { ending, forAll, joined } from '../../arbitraries';

const words = fc.constantFrom('one line', 'un café', 'the last');
const endingOrLoneCr = fc.oneof(ending, ending, ending, fc.constant('\rx\n'));
const lines = fc.array(fc.tuple(words, endingOrLoneCr), { minLength: 1, maxLength: 4 }).map(joined);
const version = fc.record({
  chars: lines,
  encoding: fc.constantFrom('utf-8', 'utf-8', 'utf-16le'),
  bom: fc.boolean(),
});
const file = fc.record({
  text: fc.constantFrom('', 'text', '-text', 'text=auto'),
  eol: fc.constantFrom('', 'eol=lf', 'eol=crlf'),
  recoded: fc.constantFrom(undefined, undefined, undefined, 'UTF-16LE', 'UTF-16LE-BOM', 'CP1252'),
  committed: fc.option(version),
  staged: version,
  unstaged: fc.option(lines, { freq: 2 }),
});
const model = {
  files: fc.array(file, { minLength: 1, maxLength: 30, size: 'max' }),
  autocrlf: fc.constantFrom('false', 'true', 'input'),
  newline: fc.constantFrom('consistent', 'lf', 'crlf', 'keep'),
};

function saved({ chars, encoding, bom }, recoded) {
  const hasBom = recoded ? recoded.endsWith('-BOM') : bom || encoding !== 'utf-8';
  return savedAs(recoded?.replace('-BOM', '') ?? encoding, hasBom ? BOM + chars : chars);
}

const withLf = (chars) => chars.replaceAll('\r\n', '\n');

/** Every word, and where each line ends, in any of the encodings above. */
function wordsOf(content) {
  const lessBomsAndNuls = content.toString('latin1').replace(/^\xff\xfe|^\xef\xbb\xbf|\0/g, '');
  return withLf(lessBomsAndNuls.replaceAll('\xc3\xa9', '\xe9'));
}

async function repoWith(files, autocrlf) {
  const repo = await makeRepo();
  function writeAttributes(othersOf) {
    const rows = files.map((one) => {
      const recoding = one.recoded ? `working-tree-encoding=${one.recoded}` : '';
      return `${one.name} ${othersOf(one)} ${recoding}\n`;
    });
    repo.write('.git/info/attributes', rows.join(''));
  }

  // The first commit comes before `text` and `eol`, so that its blobs may hold CRLF.
  writeAttributes(() => '');
  for (const { name, committed, recoded } of files) {
    if (committed) repo.write(name, saved(committed, recoded));
  }
  await repo.git('add', '.');
  await repo.git('commit', '-qm', 'first', '--allow-empty');

  await repo.git('config', 'core.autocrlf', autocrlf);
  writeAttributes(({ text, eol }) => `${text} ${eol}`);
  for (const { name, staged, recoded } of files) repo.write(name, saved(staged, recoded));
  await repo.git('add', '.');
  for (const { name, staged, unstaged, recoded } of files) {
    if (unstaged) repo.write(name, saved({ ...staged, chars: staged.chars + unstaged }, recoded));
  }
  return repo;
}

test('whatever Git converts, a fix stages nothing new, and leaves no new difference', async () => {
  await forAll(12, model, async ({ files: nameless, autocrlf, newline }) => {
    const files = nameless.map((one, index) => ({ ...one, name: `${index}.txt` }));
    const repo = await repoWith(files, autocrlf);
    const differing = await repo.git('diff', '--name-only');

    expect((await repo.lint('--fix', '--newline', newline)).stderr).toBe('');
    for (const { name, staged, unstaged } of files) {
      expect(wordsOf(await repo.blob(`:${name}`))).toBe(withLf(staged.chars));
      expect(wordsOf(repo.bytes(name))).toBe(withLf(staged.chars + (unstaged ?? '')));
    }
    expect(await repo.git('diff', '--name-only')).toBe(differing);
    expect((await repo.report('--fix', '--newline', newline)).summary.fixed).toBe(0);
  });
});
