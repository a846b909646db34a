// The two versions of a file, cut into the lines and words that the searches for losses compare.
import { isAscii } from 'node:buffer';
import { once } from '../remember';
import { lines, withoutEnding, type Block } from '../text/blocks';
import { BEYOND_ASCII } from '../text/bytes';
import { DISABLE_LINE } from '../text/disable-comments';
import { changedLines } from '../text/same-lines';

export type Damage =
  'question-marks' | 'replacement' | 'mojibake' | 'look-alikes' | 'yen-signs' | 'nothing';

export interface Line {
  /** Its offset in the text. */
  start: number;
  text: string;
  /** The text of the line before it. */
  textBefore: string;
  /** The nearest line above it in both versions. Those that share it were edited together. */
  anchor: string;
}

/** A damaged stretch of a line, by its indexes. */
export interface Hit {
  start: number;
  end: number;
  damage: Damage;
  /** What it was, unless more than one text fits. */
  was: string | undefined;
  /** A writer could have typed it, so it counts only beside other evidence. */
  isWeak?: boolean;
  /** A writer may well have typed it, so that evidence must be other damage in the file. */
  needsCorroboration?: boolean;
}

export interface Saving {
  /** The legacy encoding of the previous version, and that of this one. */
  savedIn: string | undefined;
  cameBackIn: string | undefined;
  /** The encoding that the previous version was taken to be in, where it became Unicode. */
  convertedAs: string | undefined;
  /** Whether the previous version may be damaged too, and is only a step on the way back. */
  isOnWayBack?: boolean | undefined;
}

export interface Versions {
  /** The lines beyond ASCII that only the previous version has, and all that only this one has. */
  removed: Line[];
  added: Line[];
  /** Those in ASCII too. */
  allRemoved: Line[];
  oldText: string;
  isNowAscii: boolean;
  /** The words of the previous version that damage can touch or could have left. */
  oldWords(): Set<string>;
  /** Whether the file still has a character somewhere. */
  stillHas(char: string): boolean;
}

/** A new line or word is compared with this many old ones that may fit, at most. */
export const MOST_RIVALS = 50;
/** A run of characters that damage can touch or leave behind. */
export const TOUCHABLE_RUN = /(?:[^\0-\x7f]|\?)+/g;
export const TOUCHABLE = /[^\0-\x7f]|\?/;
const ASCII_QUESTION = /^[A-Za-z]+\?+/;
const WORD = /[A-Za-z?\x80-\uffff]+/g;

/** A line less its indentation, with one mark for each run that damage can touch. */
export function outlineOf(line: string): string {
  return line.replace(TOUCHABLE_RUN, '?').trim();
}

export interface Word {
  start: number;
  text: string;
}

export function wordsIn(line: string): Word[] {
  return Array.from(line.matchAll(WORD), ({ 0: text, index: start }) => ({ start, text }));
}

export function touchableWordsIn(line: string): Word[] {
  return wordsIn(line).filter(({ text }) => TOUCHABLE.test(text));
}

/** A line that was only indented anew, or moved, is in both versions. */
export const bare = (line: string) => line.replace(/^[ \t]+/, '');
const LINE_BREAK = /\r*\n|\r/;

/** The lines of a block that are not among those of another version. */
function linesOnlyIn({ offset, bytes }: Block, other: string): Line[] {
  const known = new Set(other.split(LINE_BREAK).map(bare));
  const found: Line[] = [];
  let [textBefore, anchor] = ['', ''];
  for (const line of lines(() => [{ offset, bytes }])) {
    const text = withoutEnding(line.bytes).toString();
    if (!known.has(bare(text))) found.push({ start: line.offset, text, textBefore, anchor });
    else if (/\w/.test(text)) anchor = bare(text);
    textBefore = text;
  }
  return found;
}

/** In Korean, a particle may follow a real question mark with no space. */
function wordsAndPartsOf(line: string): string[] {
  return touchableWordsIn(line).flatMap(({ text }) => [
    text,
    ...(text.match(ASCII_QUESTION) ?? []),
  ]);
}

export function compareVersions(previous: Buffer, current: Buffer): Versions {
  const { before, after } = changedLines(previous, current);
  const [oldText, newText] = [previous.toString(), current.toString()];
  const survivors = once(() => new Set(newText));
  const allRemoved = linesOnlyIn(before, newText);
  return {
    allRemoved,
    isNowAscii: isAscii(current),
    removed: allRemoved.filter(({ text }) => BEYOND_ASCII.test(text)),
    added: linesOnlyIn(after, oldText).filter(({ text }) => !text.includes(DISABLE_LINE)),
    oldText,
    oldWords: once(() => new Set(oldText.split(LINE_BREAK).flatMap(wordsAndPartsOf))),
    stillHas: (char) => survivors().has(char),
  };
}
