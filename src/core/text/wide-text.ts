// Whether bytes are sound UTF-16 or UTF-32 text.
import { groupBy } from '../list';
import { once } from '../remember';
import { isControl } from './binary';
import { CR, LF } from './bytes';
import { decode } from './codec';
import { alignedTo, chunks, firstBytes, MEGABYTE, type Content } from './content';

/** The bytes of a UTF-32 unit, or of a UTF-16 surrogate pair. */
export const LARGEST_UNIT = 4;

const FIRST_HIGH_SURROGATE = 0xd800;
const FIRST_LOW_SURROGATE = 0xdc00;
const LAST_SURROGATE = 0xdfff;
const LAST_CODE_POINT = 0x10ffff;

/** After a BOM, text may hold one control, and this share of them besides. */
const MOST_CONTROL_SHARE = 1 / 32;
/** After a BOM, this share of ASCII is proof of text. With no BOM it takes more than half. */
const ASCII_SHARE_AFTER_BOM = 1 / 4;
/** With no BOM and no line ending, text has this many characters, and this share of letters. */
const FEWEST_UNMARKED_CHARACTERS = 4;
const LETTER_SHARE = 0.6;
/** The share of characters that may lie outside a text's main script. */
const OTHER_SCRIPT_SHARE = 1 / 20;
const OTHER_SCRIPT_SHARE_IN_MARKED_LINES = 1 / 2;

/** Latin letters, punctuation, signs and emoji go with every script. */
const OF_EVERY_SCRIPT =
  /[\0-\u036f\u1e00-\u1eff\u2000-\u206f\u2190-\u27bf\ufe0f\ufeff\u{1f300}-\u{1faff}]/u;
/**
 * The scripts with thousands of characters. Each of the others lies within a few neighbouring
 * blocks.
 */
const LARGE_SCRIPTS = [
  /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]/,
  /[\u3000-\u303f\u3130-\u318f\uac00-\ud7a3]/,
];
const WIDEST_SMALL_SCRIPT = 0x400;
/** So many low bits of a code tell the characters of one block apart. */
const BITS_IN_BLOCK = 8;
/** So many characters of one block show that a file has that script. */
const FEWEST_OF_SCRIPT = 3;

/** A pattern with `\p` takes long to make, and most runs need none. */
const noCharacter = once(() => /[\p{Cn}\p{Cs}\p{Co}]/u);
const onlyWords = once(() => /^[\p{L}\p{M}\p{N}\p{P}\p{Cf} ]+$/u);
const IDEOGRAPH = /[\u3400-\u9fff\uac00-\ud7a3]/;
/** All but Latin, Greek and Cyrillic, whose letters do stand among ideographs. */
const OF_AN_ALPHABET = /[\u0530-\u1dff]/;
/** In UTF-16, text in one alphabet never gives this, since every second byte is the same. */
const SHORT_WORD = /[a-z]{3}/i;

/** Whether the start of a part reads as text. Almost any bytes decode, so that proves little. */
export function readsAsText(head: Buffer, encoding: string, hasBom: boolean): boolean {
  const evenLength = head.length - (head.length % 2);
  const chars = [...decode(head.subarray(0, evenLength), encoding)];
  const ascii = chars.filter((char) => char < '\x80');
  const controls = ascii.filter((char) => isControl(char.charCodeAt(0))).length;
  const hasLines = chars.includes('\n');

  if (hasBom) {
    if (controls > 1 + chars.length * MOST_CONTROL_SHARE) return false;
    if (ascii.length >= chars.length * ASCII_SHARE_AFTER_BOM) return true;
    if (hasLines && controls === 0 && isWritable(chars.join(''))) return true;
    return isOneScript(chars, hasLines ? OTHER_SCRIPT_SHARE_IN_MARKED_LINES : OTHER_SCRIPT_SHARE);
  }
  if (controls > 0) return false;
  // A table of small numbers looks the same, unless it has lines or words.
  if (!hasLines && !hasAsciiWords(chars) && !hasWords(chars)) return false;
  return ascii.length > chars.length / 2 || isOneScript(chars, OTHER_SCRIPT_SHARE);
}

function hasAsciiWords(chars: string[]): boolean {
  const letters = chars.filter((char) => /[a-z ]/i.test(char)).length;
  return chars.length >= FEWEST_UNMARKED_CHARACTERS && letters >= chars.length * LETTER_SHARE;
}

/** Two ASCII letters read as an ideograph, and one before an LF as a letter of an Indian script. */
export function isWritable(text: string): boolean {
  const changesScript = (word: string) => IDEOGRAPH.test(word) && OF_AN_ALPHABET.test(word);
  return !noCharacter().test(text) && !text.split(/[\0-\x7f]/).some(changesScript);
}

function hasWords(chars: string[]): boolean {
  const text = chars.join('');
  return text.trim().includes(' ') && onlyWords().test(text) && isOneScript(chars, 0);
}

