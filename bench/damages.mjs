// The ways in which bench/damage.mjs damages and edits a text.
import iconv from 'iconv-lite';

const WESTERN = ['de', 'fr', 'es', 'it', 'pt', 'sv'];
const CENTRAL = ['pl', 'cs', 'hu', 'ro', 'hr'];
const CYRILLIC = ['ru', 'uk'];
const CJK = ['zh_CN', 'zh_TW', 'ja', 'ko'];
const ALL = [...WESTERN, ...CENTRAL, ...CYRILLIC, ...CYRILLIC, ...CJK, ...CJK];

/** Windows reads an undefined byte as the control of the same number. */
function readAsWindows(bytes, codePage) {
  const read = (byte) =>
    iconv.decode(Buffer.of(byte), codePage).replace('\ufffd', String.fromCharCode(byte));
  return Array.from(bytes, read).join('');
}

/**
 * .NET makes one question mark of a pair that it cannot read, though the second byte be a quote.
 */
function readInPairs(text, codePage) {
  const bytes = Buffer.from(text);
  let read = '';
  for (let at = 0; at < bytes.length; at++) {
    const single = iconv.decode(bytes.subarray(at, at + 1), codePage);
    const isPair = single === '\ufffd' && at + 1 < bytes.length && bytes[at + 1] !== 0x0a;
    const char = isPair ? iconv.decode(bytes.subarray(at, at + 2), codePage) : single;
    read += char.includes('\ufffd') ? '?' : char;
    at += Number(isPair);
  }
  return read;
}

function bestFit(text) {
  const has = (char) => iconv.decode(iconv.encode(char, 'cp1252'), 'cp1252') === char;
  const lookAlike = (char) =>
    ({ ł: 'l', Ł: 'L', đ: 'd', Đ: 'Ð' })[char] ?? char.normalize('NFD')[0];
  return iconv.encode(
    Array.from(text, (char) => (has(char) ? char : lookAlike(char))).join(''),
    'cp1252',
  );
}

const asCjk = (codePage, languages) => [
  {
    name: `UTF-8 read as ${codePage} by .NET`,
    languages,
    isMojibake: true,
    apply: (text) => readInPairs(text, codePage),
  },
  {
    name: `UTF-8 read as ${codePage} by a browser`,
    languages,
    isMojibake: true,
    apply: (text) => iconv.decode(Buffer.from(text), codePage),
  },
];
const asLatin1 = (codePage, languages) => ({
  name: `${codePage} read as Latin-1`,
  languages,
  savedIn: codePage,
  isMojibake: true,
  isAlwaysWhole: true,
  apply: (text) => readAsWindows(iconv.encode(text, codePage), 'cp1252'),
});
const asUtf8 = (codePage, languages) => ({
  name: `${codePage} read as UTF-8`,
  languages,
  savedIn: codePage,
  isAlwaysWhole: true,
  apply: (text) => iconv.encode(text, codePage).toString(),
});

/** One line is damaged, so that the file stays in its code page. Each gives that line's bytes. */
const inCodePage = (codePage, languages) =>
  Object.entries({
    'U+FFFD': (line) => Buffer.from(iconv.encode(line, codePage).toString()),
    'question marks': (line) => Buffer.from(line.replace(/[^\0-\x7f]/g, '?')),
  }).map(([marks, apply]) => ({
    name: `${marks} in a file that stays in ${codePage}`,
    languages,
    savedIn: codePage,
    staysIn: codePage,
    apply,
  }));

export const DAMAGES = [
  { name: 'question marks', languages: ALL, apply: (text) => text.replace(/[^\0-\x7f]/gu, '?') },
  { name: 'U+FFFD', languages: ALL, apply: (text) => text.replace(/[^\0-\x7f]/gu, '\ufffd') },
  asUtf8('cp1252', WESTERN),
  asUtf8('cp1251', CYRILLIC),
  asUtf8('gbk', ['zh_CN']),

  asUtf8('shift_jis', ['ja']),
  asUtf8('cp950', ['zh_TW']),
  ...inCodePage('cp1250', CENTRAL),
  ...inCodePage('cp1251', CYRILLIC),
  ...inCodePage('gbk', ['zh_CN']),
  ...inCodePage('shift_jis', ['ja']),
  {
    name: 'UTF-8 read as windows-1252',
    languages: ALL,
    isMojibake: true,
    apply: (text) => readAsWindows(Buffer.from(text), 'cp1252'),
  },
  {
    name: 'UTF-8 read as windows-1251',
    languages: CYRILLIC,
    isMojibake: true,
    apply: (text) => readAsWindows(Buffer.from(text), 'cp1251'),
  },
  ...asCjk('gbk', ['zh_CN', 'zh_CN', 'ja', 'de', 'fr', 'ru']),
  ...asCjk('cp949', ['ko']),
  ...asCjk('cp932', ['ja']),
  asLatin1('cp1251', CYRILLIC),
  asLatin1('gbk', ['zh_CN']),
  asLatin1('cp949', ['ko']),
  {
    name: 'best fit into windows-1252',
    languages: CENTRAL,
    isAlwaysWhole: true,
    apply: bestFit,
    // Plain ASCII with no `?` is what a writer may have meant, and is left alone on purpose.
    isUntraceable: (bytes) => bytes.every((byte) => byte < 0x80),
    readBack: (bytes) => iconv.decode(bytes, 'cp1252').split('\n'),
  },
];

const changing = (change) => (lines, place, random) =>
  lines.with(place, change(lines[place], random));

/** Each takes the lines and the place of one, and gives the lines after an edit. */
export const EDITS = {
  none: (lines) => lines,
  indent: (lines, place) => lines.map((line, index) => (index >= place ? `    ${line}` : line)),
  wrap: changing((line) => `if (ready) { ${line} }`),
  append: changing((line) => `${line} // see ticket 42`),
  rename: changing((line) => line.replace(/item\d+|\/\//, 'renamed')),
  move: (lines, place) => [`  ${lines[place]};`, ...lines.toSpliced(place, 1)],
};
