// What Git does to a file on its way into the index. This follows Git's convert.c.
import { blocks } from '../../core/text/blocks';
import {
  BACKSPACE,
  CR,
  DEL,
  ESC,
  FORM_FEED,
  fromLatin1,
  LF,
  NUL,
  SPACE,
  SUB,
  TAB,
} from '../../core/text/bytes';
import { chunks, type Content } from '../../core/text/content';
import type { Attributes } from './attributes';
import type { EndingSettings } from './settings';

/**
 * Whether Git turns a file's CRLF into LF.
 * Under `auto` it does so only if it takes the file for text, and its blob has no CRLF yet.
 */
export type Normalising = 'always' | 'auto' | 'never';

/** Git takes a file for binary if it has fewer printable bytes than this for each control. */
const PRINTABLE_A_CONTROL = 128;
const PRINTABLE_CONTROLS = [BACKSPACE, TAB, FORM_FEED, ESC];

/** `crlf` is the old name of `text`. */
function textAttributeOf({ text, crlf }: Attributes): string | undefined {
  return text ?? crlf;
}

export function isVerbatim(attributes: Attributes): boolean {
  return textAttributeOf(attributes) === 'unset';
}

export function normalisingOf(
  attributes: Attributes,
  { autocrlf }: Pick<EndingSettings, 'autocrlf'>,
): Normalising {
  const text = textAttributeOf(attributes);
  if (text === 'unset') return 'never';
  if (text === 'auto') return 'auto';
  if (text === 'set' || text === 'input') return 'always';
  if (attributes.eol === 'lf' || attributes.eol === 'crlf') return 'always';
  return autocrlf === 'false' ? 'never' : 'auto';
}

export function isAlwaysNormalised(attributes: Attributes): boolean {
  return normalisingOf(attributes, { autocrlf: 'false' }) === 'always';
}

export function checksOutCrlf(attributes: Attributes, settings: EndingSettings): boolean {
  if (normalisingOf(attributes, settings) === 'never') return false;
  if (attributes.eol === 'lf' || attributes.eol === 'crlf') return attributes.eol === 'crlf';
  if (textAttributeOf(attributes) === 'input') return false;
  return settings.autocrlf === 'false' ? settings.eol === 'crlf' : settings.autocrlf === 'true';
}

/** What Git takes some bytes for. A NUL, a lone CR or many controls make them binary. */
export function classifyAsGit(bytes: Iterable<Buffer>): 'binary' | 'crlf' | 'lf' {
  let printable = 0;
  let controls = 0;
  let hasCrlf = false;
  let before: number | undefined;
  for (const chunk of bytes) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] ?? NUL;
      const followsLoneCr = before === CR && byte !== LF;
      if (byte === NUL || followsLoneCr) return 'binary';
      if (byte === LF) hasCrlf ||= before === CR;
      else if (isPrintable(byte)) printable++;
      else if (byte !== CR) controls++;
      before = byte;
    }
  }
  // A DOS end-of-file mark does not count.
  if (before === SUB) controls--;
  if (before === CR || printable < controls * PRINTABLE_A_CONTROL) return 'binary';
  return hasCrlf ? 'crlf' : 'lf';
}

function isPrintable(byte: number): boolean {
  return byte >= SPACE ? byte !== DEL : PRINTABLE_CONTROLS.includes(byte);
}

export function isCrlfText(content: Content): boolean {
  return classifyAsGit(chunks(content)) === 'crlf';
}

export function* normalise(content: Content): Generator<Buffer> {
  for (const { bytes } of blocks(chunks(content))) {
    yield fromLatin1(bytes.toString('latin1').replaceAll('\r\n', '\n'));
  }
}

/** The name of the clean and smudge filter, which makes the working file differ from its blob. */
export function filterOf({ filter }: Attributes): string | undefined {
  return filter === 'set' || filter === 'unset' ? undefined : filter;
}
