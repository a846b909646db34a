// What shows that a damaged word stands where an old one stood.
import { TOUCHABLE_RUN, type Line, type Word } from './versions';

export interface WordInLine {
  line: Line;
  word: Word;
}

const FEWEST_KNOWN_LETTERS = 2;
/** So many characters around a word must be as they were, with some on each side. */
const FEWEST_AROUND = 4;
const REACH = 40;
/** Only the start of a line that is longer than this tells which one it is. */
const LONGEST_COMPARED = 2000;

/** `M?ller` is matched to `Müller` by the letters that are left. */
export function hasKnownLetters({ text }: Word): boolean {
  const letters = text.replace(/[^A-Za-z]/g, '').length;
  return letters >= Math.max(FEWEST_KNOWN_LETTERS, text.length / 2);
}

/** What stands on each side of a word, from the word outwards, as damage would leave it. */
function sidesOf({ line: { text }, word }: WordInLine): { before: string[]; after: string[] } {
  const end = word.start + word.text.length;
  const outline = (stretch: string) => [...stretch.replace(TOUCHABLE_RUN, '?')];
  return {
    before: outline(text.slice(Math.max(0, word.start - REACH), word.start)).reverse(),
    after: outline(text.slice(end, end + REACH)),
  };
}

function sharedLength(old: string[], now: string[]): number {
  const differing = old.findIndex((char, index) => char !== now[index]);
  return differing < 0 ? old.length : differing;
}

export function hasSameSurroundings(old: WordInLine, now: WordInLine): boolean {
  const [was, is] = [sidesOf(old), sidesOf(now)];
  const before = sharedLength(was.before, is.before);
  const after = sharedLength(was.after, is.after);
  const touchesAlike =
    (before > 0 || was.before.length === 0) && (after > 0 || was.after.length === 0);
  const all = was.before.length + was.after.length;
  const ownLetters = now.word.text.replace(/[^A-Za-z]/g, '').length;
  if (all + ownLetters >= FEWEST_AROUND) {
    return touchesAlike && before + after + ownLetters >= FEWEST_AROUND;
  }
  // So little shows the place only if it is all that the line has now, too.
  const joined = (sides: typeof was) =>
    `${sides.before.join('').trim()}?${sides.after.join('').trim()}`;
  return joined(was) === joined(is);
}

export function asciiWordsOf({ text }: Line): string[] {
  return text.slice(0, LONGEST_COMPARED).match(/\w+/g) ?? [];
}

/** The share of an old line's ASCII words that a new one has. */
export function sharedShare(old: Line, line: Line): number {
  const own = new Set(asciiWordsOf(line));
  const words = asciiWordsOf(old);
  return words.length === 0 ? 1 : words.filter((word) => own.has(word)).length / words.length;
}
