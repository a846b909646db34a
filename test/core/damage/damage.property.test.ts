// Damage and an edit come in one commit, as they do from a script or a coding assistant.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { forAll } from '../../arbitraries';
import { bytes, findings, fixed, misread, savedAs } from '../../bytes';

/** No word is so short that its marks could be the operator `??`, which is one of the limits. */
const LANGUAGES = [
  { codePage: 'windows-1251', phrases: ['Файл не найден', 'Привет', 'Сохранить как', 'Ошибка'] },
  { codePage: 'windows-1252', phrases: ['Die Größe', 'für Müller', 'Änderung prüfen', 'señora'] },
  { codePage: 'gbk', phrases: ['用户登录', '保存文件失败', '请确定', '请输入密码'] },
  { codePage: 'euc-kr', phrases: ['파일을 저장', '한국어', '오류가 발생했습니다', '확인함'] },
  // The second bytes of these include the backslash, the brackets, the bar and letters.
  {
    codePage: 'shift_jis',
    phrases: ['データを表示', 'ソースコード', 'ポートの機能', 'チェック済み'],
  },
  { codePage: 'cp950', phrases: ['許可成功', '四個會員', '檔案不存在', '請輸入密碼'] },
];
const SHAPES = [
  (name, text) => `${name} = '${text}'`,
  (name, text) => `${name} = "${text}";`,
  (name, text) => `show(${name}, "${text}");`,
  (name, text) => `<p id="${name}">${text}</p>`,
  (name, text) => `// ${name}: ${text}`,
];
const DAMAGES = {
  'saved as ASCII': (text) => text.replace(/[^\0-\x7f]/g, '?'),
  'read as UTF-8': (text, codePage) => savedAs(codePage, text).toString(),
  'read as windows-1252': (text) => misread(text),
  'read as GBK': (text) => iconv.decode(Buffer.from(text), 'gbk'),
  'read as UTF-8, then as windows-1252': (text, page) => misread(`${savedAs(page, text)}`),
};

const row = fc.record({
  phrase: fc.nat(3),
  shape: fc.nat(SHAPES.length - 1),
  edit: fc.constantFrom('none', 'none', 'rename', 'reshape', 'indent', 'append', 'copy'),
  isDamaged: fc.constantFrom(true, true, false),
});
const model = {
  language: fc.constantFrom(...LANGUAGES),
  damage: fc.constantFrom(...Object.keys(DAMAGES)),
  rows: fc.array(row, { minLength: 1, maxLength: 6 }),
  isReversed: fc.boolean(),
};

function edited(name, text, { shape, edit }) {
  const line = SHAPES[shape](name, text);
  return {
    none: [line],
    rename: [SHAPES[shape](`new_${name}`, text)],
    reshape: [SHAPES[(shape + 1) % SHAPES.length](name, text)],
    indent: [`    ${line}`],
    append: [`${line} // later`],
    copy: [line, SHAPES[shape](`other_${name}`, text)],
  }[edit];
}

const textOf = (lines) => lines.map((line) => `${line}\n`).join('');

function commitOf({ language: { codePage, phrases }, damage, rows, isReversed }) {
  const [before, after, traces] = [[], [], []];
  for (const [number, one] of rows.entries()) {
    const [name, sound] = [`key${number}`, phrases[one.phrase]];
    const text = one.isDamaged ? DAMAGES[damage](sound, codePage) : sound;
    before.push(SHAPES[one.shape](name, sound));
    // A sound copy would keep the characters in the file, and that is one of the limits.
    const isSoundCopy = one.edit === 'copy' && !one.isDamaged;
    after.push(...edited(name, text, isSoundCopy ? { ...one, edit: 'none' } : one));
    if (one.isDamaged) traces.push(text);
  }
  const staged = textOf(isReversed ? after.reverse() : after);
  return { previous: textOf(before), staged, traces };
}

const TRIES = 3;

test('the commit stops, however often it is tried, or holds none of the damage', async () => {
  await forAll(1500, model, (values) => {
    const { previous, staged, traces } = commitOf(values);
    let text = staged;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      text = fixed(text, { previous }).toString();
      const stops = findings(text, { previous }).some(({ severity }) => severity === 'error');
      if (!stops) expect(traces.filter((trace) => text.includes(trace))).toEqual([]);
    }
  });
});

const inCodePage = { language: model.language, row, isMarked: fc.boolean() };

test('a file that stays in its code page gets its line back, or the commit stops', async () => {
  await forAll(300, inCodePage, ({ language: { codePage, phrases }, row: one, isMarked }) => {
    const saved = (lines) => savedAs(codePage, textOf(lines));
    const rest = saved(
      phrases.map((phrase, number) => `// ${number}: ${phrase} ${phrases.at(number - 1)}`),
    );
    const previous = bytes(saved([SHAPES[one.shape]('key', phrases[one.phrase])]), rest);
    const meant = edited('key', phrases[one.phrase], one);
    const damaged = isMarked ? DAMAGES['saved as ASCII'](textOf(meant)) : saved(meant).toString();
    const options = { previous, settings: { encoding: ['utf-8', codePage] } };

    const result = fixed(bytes(damaged, rest), options);
    const stops = findings(result, options).some(({ severity }) => severity === 'error');
    const passes = findings(bytes(damaged, rest), options).length === 0;
    expect(passes).toBe(false);
    if (!stops) expect(result).toEqual(bytes(saved(meant), rest));
  });
});

test('no fix touches a line that the previous version has', async () => {
  await forAll(1500, { ...model, kept: fc.nat(5) }, ({ kept, ...values }) => {
    const commit = commitOf(values);
    // A line that was damaged long ago is the most tempting one.
    const old = `${commit.staged.split('\n').at(kept) ?? ''} // old\n`;
    const [previous, staged] = [commit.previous + old, commit.staged + old];
    const lines = fixed(staged, { previous }).toString().split('\n');
    const known = new Set(previous.split('\n'));
    for (const [number, line] of staged.split('\n').entries()) {
      if (known.has(line)) expect(lines[number]).toBe(line);
    }
  });
});
