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
