import type { Excerpt } from '../core/text/places';
import { escapeText } from './escape';
import { INDENT, type Style } from './style';

const GAP = 2;
const NARROWEST = 20;
/** This share of the room goes to what stands before the character of interest. */
const SHARE_BEFORE = 1 / 3;
/** From here on, most characters take two columns. */
const FIRST_WIDE_CHARACTER = '\u2e80';

/** The part of a line around its first character beyond ASCII that fits so many columns. */
export function excerptOf(line: string, width: number): string {
  const room = Math.max(NARROWEST, width);
  const chars = [...line.trim().replaceAll('\t', ' ')];
  const focus = chars.findIndex((char) => char > '\x7f');
  const latestStart = chars.length - room + 1;
  const start = Math.max(0, Math.min(focus - Math.floor(room * SHARE_BEFORE), latestStart));
  let shown = start > 0 ? '…' : '';
  let columns = shown.length;
  for (const char of chars.slice(start)) {
    columns += char >= FIRST_WIDE_CHARACTER ? 2 : escapeText(char).length;
    if (columns > room) return `${shown.slice(0, -1).toWellFormed()}…`;
    shown += escapeText(char);
  }
  return shown;
}

/** Each line after its label, with the labels in a column. */
export function excerptLines(excerpts: Excerpt[], { paint, width }: Style): string[] {
  const labelWidth = Math.max(0, ...excerpts.map(({ label }) => label.length)) + GAP;
  const room = width - INDENT.length - labelWidth;
  return excerpts.map(({ label, line }) => {
    const gap = ' '.repeat(labelWidth - label.length);
    return INDENT + paint('cyan', label) + gap + excerptOf(line, room);
  });
}
