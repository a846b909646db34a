import { holds } from './blocks';
import { CR, LF } from './content';
import type { Profile } from './profile';

export type Newline = 'lf' | 'crlf';
/** `crcrlf` is LF after two or more CRs; `cr` is a CR with no LF. */
type Kind = Newline | 'cr' | 'crcrlf';
/** The line endings that are a file's data: those inside a CSV's quotes, or of the `Icon` line in a .gitignore. */
export type DataEndings = 'quoted' | 'icon' | undefined;

export interface Ending {
  start: number;
  end: number;
  kind: Kind;
}

/** In a file with no CR, `lf` says only whether there is one: nothing needs the count, and it would cost a pass. */
export type EndingCounts = Record<Kind, number>;

export const NEWLINE_BYTES: Record<Newline, Buffer> = {
  lf: Buffer.from('\n'),
  crlf: Buffer.from('\r\n'),
};

const QUOTE = 0x22;
const BEFORE_FIELD = new Set([...Buffer.from(',;\t|\r\n ')]);

export function* endings({ text }: Profile, data?: DataEndings): Generator<Ending> {
  let quoted = false;
  let mayOpen = true;
  for (const { offset, bytes } of text()) {
    let lineStart = 0;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index]!;
      if (data === 'quoted') {
        // A quote opens only at the start of a field, or right after one that closed: that pair is an escaped quote.
        const closes: boolean = quoted && byte === QUOTE;
        if (byte === QUOTE) quoted = !quoted && mayOpen;
        mayOpen = closes || BEFORE_FIELD.has(byte);
      }
      if (byte > CR || (byte !== CR && byte !== LF) || quoted) continue;
      const start = index;
      while (bytes[index] === CR) index++;
      const isIcon =
        data === 'icon' &&
        index > start &&
        /^(?:\*\*\/|\/)?Icon\[?$/.test(
          bytes.toString('latin1', lineStart, Math.min(start, lineStart + 9)),
        );
      if (bytes[index] === LF) {
        if (!isIcon)
          yield {
            start: offset + start,
            end: offset + index + 1,
            kind: index === start ? 'lf' : index === start + 1 ? 'crlf' : 'crcrlf',
          };
        lineStart = index + 1;
      } else {
        for (let at = start; at < index && !isIcon; at++)
          yield { start: offset + at, end: offset + at + 1, kind: 'cr' };
        index--;
      }
    }
  }
}

export function countEndings(profile: Profile, data?: DataEndings): EndingCounts {
  const counts = { lf: 0, crlf: 0, cr: 0, crcrlf: 0 };
  if (profile.hasCr) for (const { kind } of endings(profile, data)) counts[kind]++;
  else if (data ? !endings(profile, data).next().done : holds(profile.text, LF)) counts.lf = 1;
  return counts;
}

export type Style = Kind | 'mixed' | 'none';

/** A lone CR among other endings is a stray character, and has no say. */
export function styleOf({ lf, crlf, cr, crcrlf }: EndingCounts): Style {
  if (lf) return crlf || crcrlf ? 'mixed' : 'lf';
  return crlf ? 'crlf' : crcrlf ? 'crcrlf' : cr ? 'cr' : 'none';
}

export function majorityOf({ lf, crlf, crcrlf }: EndingCounts): Newline {
  return crlf + crcrlf > lf ? 'crlf' : 'lf';
}

/** The one sound style that a file keeps to, if any. */
export function newlineOf(profile: Profile, data?: DataEndings): Newline | undefined {
  const style = styleOf(countEndings(profile, data));
  return style === 'lf' || style === 'crlf' ? style : undefined;
}
