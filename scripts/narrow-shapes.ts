// Makes src/core/detect/narrowed-shapes.json. V8 takes 20 ms to work out the sets of characters in
// the odd shapes, so this writes them out as plain ranges, for the characters that code pages have.
import { ODD_SHAPES } from '../src/core/detect/odd-shapes';
import { CANDIDATES } from '../src/core/detect/readings';
import { decode, REPLACEMENT } from '../src/core/text/codec';
import { isMultiByte } from '../src/core/text/encodings';

/** It has all of Unicode, whose newest characters differ between the releases of Node. */
const WHOLE_OF_UNICODE = 'gb18030';
const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const CODE_UNITS = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
const PROPERTY_OR_BRACKET = /\\p\{[^}]*\}|[[\]]/g;

/** In the order of their codes. */
export function charactersOfCodePages(): string[] {
  // The NULs after each pair put a decoder back in step.
  const pairs = BYTES.flatMap((lead) => BYTES.flatMap((trail) => [lead, trail, 0, 0]));
  const texts = CANDIDATES.filter((encoding) => encoding !== WHOLE_OF_UNICODE).map((encoding) =>
    decode(Buffer.from(isMultiByte(encoding) ? pairs : BYTES), encoding),
  );
  const all = new Set(texts.join(''));
  return [...all].filter((char) => char.length === 1 && char !== REPLACEMENT).sort();
}

/** The ranges that cover the wanted ones of some sorted characters, and none of the others. */
function rangesAmong(chars: string[], isWanted: (char: string) => boolean): string {
  let ranges = '';
  const isHeld = chars.map(isWanted);
  chars.forEach((char, index) => {
    if (!isHeld[index]) return;
    if (!isHeld[index - 1]) ranges += inSet(char);
    else if (!isHeld[index + 1]) ranges += `-${inSet(char)}`;
  });
  return ranges;
}

function inSet(char: string): string {
  return char.replace(/[\\\]^-]/, '\\$&');
}

/** Replaces each property and each outermost pair of brackets. */
function replaceSets(source: string, replace: (set: string) => string): string {
  let replaced = '';
  let depth = 0;
  let start = 0;
  let end = 0;
  for (const { 0: token, index } of source.matchAll(PROPERTY_OR_BRACKET)) {
    if (depth === 0) start = index;
    if (token === '[') depth++;
    if (token === ']') depth--;
    if (depth > 0) continue;
    replaced += source.slice(end, start) + replace(source.slice(start, index + token.length));
    end = index + token.length;
  }
  return replaced + source.slice(end);
}

export function narrowShapes() {
  const chars = charactersOfCodePages();
  function narrow(set: string): string {
    const pattern = new RegExp(set, 'v');
    return `[${rangesAmong(chars, (char) => pattern.test(char))}]`;
  }
  const known = new Set(chars);
  return {
    beyond: `[^${rangesAmong(CODE_UNITS, (char) => known.has(char))}]`,
    shapes: ODD_SHAPES.map(({ points, patterns }) => ({
      points,
      source: replaceSets(patterns.join('|'), narrow),
    })),
  };
}