function isOneScript(chars: string[], otherShare: number): boolean {
  const telling = chars.filter((char) => !OF_EVERY_SCRIPT.test(char));
  const codes = telling.map((char) => char.codePointAt(0) ?? 0).sort((a, b) => a - b);
  const median = codes[codes.length >> 1] ?? 0;
  const near = codes.filter((code) => Math.abs(code - median) <= WIDEST_SMALL_SCRIPT);
  const large = LARGE_SCRIPTS.map((script) => telling.filter((char) => script.test(char)));
  const counts = [near, ...large].map(({ length }) => length);
  return telling.length - Math.max(...counts) <= telling.length * otherShare;
}

/**
 * What bytes that could be 8-bit text are as UTF-16. `around` is more of the file in that reading.
 
 */
export function readingOfStretch(
  bytes: Buffer,
  encoding: string,
  around: string,
): 'fails' | 'holds' | 'is-one-of-two' {
  const text = decode(bytes, encoding);
  if (!isWritable(text)) return 'fails';

  const blockOf = (char: string) =>
    LARGE_SCRIPTS.find((script) => script.test(char)) ??
    (char.codePointAt(0) ?? 0) >> BITS_IN_BLOCK;
  const byBlock = groupBy(around, blockOf);
  const isAtHome = (char: string) =>
    char < '\x80' || (byBlock.get(blockOf(char))?.length ?? 0) >= FEWEST_OF_SCRIPT;
  return !readsAsWords(bytes) && [...text].every(isAtHome) ? 'holds' : 'is-one-of-two';
}

/** The offset of the first unit that is no character: half a pair, out of range, or cut off. */
export function firstBadUnit(
  content: Content,
  start: number,
  end: number,
  encoding: string,
): number | undefined {
  const isUtf32 = encoding.startsWith('utf-32');
  const width = isUtf32 ? 4 : 2;
  const littleEndian = encoding.endsWith('le');
  const endOfUnits = end - ((end - start) % width);
  let offset = start;
  let openPair: number | undefined;
  for (const chunk of chunks(alignedTo(content, LARGEST_UNIT), start, endOfUnits)) {
    const isSound =
      encoding === 'utf-16le' && openPair === undefined && chunk.toString('utf16le').isWellFormed();
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let index = 0; index < chunk.length && !isSound; index += width) {
      const unit = isUtf32
        ? view.getUint32(index, littleEndian)
        : view.getUint16(index, littleEndian);
      if (unit < FIRST_HIGH_SURROGATE && openPair === undefined) continue;

      const isSurrogate = unit >= FIRST_HIGH_SURROGATE && unit <= LAST_SURROGATE;
      if (isUtf32 && (isSurrogate || unit > LAST_CODE_POINT)) return offset + index;
      const closesPair = isSurrogate && unit >= FIRST_LOW_SURROGATE;
      if (openPair !== undefined && !closesPair) return openPair;
      if (openPair === undefined && closesPair) return offset + index;
      openPair = isSurrogate && !closesPair ? offset + index : undefined;
    }
    offset += chunk.length;
  }
  return openPair ?? (endOfUnits < end ? endOfUnits : undefined);
}

/** A tool that takes the file for 8-bit text puts 0D before each 0A, and so shifts the rest. */
export function hasByteLevelCrlf(content: Content, encoding: string): boolean {
  // In UTF-32, one more byte leaves no character whole.
  if (
    encoding.startsWith('utf-32') &&
    firstBadUnit(content, 0, content.size, encoding) === undefined
  ) {
    return false;
  }
  // A letter of Malayalam or Sinhala ends in 0D too, but the LF after it is still in step.
  const isInStep = firstBytes(content, MEGABYTE).indexOf('\n\0') % 2 === 0;
  if (isInStep && encoding.endsWith('le')) return false;
  let beforeChunk: number | undefined;
  let hasLf = false;
  for (const chunk of chunks(content)) {
    for (let index = chunk.indexOf(LF); index >= 0; index = chunk.indexOf(LF, index + 1)) {
      const before = chunk[index - 1] ?? beforeChunk;
      if (before !== CR) return false;
      hasLf = true;
    }
    beforeChunk = chunk.at(-1);
  }
  return hasLf;
}

/** Two CJK characters can be four ASCII bytes, but three are seldom all letters and digits. */
export const SHORTEST_WORDS = 6;

/** A pattern with `\p` takes long to make, and most runs need none. */
const usualInWords = once(() => /[\p{L}\p{N}\s=._/*#:-]/gu);

const MOST_UNUSUAL_SHARE = 1 / 8;

export function isWordy(bytes: Buffer): boolean {
  if (bytes.length < SHORTEST_WORDS) return false;
  const unusual = bytes.toString().replace(usualInWords(), '');
  return unusual.length <= bytes.length * MOST_UNUSUAL_SHARE;
}

/** Whether bytes are 8-bit words, which no text in UTF-16 is by more than chance. */
export function readsAsWords(bytes: Buffer): boolean {
  return isWordy(bytes) && SHORT_WORD.test(bytes.toString());
}
