// Lines that differ from an old one only in that characters became marks. The rest of the line
// tells which old one it is, even where many words would fit.
import { groupBy } from '../list';
import { hasMark } from '../text/marks';
import { charactersLost, hitOfMarks } from './question-marks';
import {
  type Hit,
  type Line,
  MOST_RIVALS,
  outlineOf,
  type Saving,
  touchableWordsIn,
  type Versions,
} from './versions';

export function lineHits(versions: Versions, lines: Line[], { savedIn }: Saving): Map<Line, Hit[]> {
  const byOutline = (all: Line[]) => groupBy(all, ({ text }) => outlineOf(text));
  const removed = byOutline(versions.removed);
  const hits = new Map<Line, Hit[]>();
  for (const [outline, added] of byOutline(lines.filter(({ text }) => hasMark(text)))) {
    const olds = removed.get(outline) ?? [];
    added.forEach((line, rank) => {
      const ofSameRank = olds.length === added.length ? olds[rank] : undefined;
      const own = match(line, ofSameRank, olds, added.length, savedIn);
      if (own) hits.set(line, own);
    });
  }
  return hits;
}

/** `count` is the number of new lines with this outline. */
function match(
  line: Line,
  ofSameRank: Line | undefined,
  olds: Line[],
  count: number,
  savedIn: string | undefined,
): Hit[] | undefined {
  if (ofSameRank && outlineOf(ofSameRank.textBefore) === outlineOf(line.textBefore)) {
    const inPlace = hitsBetween(ofSameRank.text, line.text, savedIn);
    if (inPlace) return inPlace;
  }
  const fits = olds.slice(0, MOST_RIVALS).map((old) => hitsBetween(old.text, line.text, savedIn));
  const [first, ...others] = fits.filter((fit) => fit !== undefined);
  if (!first) return undefined;
  // With more damaged lines than old ones, some are new, and nothing says which.
  const hasTriedAll = olds.length <= MOST_RIVALS && count <= olds.length;
  const restored = (fit: Hit[]) => fit.map(({ was }) => was).join('\n');
  const isCertain = hasTriedAll && others.every((fit) => restored(fit) === restored(first));
  return isCertain ? first : first.map((hit) => ({ ...hit, was: undefined }));
}

function hitsBetween(old: string, line: string, savedIn: string | undefined): Hit[] | undefined {
  const oldWords = touchableWordsIn(old);
  const hits: Hit[] = [];
  for (const [number, { start, text }] of touchableWordsIn(line).entries()) {
    const was = oldWords[number]?.text ?? '';
    if (was === text) continue;
    if (!charactersLost(was, text, savedIn)) return undefined;
    hits.push(hitOfMarks(line, { start, text }, was));
  }
  return hits;
}
