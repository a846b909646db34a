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
