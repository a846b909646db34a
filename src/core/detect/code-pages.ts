import { once } from '../remember';

/** The code pages in which each script is saved. */
const codePages = once(() => [
  { script: /\p{sc=Cyrillic}/u, encodings: ['windows-1251', 'koi8-r', 'cp866'] },
  { script: /\p{sc=Han}/u, encodings: ['gbk', 'big5'] },
  { script: /[\p{sc=Han}ぁ-ヿ]/u, encodings: ['shift_jis', 'euc-jp'] },
  { script: /\p{sc=Hangul}/u, encodings: ['euc-kr'] },
  { script: /\p{sc=Greek}/u, encodings: ['windows-1253'] },
  { script: /\p{sc=Hebrew}/u, encodings: ['windows-1255'] },
  { script: /\p{sc=Arabic}/u, encodings: ['windows-1256'] },
  { script: /[\xa0-\xff\u2010-\u2122]/, encodings: ['windows-1252'] },
  {
    script: /[\u0100-\u017f]/,
    encodings: ['windows-1250', 'iso-8859-2', 'windows-1257', 'windows-1254'],
  },
]);

export function codePagesFor(text: string): string[] {
  return codePages().flatMap(({ script, encodings }) => (script.test(text) ? encodings : []));
}

// Bytes that are valid UTF-8 by chance mostly give characters that few people write.

const FAMILIAR_SCRIPTS = {
  latin: '\\x80-\\u017fƒơưƠƯȘ-țəˆ˜\\u1e9e-\\u1ef9\\ufb01\\ufb02',
  greek: 'Ά-ώ',
  cyrillic: 'Ё-џҐґ',
  hebrew: 'א-ת',
  arabic: '\\u060c-\\u0652',
  thai: '\\u0e01-\\u0e5b',
  cjk: '\\u3000-\\u30ff\\u4e00-\\u9fff\\uac00-\\ud7a3',
  signs: '\\u200b-\\u27bf\\ufe0f\\ufeff-\\ufffd\\u{1f000}-\\u{1faff}',
};
export const FAMILIAR = new RegExp(`^[${Object.values(FAMILIAR_SCRIPTS).join('')}]+$`, 'u');
