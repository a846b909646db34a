import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOM, savedAs } from '../bytes';
import { makeRepo } from '../repo';
import { ending, holds } from './arbitraries';

const lines = fc
  .array(
    fc.tuple(
      fc.constantFrom('one line', 'un café', 'the last'),
      fc.oneof(ending, ending, ending, fc.constant('\rx\n')),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((rows) => rows.flat().join(''));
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

function saved({ chars, encoding, bom }, recoded) {
  if (recoded)
    return savedAs(recoded.replace('-BOM', ''), (recoded.endsWith('-BOM') ? BOM : '') + chars);
  return savedAs(encoding, (bom || encoding !== 'utf-8' ? BOM : '') + chars);
}

/** Every word, and where each line ends, in any of the encodings above. */
const wordsOf = (content) =>
  content
    .toString('latin1')
    .replace(/^\xff\xfe|^\xef\xbb\xbf|\0/g, '')
    .replaceAll('\xc3\xa9', '\xe9')
    .replaceAll('\r\n', '\n');

test('whatever Git converts, nothing unstaged is staged or lost, and a fully staged file shows no difference', () =>
  holds(
    12,
    fc.asyncProperty(
      fc.array(file, { minLength: 1, maxLength: 30, size: 'max' }),
      fc.constantFrom('false', 'true', 'input'),
      fc.constantFrom('consistent', 'lf', 'crlf', 'keep'),
      async (files, autocrlf, newline) => {
        const repo = await makeRepo();
        const each = (act) => files.forEach((one, index) => act(one, `${index}.txt`));
        const attributes = (withText) =>
          files
            .map(
              ({ text, eol, recoded }, index) =>
                `${index}.txt ${withText ? `${text} ${eol}` : ''} ${recoded ? `working-tree-encoding=${recoded}` : ''}\n`,
            )
            .join('');

        // The first commit comes before the attributes, so that its blobs may hold CRLF.
        repo.write('.git/info/attributes', attributes(false));
        each(
          ({ committed, recoded }, name) =>
            committed && repo.write(name, saved(committed, recoded)),
        );
        await repo.git('add', '.');
        await repo.git('commit', '-qm', 'first', '--allow-empty');
        await repo.git('config', 'core.autocrlf', autocrlf);
        repo.write('.git/info/attributes', attributes(true));
        each(({ staged, recoded }, name) => repo.write(name, saved(staged, recoded)));
        await repo.git('add', '.');
        each(
          ({ staged, unstaged, recoded }, name) =>
            unstaged &&
            repo.write(name, saved({ ...staged, chars: staged.chars + unstaged }, recoded)),
        );

        const differing = async () => (await repo.git('diff', '--name-only')).split('\n');
        const before = await differing();
        expect((await repo.lint('--fix', '--newline', newline)).stderr).toBe('');
        for (const [index, { staged, unstaged }] of files.entries()) {
          expect(wordsOf(await repo.blob(`:${index}.txt`))).toBe(
            staged.chars.replaceAll('\r\n', '\n'),
          );
          expect(wordsOf(repo.bytes(`${index}.txt`))).toBe(
            (staged.chars + (unstaged ?? '')).replaceAll('\r\n', '\n'),
          );
        }
        expect(await differing()).toEqual(before);
        expect((await repo.report('--fix', '--newline', newline)).summary.fixed).toBe(0);
      },
    ),
  ));
