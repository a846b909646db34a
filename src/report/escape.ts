/** What a terminal would act on or hide: controls, bidirectional and zero-width marks, and a name's bytes that are not UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\u200b\ufeff]/gu;
const SHORT: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const hex = (code: number, width: number) => code.toString(16).padStart(width, '0');

export function escaped(text: string): string {
  return text.replace(UNSAFE, (char) => {
    const code = char.charCodeAt(0);
    return (
      SHORT[char] ??
      (code < 0x80 || (code & 0xff00) === 0xdc00
        ? `\\x${hex(code & 0xff, 2)}`
        : `\\u${hex(code, 4)}`)
    );
  });
}

/** JSON that means the same, and is safe to print. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).replace(UNSAFE, (char) => (char === '\n' ? char : `\\u${hex(char.charCodeAt(0), 4)}`))}\n`;
}

/** A path as an argument that sh and PowerShell both take as text, or a stand-in where there is none. */
export function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (/^[\p{L}\p{N}_./-]+$/u.test(word)) return word;
  return /['‘-‛]/.test(word) || escaped(word) !== word ? 'FILE' : `'${word}'`;
}
