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
