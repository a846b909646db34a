import { sum } from '../list';

/** A stretch of a line, by its indexes, and what it was before it was misread. */
export interface Repair {
  start: number;
  end: number;
  text: string;
  misreadAs: string;
  /** Bytes are gone, or the text is not certain, so it is only shown. */
  isLossy?: boolean;
  /** It may be sound text, unless another line of its file was misread in the same way. */
  needsCorroboration?: boolean;
}

export function withRepairs(
  line: string,
  repairs: Pick<Repair, 'start' | 'end' | 'text'>[],
): string {
  let repaired = '';
  let copied = 0;
  for (const { start, end, text } of repairs) {
    repaired += line.slice(copied, start) + text;
    copied = end;
  }
  return repaired + line.slice(copied);
}

/** The one stretch in which a line differs from what it was. */
export function differingStretch(
  line: string,
  was: string,
): Pick<Repair, 'start' | 'end' | 'text'> {
  let start = 0;
  while (start < line.length && line[start] === was[start]) start++;
  let tail = 0;
  const longestTail = Math.min(line.length, was.length) - start;
  while (tail < longestTail && line.at(-1 - tail) === was.at(-1 - tail)) tail++;
  return { start, end: line.length - tail, text: was.slice(start, was.length - tail) };
}

/** Of the repairs that each of some encodings gives, the first that explain the most of a line. */
export function widestOf(byEncoding: Repair[][]): Repair[] {
  const covered = (repairs: Repair[]) => sum(repairs.map(({ start, end }) => end - start));
  return byEncoding.reduce((a, b) => (covered(b) > covered(a) ? b : a));
}
