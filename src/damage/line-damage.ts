// How damage turned one line into another.
import { REPLACEMENT } from '../text/codec';
import { isMisreading } from './misreadings';

export type Damage = 'question-marks' | 'replacement' | 'mojibake';

export interface LineDamage {
  damage: Damage;
  /** The index of the first character that differs. */
  index: number;
  /** The characters that became marks, and how many marks they became. */
  gone: string[];
  marks: number;
}

/** A run of characters that damage can touch or leave behind. */
export const TOUCHABLE_RUN = /(?:[^\0-\x7f]|\?)+/g;

/** How many marks a lost character becomes. It depends on the tool. */
const MARK_COUNTS: Record<string, (char: string) => number> = {
  oneACharacter: () => 1,
  oneAUtf16Unit: (char) => char.length,
  oneAUtf8Byte: (char) => Buffer.byteLength(char),
  oneACjkByte: () => 2,
};

function isMark(char: string): boolean {
  return char === '?' || char === REPLACEMENT;
}

/** Compares two lines that differ only in their runs. Nothing, unless damage explains them all. */
export function damageBetween(old: string, line: string): LineDamage | undefined {
  const oldRuns = old.match(TOUCHABLE_RUN) ?? [];
  const runs = line.match(TOUCHABLE_RUN) ?? [];
  const found: LineDamage = { damage: 'question-marks', index: 0, gone: [], marks: 0 };
  for (const [number, run] of runs.entries()) {
    const was = oldRuns[number] ?? '';
    if (was === run) continue;
    const gone = markedCharacters(was, run);
    if (gone) {
      for (const char of gone) found.gone.push(char);
      found.marks += [...run].length - [...was].length + gone.length;
      if (run.includes(REPLACEMENT)) found.damage = 'replacement';
    } else if (isMisreading(was, run)) {
      found.damage = 'mojibake';
    } else {
      return undefined;
    }
  }
  while (old[found.index] === line[found.index]) found.index++;
  return found;
}

/** The characters of a run that became marks, if that is all that happened to it. */
function markedCharacters(was: string, run: string): string[] | undefined {
  for (const marksFor of Object.values(MARK_COUNTS)) {
    const gone = markedBy(marksFor, was, run);
    if (gone) return gone;
  }
  return isLegacyReadAsUtf8(was, run) ? [...was] : undefined;
}

function markedBy(
  marksFor: (char: string) => number,
  was: string,
  run: string,
): string[] | undefined {
  const gone: string[] = [];
  let at = 0;
  for (const char of was) {
    if (run.startsWith(char, at)) {
      at += char.length;
      continue;
    }
    const due = marksFor(char);
    const marks = [...run.slice(at, at + due)].filter(isMark);
    if (isMark(char) || marks.length < due) return undefined;
    gone.push(char);
    at += due;
  }
  return at === run.length ? gone : undefined;
}

/**
 * A UTF-8 decoder may give one U+FFFD for several legacy bytes, and read a few pairs as letters.
 */
function isLegacyReadAsUtf8(was: string, run: string): boolean {
  const replaced = run.split(REPLACEMENT).length - 1;
  const isMostlyReplaced = replaced > run.length / 2;
  return isMostlyReplaced && run.length <= was.length * 2 && !was.includes(REPLACEMENT);
}
