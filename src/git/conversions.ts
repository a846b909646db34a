// What Git does to a file on its way into the index. This follows convert.c.
import { blocks } from '../text/blocks';
import { chunks, CR, LF, NUL, type Content } from '../text/content';
import type { Attributes } from './attributes';

/** Whether Git turns a file's CRLF into LF: `auto` only if it takes the file for text, and its blob has no CRLF yet. */
export type Normalising = 'always' | 'auto' | 'never';

export function isVerbatim({ text, crlf }: Attributes): boolean {
  return (text ?? crlf) === 'unset';
}

export function normalisingOf(attributes: Attributes, autocrlf: string): Normalising {
  const text = attributes.text ?? attributes.crlf;
  if (isVerbatim(attributes)) return 'never';
  if (text === 'auto') return 'auto';
  if (text === 'set' || text === 'input' || attributes.eol === 'lf' || attributes.eol === 'crlf')
    return 'always';
  return autocrlf === '' || autocrlf === 'false' ? 'never' : 'auto';
}

/** How Git sees some bytes. A NUL, a lone CR, or more than one control in 128 makes them binary. */
export function gitKindOf(bytes: Iterable<Buffer>): 'binary' | 'crlf' | 'lf' {
  let [printable, controls, crlf] = [0, 0, false];
  let before: number | undefined;
  for (const chunk of bytes) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index]!;
      if (byte === NUL || (before === CR && byte !== LF)) return 'binary';
      if (byte === LF) crlf ||= before === CR;
      else if (
        byte >= 0x20
          ? byte !== 0x7f
          : byte === 0x08 || byte === 0x09 || byte === 0x0c || byte === 0x1b
      )
        printable++;
      else if (byte !== CR) controls++;
      before = byte;
    }
  }
  // A DOS end-of-file mark does not count.
  if (before === 0x1a) controls--;
  return before === CR || Math.floor(printable / 128) < controls ? 'binary' : crlf ? 'crlf' : 'lf';
}

export function* withoutCrBeforeLf(content: Content): Generator<Buffer> {
  for (const { bytes } of blocks(chunks(content)))
    yield Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}
