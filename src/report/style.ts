import type { Excerpt } from '../core/text/places';
import type { Selection } from '../repo/selection/selection';
import { disarm, escapeText } from './escape';

/** How text is drawn on the stream that it goes to. */
export interface Style {
  width: number;
  /** A terminal cuts a long line inside a word. Elsewhere a finding stays on one line, for grep. */
  cutsLines: boolean;
  paint(colour: Colour, text: string): string;
}

const CODES = { bold: 1, dim: 2, inverse: 7, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Colour = keyof typeof CODES;

const WIDTH_OF_PIPE = 100;
export const INDENT = '    ';

/** Only a terminal has `columns`. */
export function makeStyle(hasColour: boolean, columns?: number): Style {
  return {
    width: columns ?? WIDTH_OF_PIPE,
    cutsLines: columns !== undefined,
    paint: (colour, text) => (hasColour ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text),
  };
}

/** "1 file", or "2 files". */
export function countOf(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** Breaks a paragraph at spaces, and indents each line. */
export function wrap(text: string, width: number, indent = ''): string {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(' ')) {
    const longer = line === '' ? word : `${line} ${word}`;
    const isFull = line !== '' && indent.length + longer.length > width;
    if (isFull) lines.push(line);
    line = isFull ? word : longer;
  }
  return [...lines, line].map((one) => indent + one).join('\n');
}

/** Some sentences, and below them the lines to copy or to look at. */
export function adviceLines(sentences: string, code: string[], { width, paint }: Style): string[] {
  const codeLines = code.map((line) => INDENT + paint('cyan', escapeText(line)));
  return [wrap(escapeText(sentences), width), ...codeLines];
}

export function noticeText({ text, code = [] }: Notice, style: Style): string {
  return joinLines(adviceLines(text, code, style));
}

/** All text for people goes through this. */
export function joinLines(lines: string[]): string {
  return disarm(lines.map((line) => `${line}\n`).join(''));
}

export interface TextOptions {
  style: Style;
  selection: Selection;
  quiet: boolean;
  /** Whether a person reads it as it comes, and wants only the first files. */
  isBrief: boolean;
  isVerbose: boolean;
  /** Our name, with its runner. Finding that out takes time. */
  command(): string;

  /** The branch that others are merged into. Only a run in a repository may ask. */
  mainBranch(): string | undefined;
  /** A path of the report, as seen from the folder in which the user will paste a command. */
  fromUser(path: string): string;
}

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

/** Something to say, and lines for the user to copy. */
export interface Notice {
  text: string;
  code?: string[];
}
