import { rawByteOf } from '../repo/paths';
import { escapeAll, hex, unicodeEscape } from '../core/text/escapes';

/** What a terminal would act on or hide. Lone surrogates are a name's bytes that are not UTF-8. */
const UNSAFE =
  /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** GitHub's runner obeys `##[` anywhere in a line, and Azure's `##vso[`. */
export const HASH_OF_CI_COMMAND = /(?<=#)#(?=(?:vso)?\[)/gi;
/** GitHub's also obeys `::` after any indentation. */
const COLON_OF_CI_COMMAND = /:(?=:)(?<=^[^\S\n]*:)/gm;

const needsNoQuotes = (word: string) => /^[\p{L}\p{N}_./-]+$/u.test(word);
/** PowerShell ends a quoted word at a typographic quote too. */
const SINGLE_QUOTE = /['‘-‛]/;

const SPECIAL_IN_DOUBLE_QUOTES = /["“-„$`\\!]/;
/** cmd expands %NAME% in any quotes. */
const VARIABLE_OF_CMD = /%.*%/;

/** Text that is safe to print. */
export function escapeText(text: string): string {
  return text.replace(UNSAFE, (char) => {
    const byte = char < '\x80' ? char.charCodeAt(0) : rawByteOf(char);
    if (byte === undefined) return unicodeEscape(char);
    return SHORT_ESCAPES[char] ?? `\\x${hex(byte, 2)}`;
  });
}

/** Text in which no CI runner finds a command. */
export function disarm(text: string): string {
  return text.replace(HASH_OF_CI_COMMAND, '\\x23').replace(COLON_OF_CI_COMMAND, '\\x3a');
}

/** JSON that means the same, and is safe to print. */
export function jsonText(value: unknown, platform = process.platform): string {
  const json = JSON.stringify(value, undefined, 2);
  const safe = json
    .replace(UNSAFE, (char) => (char === '\n' ? char : unicodeEscape(char)))
    .replace(HASH_OF_CI_COMMAND, unicodeEscape);
  // PowerShell decodes a pipe in the console's code page, and only ASCII is the same in them all.
  return `${platform === 'win32' ? escapeAll(safe) : safe}\n`;
}

/** A path as an argument that the system's shells all take as text, or "FILE" if there is none. */
export function shellWord(path: string, platform = process.platform): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (needsNoQuotes(word)) return word;
  if (disarm(escapeText(word)) !== word) return 'FILE';
  // cmd knows no single quotes.
  if (platform === 'win32') return VARIABLE_OF_CMD.test(word) ? 'FILE' : inDoubleQuotes(word);
  return SINGLE_QUOTE.test(word) ? inDoubleQuotes(word) : `'${word}'`;
}

function inDoubleQuotes(word: string): string {
  return SPECIAL_IN_DOUBLE_QUOTES.test(word) ? 'FILE' : `"${word}"`;
}
