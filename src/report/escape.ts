import { rawByteOf } from '../paths';

/** What a terminal would act on or hide. Lone surrogates are a name's bytes that are not UTF-8. */
const UNSAFE =
  /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const needsNoQuotes = (word: string) => /^[\p{L}\p{N}_./-]+$/u.test(word);
/** PowerShell ends a quoted word at a typographic quote too. */
const SINGLE_QUOTE = /['‘-‛]/;

const SPECIAL_IN_DOUBLE_QUOTES = /["“-„$`\\!]/;

export function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}

function unicodeEscape(char: string): string {
  return `\\u${hex(char.charCodeAt(0), 4)}`;
}

/** Text that is safe to print. */
export function escapeText(text: string): string {
  return text.replace(UNSAFE, (char) => {
    const byte = char < '\x80' ? char.charCodeAt(0) : rawByteOf(char);
    if (byte === undefined) return unicodeEscape(char);
    return SHORT_ESCAPES[char] ?? `\\x${hex(byte, 2)}`;
  });
}

/** JSON that means the same, and is safe to print. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  return `${json.replace(UNSAFE, (char) => (char === '\n' ? char : unicodeEscape(char)))}\n`;
}

/** A path as an argument that sh and PowerShell both take as text, or "FILE" if there is none. */
export function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (needsNoQuotes(word)) return word;
  if (escapeText(word) !== word) return 'FILE';
  if (!SINGLE_QUOTE.test(word)) return `'${word}'`;
  return SPECIAL_IN_DOUBLE_QUOTES.test(word) ? 'FILE' : `"${word}"`;
}
