const LONGEST_WORD = 60;

/** Counts letters added, dropped, changed or swapped. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j]!, rows[i - 2]![j - 2]! + 1);
    }
  }
  return rows[a.length]![b.length]!;
}

/** Says that a word is not known, with the nearest valid spelling. */
export function unknown(kind: string, word: string, valid: readonly string[]): string {
  const short = word.slice(0, LONGEST_WORD);
  const cost = (other: string) => distance(short.toLowerCase(), other);
  const nearest = valid.reduce((best, other) => (cost(other) < cost(best) ? other : best));
  const isNear = cost(nearest) <= Math.max(2, short.length / 2);
  return `unknown ${kind} "${short}". ${isNear || valid.length > 12 ? `Did you mean "${nearest}"?` : `Write one of: ${valid.join(', ')}.`}`;
}
