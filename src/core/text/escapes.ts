// In JSON and Java's properties, `\u00e9` is é. The rules about damage see it as that.
import { greatest } from '../list';
import { holds, wholeOf, type Text } from './blocks';
import { fromLatin1 } from './bytes';
import { LARGEST_COMPARED, type Profile } from './profile';

export interface Unescaped {
  text: Text;
  /** The offset in the file's text of an offset in this one. */
  offsetInFile(offset: number): number;
  /** How the file spells each character that it escapes. */
  spellings: Map<string, string>;
}

/** An escaped backslash, a surrogate pair, or the escape of any other character beyond ASCII. */
const ESCAPE = /\\\\|\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u(?!00[0-7]|d[89a-f])[\da-f]{4}/gi;

/** The text must be UTF-8, and small enough to hold. */
function unescape(text: Text): Unescaped {
  const spellings = new Map<string, string>();
  /** From each of these offsets on, the file's text is this much further ahead. */
  const shifts = [{ from: 0, ahead: 0 }];
  let ahead = 0;
  const latin1 = wholeOf(text)
    .toString('latin1')
    .replace(ESCAPE, (escape, index: number) => {
      if (!escape.startsWith('\\u')) return escape;
      const units = escape.split(/\\u/i).slice(1);
      const char = String.fromCharCode(...units.map((digits) => parseInt(digits, 16)));
      const bytes = Buffer.from(char).toString('latin1');
      spellings.set(char, escape);
      ahead += escape.length - bytes.length;
      shifts.push({ from: index + escape.length - ahead, ahead });
      return bytes;
    });

  function offsetInFile(offset: number): number {
    const last = greatest(shifts.length - 1, (index) => (shifts[index]?.from ?? 0) <= offset);
    return offset + (shifts[last]?.ahead ?? 0);
  }
  const blocks = [{ offset: 0, bytes: fromLatin1(latin1) }];
  return { text: () => blocks, offsetInFile, spellings };
}

/** A text as its reader sees it. It is the text itself unless that has escapes. */
export function asRead(profile: Profile, hasEscapes: boolean): Unescaped {
  const { text, content } = profile;
  if (hasEscapes && content.size <= LARGEST_COMPARED && holds(text, '\\u')) return unescape(text);
  return { text, offsetInFile: (offset) => offset, spellings: new Map() };
}

export function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}

export function unicodeEscape(unit: string): string {
  return `\\u${hex(unit.charCodeAt(0), 4)}`;
}

export function escapeAll(text: string): string {
  return text.replace(/[^\0-\x7f]/g, unicodeEscape);
}
