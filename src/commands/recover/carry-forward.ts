import type { Loss } from '../../core/damage/find-losses';
import type { Damage } from '../../core/damage/versions';
import { groupBy } from '../../core/list';
import { once } from '../../core/remember';
import { lines } from '../../core/text/blocks';
import type { Profile } from '../../core/text/profile';
import { spliced } from '../../core/text/splice';

// Finds the lines of today's file that are the very ones that a commit damaged.

/** A line less its indentation and its ending, which later commits may have changed. */
export interface BareLine {
  offset: number;
  text: string;
}

export function bareLinesOf({ text }: Profile): BareLine[] {
  return Array.from(lines(text), ({ offset, bytes }) => {
    const line = bytes.toString();
    const bare = line.trim();
    const indent = Buffer.byteLength(line) - Buffer.byteLength(line.trimStart());
    return { offset: offset + (bare ? indent : 0), text: bare };
  });
}

/** What each loss would make of its line, by the index of that line. */
export function restoredLines(damaged: BareLine[], losses: Loss[]): Map<number, Restored> {
  const restored = new Map<number, Restored>();
  let index = 0;
  for (const { at, damage, repairs } of losses) {
    while ((damaged[index + 1]?.offset ?? Infinity) <= at) index++;
    const { offset = 0, text = '' } = damaged[index] ?? {};
    const line = () => [{ offset, bytes: Buffer.from(text) }];
    const isInside = repairs?.every(
      ({ start, end }) => start >= offset && end <= offset + Buffer.byteLength(text),
    );
    const was =
      repairs && isInside
        ? Buffer.concat([...spliced(line, repairs.values())]).toString()
        : undefined;
    restored.set(index, { damage, was });
  }
  return restored;
}

export interface Restored {
  damage: Damage;
  /** Nothing, where that is not certain. */
  was: string | undefined;
}

/** The same, by the index of each line today. Equal lines are told by their order or neighbours. */
export function carryForward(
  damaged: BareLine[],
  restored: Map<number, Restored>,
  today: BareLine[],
): Map<number, Restored> {
  const indexesOf = (all: BareLine[]) => groupBy(all.keys(), (index) => all[index]?.text);
  const [before, now] = [indexesOf(damaged), indexesOf(today)];
  const carried = new Map<number, Restored>();

  for (const text of new Set(Array.from(restored.keys(), (index) => damaged[index]?.text))) {
    const [olds = [], news = []] = [before.get(text), now.get(text)];
    const isAlike = (some: number[]) =>
      new Set(some.map((old) => restored.get(old)?.was)).size === 1;
    /** Makes a function that gives the old line with some neighbours, if those tell one. */
    function byNeighbours(steps: number[]): (index: number) => number | undefined {
      const keyIn = (all: BareLine[], index: number) =>
        steps.map((step) => all[index + step]?.text).join('\n');
      const groups = once(
        () =>
          new Map(
            [...groupBy(olds, (old) => keyIn(damaged, old))].filter(([, some]) => isAlike(some)),
          ),
      );
      return (index) => groups().get(keyIn(today, index))?.[0];
    }
    const [byBoth, byAbove, byBelow] = [
      byNeighbours([-1, 1]),
      byNeighbours([-1]),
      byNeighbours([1]),
    ];
    function byEither(index: number): number | undefined {
      const some = [byAbove(index) ?? [], byBelow(index) ?? []].flat();
      return isAlike(some) ? some[0] : undefined;
    }
    const anyOld = olds.length >= news.length && isAlike(olds) ? olds[0] : undefined;
    news.forEach((index, rank) => {
      const ofSameRank = olds.length === news.length ? olds[rank] : undefined;
      const old = anyOld ?? byBoth(index) ?? ofSameRank ?? byEither(index);
      const line = old === undefined ? undefined : restored.get(old);
      if (line) carried.set(index, line);
    });
  }
  return carried;
}
