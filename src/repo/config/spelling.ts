const LONGEST_WORD = 60;
/** A slip of the fingers changes at most this many letters, and leaves most of the word. */
const MOST_CHANGES = 2;
/** More valid words than this are not listed. */
const MOST_LISTED = 15;

/** Says that a word is not known, and offers the valid one of which it may be a slip. */
export function describeUnknown(noun: string, word: string, valid: readonly string[]): string {
  const short = word.slice(0, LONGEST_WORD);
  const unknown = `unknown ${noun} "${short}".`;
  const meant = meantBy(short.toLowerCase(), valid);
  if (meant) return `${unknown} Did you mean "${meant}"?`;
  return valid.length > MOST_LISTED ? unknown : `${unknown} Write one of: ${valid.join(', ')}.`;
}

function meantBy(word: string, valid: readonly string[]): string | undefined {
  const { closest, distance } =
    require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const lettersOf = (text: string) => [...text].sort().join('');
  const withSwappedKeys = valid.filter((other) => lettersOf(other) === lettersOf(word));
  const nearest = closest(word, withSwappedKeys.length > 0 ? withSwappedKeys : valid);
  const changes = distance(word, nearest);
  const leavesMost = withSwappedKeys.length > 0 || changes * 2 < word.replace(/^-+/, '').length;
  return changes <= MOST_CHANGES && leavesMost ? nearest : undefined;
}
