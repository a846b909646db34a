import { isControl } from './binary';
import { decode } from './codec';
import { chunks, CR, LF, type Content } from './content';

const SCRIPTS = [
  /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]/,
  /[\u3000-\u303f\u3130-\u318f\uac00-\ud7a3]/,
  ...[
    'Latin',
    'Cyrillic',
    'Greek',
    'Arabic',
    'Hebrew',
    'Thai',
    'Armenian',
    'Georgian',
    'Ethiopic',
    'Khmer',
    'Myanmar',
    'Tibetan',
    'Lao',
  ].map((name) => `\\p{scx=${name}}`),
  /[\u0900-\u0dff]/,
];
const SHARED = /[\0-\xff\u2000-\u206f\u2190-\u27bf\ufe0f\ufeff\u{1f300}-\u{1faff}]/u;

/** Whether the start of a UTF-16 or UTF-32 part reads as text. Almost any bytes decode, so validity proves little. */
export function readsAsText(head: Buffer, encoding: string, marked: boolean): boolean {
  const chars = [...decode(head.subarray(0, head.length & ~1), encoding)];
  const ascii = chars.filter((char) => char < '\x80');
  const controls = ascii.filter((char) => isControl(char.charCodeAt(0))).length;
  if (controls > (marked ? 1 + chars.length / 32 : 0)) return false;
  // With no BOM, a table of small numbers looks the same, unless it has lines or words.
  if (
    !marked &&
    !(
      chars.includes('\n') ||
      (chars.length >= 4 &&
        ascii.filter((char) => /[a-z ]/i.test(char)).length >= chars.length * 0.6)
    )
  )
    return false;
  if (ascii.length * (marked ? 4 : 2) >= chars.length + (marked ? 0 : 1)) return true;
  const rest = chars.filter((char) => !SHARED.test(char));
  return SCRIPTS.some((script) => {
    const pattern = new RegExp(script, 'u');
    return (
      rest.filter((char) => !pattern.test(char)).length <=
      (marked && chars.includes('\n') ? rest.length / 2 : rest.length / 20)
    );
  });
}

/** The offset of the first unit that is no character: half a surrogate pair, out of range, or cut off. */
export function firstBadUnit(
  content: Content,
  start: number,
  end: number,
  encoding: string,
): number | undefined {
  const width = encoding.startsWith('utf-32') ? 4 : 2;
  const littleEndian = encoding.endsWith('le');
  const whole = end - ((end - start) % width);
  let offset = start;
  let highSurrogate: number | undefined;
  for (const chunk of chunks(
    { ...content, chunkSize: Math.ceil(content.chunkSize / 4) * 4 },
    start,
    whole,
  )) {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let index = 0; index < chunk.length; index += width) {
      const unit =
        width === 2 ? view.getUint16(index, littleEndian) : view.getUint32(index, littleEndian);
      if (unit < 0xd800 && highSurrogate === undefined) continue;
      if (width === 4 && (unit <= 0xdfff || unit > 0x10ffff)) return offset + index;
      const isLow = unit >= 0xdc00 && unit <= 0xdfff;
      if (isLow !== (highSurrogate !== undefined)) return highSurrogate ?? offset + index;
      highSurrogate = unit >= 0xd800 && unit < 0xdc00 ? offset + index : undefined;
    }
    offset += chunk.length;
  }
  return highSurrogate ?? (whole < end ? whole : undefined);
}

/** A tool that took the file for 8-bit text put a 0D byte before every 0A byte, which shifts each later character. */
export function hasByteLevelCrlf(content: Content): boolean {
  let before: number | undefined;
  let found = false;
  for (const chunk of chunks(content)) {
    for (let index = chunk.indexOf(LF); index >= 0; index = chunk.indexOf(LF, index + 1)) {
      if ((index ? chunk[index - 1] : before) !== CR) return false;
      found = true;
    }
    before = chunk.at(-1);
  }
  return found;
}
