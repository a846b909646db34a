import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixed, savedAs } from '../../bytes';
import { forAll } from '../../arbitraries';

const SOUND = [
  ...['é', 'à', 'я', 'и', '©', '—', '→', '🎉', 'café', 'Größe', 'Müller', 'año', 'żółć', 'it’s'],
  ...[
    'Привет',
    'да',
    'λόγος',
    '東京',
    '한국어',
    '設定を',
    '“yes”',
    'ready…',
    '20°',
    'OK了',
    '¿Qué?',
  ],
];
const ASCII = ['x', '=', 'ok', 'a', ':', 'b', 'ready', 'OK', '20', 'return', '//', 'yes', '"', '('];
const QUESTIONS = [
  ...['?', '??', '???', '????', '?.', '?:', '(?,', '?)', '"?"', 'ready?', 'OK?', '20?', 'café?'],
  ...['a?.b', 'a?b:c', 'x?:', '(?:a|b)', 'a.php?page=1', '<?php', '?>', 'Привет?', '東京?'],
];
const word = fc.constantFrom(...SOUND, ...ASCII, ...QUESTIONS);
const line = fc.array(word, { maxLength: 6 });
/** Deletes some words at a place in a line, and types others there. */
const edit = fc.record({
  row: fc.nat(),
  at: fc.nat(6),
  deleted: fc.nat(3),
  typed: fc.array(word, { maxLength: 4 }),
});
const model = {
  lines: fc.array(line, { minLength: 1, maxLength: 5 }),
  edits: fc.array(edit, { minLength: 1, maxLength: 3 }),
};

const HEADING = '// 用户登录失败，请检查用户名和密码是否正确\n';
const textOf = (lines) => lines.map((words) => `${words.join(' ')}\n`).join('');
const outlineOf = (words) => words.join(' ').replace(/(?:[^\0-\x7f]|\?)+/g, '?');
const hasNewMark = (words, old) => words.some((one, at) => one.includes('?') && one !== old[at]);

/** A word of which a tool leaves nothing but marks, as `東京` or `東京?`. */
const BECOMES_A_ROW = /^[^\0-\x7f]+\??$/;

/** A row of marks in the place of a word that is gone is what a tool leaves on an edited line. */
function hasRowForWord(before, after) {
  const [old, now] = [before.flat(), after.flat()];
  const countIn = (words, one) => words.filter((other) => other === one).length;
  const isGone = (one) => BECOMES_A_ROW.test(one) && countIn(now, one) < countIn(old, one);
  const isTyped = (row) => countIn(now, row) > countIn(old, row);
  return old.some(isGone) && ['??', '???', '????'].some(isTyped);
}

/** To type marks over some characters, and change nothing else in their line, is the damage. */
function isTheDamageItself(before, after) {
  if (hasRowForWord(before, after)) return true;
  const isMarked = (old, now) => outlineOf(old) === outlineOf(now) && hasNewMark(now, old);
  return after.some((now) => before.some((old) => isMarked(old, now)));
}

test('no edit that a person types is taken for lost characters', async () => {
  await forAll(4000, model, ({ lines, edits }) => {
    const edited = lines.map((words) => [...words]);
    for (const { row, at, deleted, typed } of edits) {
      edited[row % edited.length].splice(at, deleted, ...typed);
    }
    fc.pre(!isTheDamageItself(lines, edited));
    const result = fixed(textOf(edited), { previous: textOf(lines) });
    expect(result.toString()).toBe(textOf(edited));

    // GB 18030 is the one code page that has all of these words.
    const [previous, saved] = [lines, edited].map((all) =>
      savedAs('gb18030', HEADING + textOf(all)),
    );
    expect(fixed(saved, { previous, settings: { encoding: ['utf-8', 'gb18030'] } })).toEqual(saved);
  });
});
