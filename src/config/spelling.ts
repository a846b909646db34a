const LONGEST_WORD = 60;
/** A spelling is near if it takes this many changes, or changes no more than half of the word. */
const FEW_CHANGES = 2;
/** With more valid words than this, the nearest is offered however far it is. */
const MOST_LISTED = 12;

/** Says that a word is not known, and offers the nearest valid spelling. */
export function describeUnknown(noun: string, word: string, valid: readonly string[]): string {
  const short = word.slice(0, LONGEST_WORD);
  const changesTo = (other: string) => countChanges(short.toLowerCase(), other);
  const nearest = valid.reduce((best, other) =>
    changesTo(other) < changesTo(best) ? other : best,
  );
  const isNear = changesTo(nearest) <= Math.max(FEW_CHANGES, short.length / 2);
  const offersOne = isNear || valid.length > MOST_LISTED;
  const advice = offersOne ? `Did you mean "${nearest}"?` : `Write one of: ${valid.join(', ')}.`;
  return `unknown ${noun} "${short}". ${advice}`;
}

/** How many letters must be added, dropped, changed or swapped to make one word of the other. */
function countChanges(from: string, to: string): number {
  // The cost of making the first j letters of `to` from the first i of `from` is rows[i][j].
  const rows = [Array.from({ length: to.length + 1 }, (_, index) => index)];
  const costOf = (i: number, j: number) => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= to.length; j++) {
      const change = costOf(i - 1, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwapped = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swap = isSwapped ? costOf(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(costOf(i - 1, j) + 1, costOf(i, j - 1) + 1, change, swap));
    }
  }
  return costOf(from.length, to.length);
}
