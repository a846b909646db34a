// Lines that differ from their previous version only in that characters were destroyed.
import { groupBy } from '../list';
import { lines, wholeOf, withoutEnding, type Text } from '../text/blocks';
import { REPLACEMENT } from '../text/codec';
import { damageBetween, TOUCHABLE_RUN, type Damage, type LineDamage } from './line-damage';

export interface Loss {
  /** The offsets of the line, less its ending, and of its first damaged character. */
  start: number;
  end: number;
  at: number;
  damage: Damage;
  /** The line as it was, unless several old lines fit. */
  was: string | undefined;
}

interface Line {
  start: number;
  end: number;
  text: string;
  /** The line with one mark for each run of characters that damage can touch. */
  outline: string;
  outlineBefore: string;
}

/** A new line that is an old one, damaged. */
interface Match extends LineDamage {
  line: Line;
  was: string | undefined;
}

/** Lines of one outline are each compared with this many old ones at most. */
const MOST_RIVALS = 50;
/** One sign that became one question mark may be an edit. This many are not. */
const FEWEST_LOST_SIGNS = 2;

const QUESTION_MARK_OF_ANY_SCRIPT = /[？¿؟\u037e՞‽⁇⁈⁉﹖︖⸮❓❔፧]/;
const LETTER = /[\p{L}\p{M}]/u;
const ASCII_RUN = /[\0-\x7f]+/g;

export function lossesOf(previous: Text, current: Text): Loss[] {
  const before = touchableLines(previous);
  const now = touchableLines(current);
  const removed = onlyIn(before, now);
  const matches = [...onlyIn(now, before)].flatMap(([outline, added]) =>
    added.flatMap(
      (line, rank) => match(line, rank, added.length, removed.get(outline) ?? []) ?? [],
    ),
  );
  if (matches.length === 0) return [];

  const survivors = new Set(wholeOf(current).toString().replace(ASCII_RUN, ''));
  const suspects = matches.filter((one) => isSuspect(one, survivors));
  const lostSigns = suspects.flatMap(lostCharactersOf);
  if (!suspects.some(isProof) && lostSigns.length < FEWEST_LOST_SIGNS) return [];
  return suspects.map(lossOf).sort((a, b) => a.start - b.start);
}

/** Whether some line may have been damaged, where the previous version is not decoded yet. */
export function mayHaveLosses(previous: Text, current: Text): boolean {
  const startOf = ({ text }: Line) => text.split(TOUCHABLE_RUN, 1)[0];
  const starts = new Set(touchableLines(current).map(startOf));
  const legacyLines = touchableLines(previous).filter(({ text }) => text.includes(REPLACEMENT));
  return legacyLines.some((line) => starts.has(startOf(line)));
}

function touchableLines(text: Text): Line[] {
  const found: Line[] = [];
  let outlineBefore = '';
  for (const { offset, bytes } of lines(text)) {
    const body = withoutEnding(bytes);
    const line = body.toString();
    const outline = line.replace(TOUCHABLE_RUN, '?');
    if (outline.includes('?')) {
      found.push({ start: offset, end: offset + body.length, text: line, outline, outlineBefore });
    }
    outlineBefore = outline;
  }
  return found;
}

/** The lines that the other version lacks, by outline. */
function onlyIn(own: Line[], other: Line[]): Map<string, Line[]> {
  const known = new Set(other.map(({ text }) => text));
  const missing = own.filter(({ text }) => !known.has(text));
  return groupBy(missing, ({ outline }) => outline);
}

/** Finds the old line for the new one that has this rank among `count` of its outline. */
function match(line: Line, rank: number, count: number, olds: Line[]): Match | undefined {
  function compareWith(old: Line): Match | undefined {
    const damage = damageBetween(old.text, line.text);
    return damage && { ...damage, line, was: old.text };
  }
  const ofSameRank = olds.length === count ? olds[rank] : undefined;
  if (ofSameRank?.outlineBefore === line.outlineBefore) {
    const inPlace = compareWith(ofSameRank);
    if (inPlace) return inPlace;
  }

  const fits = olds.slice(0, MOST_RIVALS).flatMap((old) => compareWith(old) ?? []);
  const [first] = fits;
  if (!first) return undefined;
  // With more damaged lines than old ones, some are new, and nothing says which.
  const hasTriedAll = olds.length <= MOST_RIVALS && count <= olds.length;
  const isCertain = hasTriedAll && fits.every(({ was }) => was === first.was);
  return isCertain ? first : { ...first, was: undefined };
}

function lostCharactersOf({ gone }: Match): string[] {
  return gone.filter((char) => !QUESTION_MARK_OF_ANY_SCRIPT.test(char));
}

/** A tool that lacks a character loses it everywhere, so one that survives was edited away. */
function isSuspect(found: Match, survivors: Set<string>): boolean {
  if (found.damage !== 'question-marks') return true;
  return lostCharactersOf(found).length > 0 && !found.gone.some((char) => survivors.has(char));
}

/** Whether no writer would have made this change. */
function isProof(found: Match): boolean {
  if (found.damage !== 'question-marks' || found.marks > found.gone.length) return true;
  return lostCharactersOf(found).some((char) => LETTER.test(char));
}

function lossOf({ line: { start, end, text }, index, damage, was }: Match): Loss {
  return { start, end, at: start + Buffer.byteLength(text.slice(0, index)), damage, was };
}
