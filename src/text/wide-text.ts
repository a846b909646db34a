// Whether bytes are sound UTF-16 or UTF-32 text.
import { once } from '../remember';
import { isControl } from './binary';
import { CR, LF } from './bytes';
import { decode } from './codec';
import { alignedTo, chunks, type Content } from './content';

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

const CHINESE_AND_JAPANESE = /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]/;
const KOREAN = /[\u3000-\u303f\u3130-\u318f\uac00-\ud7a3]/;
const INDIC = /[\u0900-\u0dff]/;
const NAMED_SCRIPTS =
  'Latin Cyrillic Greek Arabic Hebrew Thai Armenian Georgian Ethiopic Khmer Myanmar Tibetan Lao';
/** Latin-1, punctuation, signs and emoji go with every script. */
const OF_EVERY_SCRIPT = /[\0-\xff\u2000-\u206f\u2190-\u27bf\ufe0f\ufeff\u{1f300}-\u{1faff}]/u;

const scripts = once(() => {
  const named = NAMED_SCRIPTS.split(' ').map((name) => new RegExp(`\\p{scx=${name}}`, 'u'));
  return [CHINESE_AND_JAPANESE, KOREAN, ...named, INDIC];
});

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
    return isOneScript(chars, hasLines ? OTHER_SCRIPT_SHARE_IN_MARKED_LINES : OTHER_SCRIPT_SHARE);
  }
  if (controls > 0) return false;
  // A table of small numbers looks the same, unless it has lines or words.
  if (!hasLines && !hasAsciiWords(chars)) return false;
  return ascii.length > chars.length / 2 || isOneScript(chars, OTHER_SCRIPT_SHARE);
}

function hasAsciiWords(chars: string[]): boolean {
  const letters = chars.filter((char) => /[a-z ]/i.test(char)).length;
  return chars.length >= FEWEST_UNMARKED_CHARACTERS && letters >= chars.length * LETTER_SHARE;
}

function isOneScript(chars: string[], otherShare: number): boolean {
  const telling = chars.filter((char) => !OF_EVERY_SCRIPT.test(char));
  return scripts().some((script) => {
    const others = telling.filter((char) => !script.test(char));
    return others.length <= telling.length * otherShare;
  });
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
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let index = 0; index < chunk.length; index += width) {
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
export function hasByteLevelCrlf(content: Content): boolean {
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
