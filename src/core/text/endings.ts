import { recentOnly } from '../remember';
import { holds } from './blocks';
import { CR, LF } from './bytes';
import type { Profile } from './profile';
import type { Splice } from './splice';

/** The two endings that a fix writes. */
export type Newline = 'lf' | 'crlf';
/** `cr` is a CR with no LF, and `crcrlf` is an LF after two or more CRs. */
type EndingName = Newline | 'cr' | 'crcrlf';
/** The endings of a whole file. */
export type EndingStyle = EndingName | 'mixed' | 'none';
/** The endings that are data: those inside a CSV's quotes, or on a .gitignore's `Icon` line. */
export type DataEndings = 'quoted' | 'icon' | undefined;

export interface Ending {
  start: number;
  end: number;
  name: EndingName;
}

/** In a file with no CR, `lf` is only 0 or 1: nothing needs the count, which would cost a pass. */
export type EndingCounts = Record<EndingName, number>;

export const NEWLINE_BYTES: Record<Newline, Buffer> = {
  lf: Buffer.from('\n'),
  crlf: Buffer.from('\r\n'),
};

const QUOTE = '"'.charCodeAt(0);
const BEFORE_FIELD = new Set(Buffer.from(',;\t|\r\n '));
/** macOS names a folder's icon file "Icon" and a CR. */
const ICON_LINE = /^(?:\*\*\/|\/)?Icon\[?$/;
const LONGEST_ICON_LINE = '**/Icon['.length;

export function isNewline(value: string | undefined): value is Newline {
  return value === 'lf' || value === 'crlf';
}

/** Each line ending of a file that is not data, in order. */
export function* endings({ text }: Profile, data?: DataEndings): Generator<Ending> {
  const isQuoted = data === 'quoted' ? trackQuotes() : undefined;
  for (const { offset, bytes } of text()) {
    let lineStart = 0;
    for (let index = 0; index < bytes.length; index++) {
      if (!isQuoted) index = nextControl(bytes, index);
      const byte = bytes[index] ?? 0;
      if (isQuoted?.(byte)) continue;
      if (byte !== CR && byte !== LF) continue;

      const start = index;
      while (bytes[index] === CR) index++;
      const isData = data === 'icon' && byte === CR && isIconLine(bytes, lineStart, start);
      if (bytes[index] === LF) {
        const name = nameAfterCrs(index - start);
        if (!isData) yield { start: offset + start, end: offset + index + 1, name };
        lineStart = index + 1;
      } else {
        if (!isData) yield* loneCrs(offset + start, offset + index);
        // The byte after the CRs has not been looked at yet.
        index--;
      }
    }
  }
}

/** A loop in a generator is not optimised as well as this one. */
function nextControl(bytes: Buffer, from: number): number {
  let index = from;
  while (index < bytes.length && (bytes[index] ?? 0) > CR) index++;
  return index;
}

/** Gives one ending to every line. */
export function* splicesToNewline(
  profile: Profile,
  data: DataEndings,
  newline: Newline,
): Generator<Splice> {
  const style = endingStyleOf(countEndings(profile, data));
  for (const { start, end, name } of endings(profile, data)) {
    if (isWrong(name, style, newline)) yield { start, end, bytes: NEWLINE_BYTES[newline] };
  }
}

/** Among other endings, a lone CR, or an extra one before a wanted CRLF, is a stray character. */
function isWrong(name: EndingName, style: EndingStyle, wanted: Newline): boolean {
  const isStray = name === 'cr' || (name === 'crcrlf' && wanted === 'crlf');
  return isStray ? name === style : name !== wanted;
}

function nameAfterCrs(crs: number): EndingName {
  if (crs === 0) return 'lf';
  return crs === 1 ? 'crlf' : 'crcrlf';
}

function* loneCrs(start: number, end: number): Generator<Ending> {
  for (let at = start; at < end; at++) yield { start: at, end: at + 1, name: 'cr' };
}

function isIconLine(bytes: Buffer, start: number, end: number): boolean {
  return end - start <= LONGEST_ICON_LINE && ICON_LINE.test(bytes.toString('latin1', start, end));
}

/** Makes a function that takes each byte of a CSV in turn, and says whether it is in quotes. */
function trackQuotes(): (byte: number) => boolean {
  let isQuoted = false;
  let mayOpen = true;
  return (byte) => {
    const closes = isQuoted && byte === QUOTE;
    if (byte === QUOTE) isQuoted = !isQuoted && mayOpen;
    // A quote opens at the start of a field, or after one that closed: that pair is an escape.
    mayOpen = closes || BEFORE_FIELD.has(byte);
    return isQuoted;
  };
}

/** Several steps ask for the same count, and a large file takes seconds to pass over. */
const lastCounts = recentOnly<Profile, { data: DataEndings; counts: EndingCounts }>();

export function countEndings(profile: Profile, data?: DataEndings): EndingCounts {
  const counts = { lf: 0, crlf: 0, cr: 0, crcrlf: 0 };
  if (!profile.hasCr) {
    const hasLf = data ? !endings(profile, data).next().done : holds(profile.text, LF);
    return { ...counts, lf: Number(hasLf) };
  }
  const last = lastCounts.get(profile);
  if (last && last.data === data) return last.counts;
  if (data) for (const { name } of endings(profile, data)) counts[name]++;
  else for (const { bytes } of profile.text()) countInto(counts, bytes);
  lastCounts.set(profile, { data, counts });
  return counts;
}

export function hasOnlyCrlf(bytes: Buffer): boolean {
  const counts = { lf: 0, crlf: 0, cr: 0, crcrlf: 0 };
  countInto(counts, bytes);
  return counts.lf + counts.cr + counts.crcrlf === 0;
}

/** The same as counting `endings`, which makes an object of each and is five times slower. */
function countInto(counts: EndingCounts, bytes: Buffer): void {
  let crs = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    if (byte > CR && crs === 0) continue;
    if (byte === CR) {
      crs++;
      continue;
    }
    if (byte !== LF) counts.cr += crs;
    else if (crs === 0) counts.lf++;
    else if (crs === 1) counts.crlf++;
    else counts.crcrlf++;
    crs = 0;
  }
  counts.cr += crs;
}

/** A lone CR among other endings is a stray character, and has no say. */
export function endingStyleOf({ lf, crlf, cr, crcrlf }: EndingCounts): EndingStyle {
  if (lf > 0) return crlf + crcrlf > 0 ? 'mixed' : 'lf';
  if (crlf > 0) return 'crlf';
  if (crcrlf > 0) return 'crcrlf';
  return cr > 0 ? 'cr' : 'none';
}

export function majorityOf({ lf, crlf, crcrlf }: EndingCounts): Newline {
  return crlf + crcrlf > lf ? 'crlf' : 'lf';
}

/** The one sound ending that a file keeps to, if any. */
export function newlineOf(profile: Profile, data?: DataEndings): Newline | undefined {
  const style = endingStyleOf(countEndings(profile, data));
  return isNewline(style) ? style : undefined;
}
