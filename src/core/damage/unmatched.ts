import { countMatches } from '../detect/word-shapes';
import { groupBy, sum } from '../list';
import { repairOf } from './find-mojibake';
import { hasSuspectLine } from './suspect-lines';
import { once } from '../remember';
import { balanceOf, hasMark } from '../text/marks';
import { couldBeTyped, damageOfMarks, hitOfMarks } from './question-marks';
import {
  TOUCHABLE,
  touchableWordsIn,
  type Damage,
  type Hit,
  type Line,
  type Versions,
  type Word,
} from './versions';

// Damage that no old text fits, because it was typed since, or its line has changed too much.

/** `a ?? b`, `a ??= b` and `Really???` */
const TYPED_ROW = /^(?: \?\?[ =]|[^]?[A-Za-z]{2,}\?{2,3}(?![A-Za-z?]))/;
/** A lone mark is mostly code in `page.php?id=1`, `a?b:c`, `<?php` and `(?im)`. */
const TYPED_IN_WORD = /^[<(.]\?|[=:&]$/;

const inAnotherScript = once(() => /(?![\0-\u036f])\p{L}/u);

/** `??:??` and `????-??-??` stand for a time and a date. */
export const MASK = /\?[-:]\?/;

/** The words of a line that the previous version lacks, and whose marks nobody would type. */
function lostWordsIn(line: string, { oldWords }: Versions): Word[] {
  if (!hasMark(line)) return [];
  return touchableWordsIn(line).filter(({ start, text }) => {
    const inContext = (line.charAt(start - 1) || '^') + line.slice(start, start + text.length + 1);
    const isLost = text.includes('??')
      ? !TYPED_ROW.test(inContext)
      : !couldBeTyped(text) && !TYPED_IN_WORD.test(inContext);
    return (isLost || damageOfMarks(text) === 'replacement') && !oldWords().has(text);
  });
}

/** The first damage of these kinds in a line. */
export function traceIn(line: string, kinds: Set<Damage>, versions: Versions): Hit | undefined {
  const isMarked = (word: Word) => kinds.has(damageOfMarks(word.text));
  const word = lostWordsIn(line, versions).find(isMarked);
  if (word) return hitOfMarks(line, word, undefined);

  const mayBeGarbled = kinds.has('mojibake') && hasSuspectLine(Buffer.from(line));
  const words = mayBeGarbled ? touchableWordsIn(line).map(({ text }) => text) : [];
  const news = words.filter((text) => !versions.oldWords().has(text)).join(' ');
  const repair = news ? repairOf(news) : undefined;
  if (!repair || repair.needsCorroboration) return undefined;
  return { start: line.search(TOUCHABLE), end: line.length, damage: 'mojibake', was: undefined };
}

/** Counts first: the kinds of damage that entered a place of the file as characters left it. */
export function kindsByCount(versions: Versions): Set<Damage> {
  const kinds = new Set<Damage>();
  const removed = groupBy(versions.removed, ({ anchor }) => anchor);
  const joined = (all: Line[]) => all.map(({ text }) => text).join('\n');
  const places = Array.from(
    groupBy(versions.added, ({ anchor }) => anchor),
    ([anchor, added]) => ({ added, removed: removed.get(anchor) ?? [] }),
  );
  // The whole file is a place too, since a line may have moved.
  for (const { added, removed: gone } of [...places, versions]) {
    const { left } = balanceOf(joined(gone), joined(added));
    // A tool that has lost one word of a line leaves no other script there.
    const marked = added.filter(({ text }) => !inAnotherScript().test(text) && !MASK.test(text));
    const rows = marked.flatMap((line) => lostWordsIn(line.text, versions));
    const marks = sum(rows.map(({ text }) => countMatches(text, /\?(?=\?)|(?<=\?)\?/g)));
    if (left > 0 && marks >= left / 2) kinds.add('question-marks');

    const traced = left > 0 ? (['replacement', 'mojibake'] as const) : (['replacement'] as const);
    const sought = new Set(traced.filter((kind) => !kinds.has(kind)));
    const trace = added.map(({ text }) => traceIn(text, sought, versions)).find(Boolean);
    if (trace) kinds.add(trace.damage);
  }
  return kinds;
}
