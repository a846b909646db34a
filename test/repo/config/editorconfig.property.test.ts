// Holds our parser to the editorconfig package, on files made of the parts that real ones have.
import { resolve } from 'node:path';
import { parseFromFilesSync } from 'editorconfig';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEditorconfig } from '../../../src/repo/config/editorconfig';
import { forAll, joined } from '../../arbitraries';

const stem = fc.constantFrom(
  '*',
  '*',
  '**',
  'a',
  'a*',
  '?',
  '[ab]',
  '[!a]',
  'v{1..3}',
  '(a)',
  'c#',
);
const extension = fc.constantFrom('', '.c', '.h', '.{c,h}', '.{c,{h,hpp}}', '.*');
const folder = fc.constantFrom('', '', 'lib/', '/lib/', '**/', 'lib/**/', '*/', '{lib,src}/');
const name = fc.tuple(stem, extension).map(joined);
const list = fc.array(name, { minLength: 2, maxLength: 7 }).map((names) => `{${names.join(',')}}`);
const glob = fc.tuple(folder, fc.oneof(name, list)).map(joined);
const pair = fc.constantFrom(
  ...['end_of_line = lf', 'end_of_line=CRLF', '  end_of_line = unset', 'end_of_line = cr # old'],
  ...['# end_of_line = cr', '; [*]', 'indent_size = 2', ''],
);
const section = fc.record({
  glob,
  comment: fc.constantFrom('', '', ' # windows', ' ; see [1]'),
  pairs: fc.array(pair, { maxLength: 3 }),
});
const path = fc
  .tuple(
    fc.constantFrom('', 'lib/', 'src/', 'lib/deep/', 'src/lib/'),
    fc.constantFrom('a', 'b', 'ab', 'v2', 'v4', '(a)', 'c#'),
    fc.constantFrom('', '.c', '.h', '.hpp', '.txt'),
  )
  .map(joined);

function fileOf(sections, commentOf) {
  return sections.flatMap((one) => [`[${one.glob}]${commentOf(one)}`, ...one.pairs, '']).join('\n');
}

test('the parser agrees with the editorconfig package', async () => {
  const model = { sections: fc.array(section, { maxLength: 4 }), path };
  await forAll(2000, model, ({ sections, path }) => {
    // The package stops reading at a header with a comment, where editors read on.
    const contents = Buffer.from(fileOf(sections, () => ''));
    const config = { name: resolve('/project/.editorconfig'), contents };
    const theirs = parseFromFilesSync(resolve('/project', path), [config]);
    const parsed = parseEditorconfig(
      fileOf(sections, ({ comment }) => comment),
      'file',
    );
    const ours = parsed.sections.findLast(({ matches }) => matches(path));
    expect(ours?.pairs.get('end_of_line').toLowerCase()).toBe(theirs.end_of_line);
  });
});
