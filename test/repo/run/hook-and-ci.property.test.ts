// What the hook lets in, CI lets in.
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../arbitraries';
import { BOM, savedAs } from '../../bytes';
import { ANOTHER_DATE, makeRepo } from '../../sandbox';

const CHINESE = '// 用户登录失败，请检查用户名和密码是否正确';
const SAVE = {
  'utf-8': (text) => Buffer.from(text),
  bom: (text) => Buffer.from(BOM + text),
  gbk: (text) => savedAs('gbk', text),
  'utf-16': (text) => savedAs('utf-16le', BOM + text),
};
const FILES = 5;
const CONFIGS = ['', 'encoding: [utf-8, gbk]\nbom: allow\n', 'newline: lf\n'];

const form = fc.record({
  encoding: fc.constantFrom(...Object.keys(SAVE)),
  newline: fc.constantFrom('\n', '\r\n'),
});
const action = fc.record({
  kind: fc.constantFrom('edit', 'convert', 'convert', 'both', 'ascii', 'rename', 'delete'),
  file: fc.nat(FILES - 1),
  form,
});
const commit = fc.record({
  actions: fc.array(action, { minLength: 1, maxLength: 3 }),
  amends: fc.constantFrom(false, false, true),
});
const model = {
  config: fc.constantFrom(...CONFIGS),
  siblings: fc.constantFrom('ignore', 'follow'),
  forms: fc.array(form, { minLength: FILES, maxLength: FILES }),
  commits: fc.array(commit, { minLength: 2, maxLength: 7, size: 'max' }),
};

function bytesOf({ lines, isAscii, encoding, newline }) {
  const all = [isAscii ? '// English' : CHINESE, ...lines, ''];
  return SAVE[encoding](all.join(newline));
}

/** A file that was deleted is written anew, whatever the action. */
function after(file, { kind, form: newForm }, stamp) {
  const edited = { ...file, lines: [...file.lines, `int ${stamp};`] };
  if (file.isDeleted) return { ...edited, ...newForm, isDeleted: false };
  return {
    edit: edited,
    convert: { ...file, ...newForm },
    both: { ...edited, ...newForm },
    ascii: { ...file, isAscii: !file.isAscii },
    rename: { ...edited, path: `${stamp}.c` },
    delete: { ...file, isDeleted: true },
  }[kind];
}

async function stage(repo, before, now) {
  if (existsSync(repo.path(before.path))) await repo.git('rm', '-qf', before.path);
  if (!now.isDeleted) await repo.stage(now.path, bytesOf(now));
}

test('commits that pass the hook pass --since and --range', async () => {
  let passed = 0;
  await forAll(12, model, async ({ config, siblings, forms, commits }) => {
    let files = forms.map((own, number) => ({
      ...own,
      path: `${number}.c`,
      lines: [`int first_${number};`, `int second_${number};`],
    }));
    const repo = await makeRepo({
      '.encodingrc': `existing: keep\nsiblings: ${siblings}\n${config}`,
      ...Object.fromEntries(files.map((file) => [file.path, bytesOf(file)])),
    });
    await repo.git('checkout', '-qb', 'work');
    await repo.git('commit', '-qm', 'first', '--allow-empty', ANOTHER_DATE);
    repo.installHook();

    for (const [number, { actions, amends }] of commits.entries()) {
      const next = [...files];
      for (const [index, one] of actions.entries()) {
        const before = next[one.file];
        next[one.file] = after(before, one, `new_${number}_${index}`);
        await stage(repo, before, next[one.file]);
      }
      const date = `--date=2020-02-0${number + 1}T00:00:00Z`;
      const { status } = await repo.run('git', 'commit', '-m', 'work', amends ? '--amend' : date);
      if (status === 0) {
        passed++;
        files = next;
      } else {
        await repo.git('reset', '-q', '--hard');
      }
    }
    for (const flags of [
      ['--since', 'main'],
      ['--range', 'main..work'],
    ]) {
      expect(await repo.lint(...flags, '--quiet')).toMatchObject({ status: 0, stdout: '' });
    }
  });
  expect(passed).toBeGreaterThan(0);
});
