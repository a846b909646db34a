// Lines that differ from their previous version only in that characters were destroyed.
import { bytesOf, lines, withoutEnding, type Text } from './blocks';
import { REPLACEMENT } from './codec';
import { isMisreading } from './misreadings';

/** Both versions are held in memory to be compared. */
export const COMPARE_LIMIT = 8 << 20;

export type Damage = 'question-marks' | 'replacement' | 'mojibake';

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
  /** The line with each run of characters that damage can touch replaced by one mark. */
  outline: string;
  /** The outline of the line before. */
  after: string;
}

interface Change {
  damage: Damage;
  index: number;
  /** The characters that became question marks, and how many marks they became. */
  gone: string[];
  marks: number;
}

const RUN = /(?:[^\0-\x7f]|\?)+/g;
const QUESTION_MARKS = /[？¿؟\u037e՞‽⁇⁈⁉﹖︖⸮❓❔፧]/;
/** Lines alike but for their characters are each compared with this many old ones at most. */
const MOST_RIVALS = 50;

function touchableLines(text: Text): Line[] {
  const found: Line[] = [];
  let after = '';
  for (const { offset, bytes } of lines(text)) {
    const body = withoutEnding(bytes);
    const line = body.toString();
    const outline = line.replace(RUN, '?');
    if (outline.includes('?'))
      found.push({ start: offset, end: offset + body.length, text: line, outline, after });
    after = outline;
  }
  return found;
}

/** The lines that the other version lacks, by outline. */
function onlyIn(own: Line[], other: Line[]): Map<string, Line[]> {
  const known = new Set(other.map(({ text }) => text));
  const groups = new Map<string, Line[]>();
  for (const line of own)
    if (!known.has(line.text))
      (groups.get(line.outline) ?? groups.set(line.outline, []).get(line.outline)!).push(line);
  return groups;
}

/** Whether some line may have been damaged, where the previous version's bytes are not decoded yet. */
export function mayHaveLosses(previous: Text, current: Text): boolean {
  const now = touchableLines(current);
  const outlines = new Set(now.map(({ text }) => text.split(RUN, 1)[0]));
  return touchableLines(previous).some(
    ({ text }) => text.includes(REPLACEMENT) && outlines.has(text.split(RUN, 1)[0]),
  );
}

export function lossesOf(previous: Text, current: Text): Loss[] {
  const [before, now] = [touchableLines(previous), touchableLines(current)];
  const gone = onlyIn(before, now);
  const matches = [...onlyIn(now, before)].flatMap(([outline, group]) =>
    group.flatMap((line, rank) => match(line, gone.get(outline) ?? [], rank, group.length)),
  );
  if (matches.length === 0) return [];

  const survivors = new Set(
    Buffer.concat([...bytesOf(current)])
      .toString()
      .replace(/[\0-\x7f]+/g, ''),
  );
  const counted = (change: Change) => change.gone.filter((char) => !QUESTION_MARKS.test(char));
  const suspects = matches.filter(
    ({ change }) =>
      change.damage !== 'question-marks' ||
      (counted(change).length > 0 && !change.gone.some((char) => survivors.has(char))),
  );
  // One sign that became one question mark may be an edit. A letter, or more than one, is not.
  const isProof = ({ change }: (typeof suspects)[number]) =>
    change.damage !== 'question-marks' ||
    change.marks > change.gone.length ||
    counted(change).some((char) => /[\p{L}\p{M}]/u.test(char));
  if (!suspects.some(isProof) && suspects.flatMap(({ change }) => counted(change)).length < 2)
    return [];
  return suspects
    .map(({ line, change, was }) => ({
      start: line.start,
      end: line.end,
      at: line.start + Buffer.byteLength(line.text.slice(0, change.index)),
      damage: change.damage,
      was,
    }))
    .sort((a, b) => a.start - b.start);
}

function match(
  line: Line,
  olds: Line[],
  rank: number,
  count: number,
): { line: Line; change: Change; was: string | undefined }[] {
  const inPlace =
    olds.length === count && olds[rank]!.after === line.after ? olds[rank]! : undefined;
  const changeInPlace = inPlace && changeOf(inPlace.text, line.text);
  if (changeInPlace) return [{ line, change: changeInPlace, was: inPlace.text }];
  const fits = olds.slice(0, MOST_RIVALS).flatMap((old) => {
    const change = changeOf(old.text, line.text);
    return change ? [{ change, was: old.text }] : [];
  });
  if (fits.length === 0) return [];
  // With more damaged lines than old ones, some are new, and nothing says which.
  const isCertain =
    olds.length <= MOST_RIVALS &&
    count <= olds.length &&
    fits.every(({ was }) => was === fits[0]!.was);
  return [{ line, change: fits[0]!.change, was: isCertain ? fits[0]!.was : undefined }];
}

/** How a line became another of the same outline, if damage explains every difference. */
function changeOf(old: string, line: string): Change | undefined {
  const oldRuns = old.match(RUN)!;
  const change: Change = { damage: 'question-marks', index: 0, gone: [], marks: 0 };
  for (const [number, run] of line.match(RUN)!.entries()) {
    const was = oldRuns[number]!;
    if (was === run) continue;
    const marked = markedCharacters(was, run);
    if (marked) {
      for (const char of marked) change.gone.push(char);
      change.marks += [...run].length - [...was].length + marked.length;
    }
    if (marked ? run.includes(REPLACEMENT) : isMisreading(was, run))
      change.damage = marked ? 'replacement' : 'mojibake';
    else if (!marked) return undefined;
  }
  while (old[change.index] === line[change.index]) change.index++;
  return change;
}

/** The characters of a run that became marks: one each, one for each UTF-16 unit, or one for each byte. */
function markedCharacters(was: string, run: string): string[] | undefined {
  const isMark = (char: string | undefined) => char === '?' || char === REPLACEMENT;
  for (const width of [
    () => 1,
    (char: string) => char.length,
    (char: string) => Buffer.byteLength(char),
    () => 2,
  ]) {
    const gone: string[] = [];
    let at = 0;
    for (const char of was) {
      if (run.startsWith(char, at)) {
        at += char.length;
        continue;
      }
      const becameMarks =
        !isMark(char) && [...run.slice(at, at + width(char))].filter(isMark).length === width(char);
      at += becameMarks ? width(char) : Infinity;
      gone.push(char);
    }
    if (at === run.length) return gone;
  }
  // A UTF-8 decoder may give one U+FFFD for several legacy bytes, and read a few pairs as letters.
  const replaced = run.split(REPLACEMENT).length - 1;
  return replaced * 2 > run.length && run.length <= was.length * 2 && !was.includes(REPLACEMENT)
    ? [...was]
    : undefined;
}
