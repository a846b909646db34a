// What a user is offered where the encoding is not certain.
import type { NonEmpty } from '../list';
import { once } from '../remember';
import { isUnlikelyScript, readingsIn, type Reading } from './readings';

/** A likely encoding, and a line as it reads there. */
export interface Choice {
  encoding: string;
  line: string;
  /** Whether naming it in `from` is enough, or it must be forced. */
  believable: boolean;
}

export const MOST_CHOICES = 3;
const COMMONEST = 'windows-1252';
/** Fewer distinct letters cannot rule out the commonest encoding. */
const FEWEST_LETTERS = 3;

const wordBeyondAscii = once(() => /[^\0-\x7f]\p{L}|\p{L}[^\0-\x7f]/u);

/** The first is the one in the command to paste. `own` are the repository's code pages. */
export function readingsToOffer(
  plausible: NonEmpty<Reading>,
  all: Reading[],
  own: string[],
): Reading[] {
  const [{ letters, text }] = plausible;
  const commonest = readingsIn(all, [COMMONEST]);
  // Where there are no words to go by, as in a keymap, the commonest comes first.
  const hasNoWords = letters >= FEWEST_LETTERS && !wordBeyondAscii().test(text);
  const inOrder = new Set([
    ...readingsIn(plausible, own),
    ...(hasNoWords ? commonest : []),
    ...plausible.filter((reading) => !isUnlikelyScript(reading)),
  ]);
  const likely = [...inOrder].slice(0, MOST_CHOICES);
  const unlikely = plausible.filter(isUnlikelyScript).slice(0, MOST_CHOICES - likely.length);
  return [...new Set([...likely, ...(letters < FEWEST_LETTERS ? commonest : []), ...unlikely])];
}

/** Each reading at the places that tell it from the others. */
export function choicesOf(
  offered: Reading[],
  believes: (reading: Reading) => boolean,
  preferred: string[],
): Choice[] {
  const lines = tellingExcerpts(offered.map(({ text }) => text));
  return offered.map((reading, index) => ({
    encoding: preferred.find((name) => reading.encodings.includes(name)) ?? reading.encodings[0],
    line: lines[index] ?? '',
    believable: believes(reading),
  }));
}

/** An excerpt has this many characters on each side of a difference. Several must fit a line. */
const REACH = { alone: 20, amongOthers: 8 };

interface Contrast {
  line: number;
  column: number;
}

/** For several readings of the same lines, an excerpt of each in which no two are alike. */
export function tellingExcerpts(texts: string[]): string[] {
  const readings = texts.map((text) => text.split('\n'));
  const places: Contrast[] = [];
  function excerptOf(lines: string[], reach: number): string {
    return places.map(({ line, column }) => around(lines[line] ?? '', column, reach)).join(' ');
  }
  readings.forEach((lines, index) => {
    for (const earlier of readings.slice(0, index)) {
      const looksAlike =
        excerptOf(lines, REACH.amongOthers) === excerptOf(earlier, REACH.amongOthers);
      if (looksAlike) places.push(firstDifference(lines, earlier));
    }
  });
  if (places.length === 0) return readings.map(([first = '']) => first);
  const reach = places.length === 1 ? REACH.alone : REACH.amongOthers;
  return readings.map((lines) => excerptOf(lines, reach));
}

function firstDifference(lines: string[], others: string[]): Contrast {
  const line = lines.findIndex((own, number) => own !== others[number]);
  const own = lines[line] ?? '';
  let column = 0;
  while (column < own.length && own[column] === others[line]?.[column]) column++;
  return { line, column };
}

function around(line: string, column: number, reach: number): string {
  const start = Math.max(0, column - reach);
  const end = column + reach + 1;
  const before = start > 0 ? '…' : '';
  const after = end < line.length ? '…' : '';
  return before + line.slice(start, end).trim().toWellFormed() + after;
}
