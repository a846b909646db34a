/** How text is drawn on the stream that it goes to. */
export interface Style {
  width: number;
  /** A terminal cuts a long line inside a word. Elsewhere a finding stays on one line, for grep. */
  cutsLines: boolean;
  paint(colour: Colour, text: string): string;
}

const CODES = { bold: 1, dim: 2, inverse: 7, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Colour = keyof typeof CODES;

export function styleOf(colour: boolean, columns?: number): Style {
  return {
    width: columns ?? 100,
    cutsLines: columns !== undefined,
    paint: (name, text) => (colour ? `\x1b[${CODES[name]}m${text}\x1b[0m` : text),
  };
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** Breaks a paragraph at spaces, and indents each line. */
export function wrapped(text: string, width: number, indent = ''): string {
  const lines = [''];
  for (const word of text.split(' ')) {
    const last = lines.at(-1)!;
    if (last && indent.length + last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return lines.map((line) => indent + line).join('\n');
}
