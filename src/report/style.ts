import type { Notice } from '../commands/setup/notice';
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
