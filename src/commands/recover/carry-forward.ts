import { groupBy } from '../../core/list';
import type { Loss } from '../../core/damage/find-losses';
import type { Damage } from '../../core/damage/versions';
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
    const bare = line.replace(/^[ \t]+|[ \t\r\n]+$/g, '');
    return { offset: offset + Math.max(0, line.indexOf(bare)), text: bare };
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
    const was = repairs && Buffer.concat([...spliced(line, repairs.values())]).toString();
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
    news.forEach((index, rank) => {
      const hasNeighbour = (old: number, step: number) =>
        damaged[old + step]?.text === today[index + step]?.text;
      const ways = [
        olds.length >= news.length ? olds : [],
        olds.filter((old) => hasNeighbour(old, -1) && hasNeighbour(old, 1)),
        olds.length === news.length ? olds.slice(rank, rank + 1) : [],
        olds.filter((old) => hasNeighbour(old, -1) || hasNeighbour(old, 1)),
      ];
      const [old] = ways.find(isAlike) ?? [];
      const line = old === undefined ? undefined : restored.get(old);
      if (line) carried.set(index, line);
    });
  }
  return carried;
}
