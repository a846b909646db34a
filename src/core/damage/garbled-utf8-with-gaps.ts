// Finds bytes with gaps in them in the previous version. A decoder that meets a pair which it
// cannot read leaves one mark for one byte or two, and the second may be the quote that follows.
import { asUtf8, type Pieces } from './original-bytes';
import { remember } from '../remember';

/** Pieces are tried at this many places at most. */
const MOST_PLACES = 400;
const MOST_NEAR = 16;
const FIRST_BYTES = /[\x80-\xff]{2,24}|[\x80-\xff]./;
const HIGH_RUN = /[\x80-\xff]+/g;
/** So many characters after a match tell whether the last gap took one of them. */
export const CONTEXT = 12;

export interface Found {
  /** Nothing, where more than one text fits. */
  was: string | undefined;
  /** Whether the same text stands after it in both versions. */
  goesOn: boolean;
}

/** `before` and `after` are what stands around the pieces in their line. */
export type GappedSearch = (pieces: Pieces, before: string, after: string) => Found | undefined;

/** So many equal characters after a match show that the line goes on as it did. */
const FEWEST_FOLLOWING = 3;
/** Gaps may have taken this many whole runs before the first bytes that are left. */
const MOST_LOST_RUNS = 6;

interface Match {
  text: string;
  /** How many characters after it are the same in both versions, and whether the one before is. */
  following: number;
  isPrecededAlike: boolean;
}

function scoreOf({ following, isPrecededAlike }: Match): number {
  return following * 2 + Number(isPrecededAlike);
}

/** Only the runs that the new version has lost are searched. */
export function gappedSearchIn(oldText: string, lostRuns: Set<string>): GappedSearch {
  const old = Buffer.from(oldText).toString('latin1');
  const runStarts: number[] = [];
  const runsByPair = new Map<string, number[]>();
  const lost = new Set(Array.from(lostRuns, (run) => Buffer.from(run).toString('latin1')));
  const seen = new Set<string>();
  for (const { 0: run, index } of old.matchAll(HIGH_RUN)) {
    runStarts.push(index);
    const inContext = old.slice(Math.max(0, index - 1), index + run.length + CONTEXT);
    if (!lost.has(run) || seen.has(inContext)) continue;
    seen.add(inContext);
    for (const pair of pairsOf(old.slice(index, index + run.length + 1))) {
      remember(runsByPair, pair, () => []).push(runStarts.length - 1);
    }
  }

  let next = 0;
  return (pieces, before, after) => {
    const matchesIn = (runs: number[]) =>
      runs.flatMap((run) => {
        const start = runStarts[run];
        const ends = start === undefined ? [] : endsOf(old, start, pieces);
        return ends
          .flatMap((end) => matchAt(old, start ?? 0, end, before, after) ?? [])
          .map((match) => ({ run, ...match }));
      });
    // Damage keeps the order of the text, so among many places the next few are tried first.
    const runs = runsToTry(pieces, runsByPair);
    const nearest =
      runs.length > MOST_NEAR ? Array.from({ length: MOST_NEAR }, (_, step) => next + step) : [];
    const near = matchesIn(nearest).filter(
      ({ following }) => following >= Math.min(CONTEXT, after.length + 1),
    );
    const matches = near.length > 0 ? near : matchesIn(runs);
    const [best, ...rest] = matches.sort((a, b) => scoreOf(b) - scoreOf(a));
    if (!best) return undefined;
    next = best.run;
    const hasRival = rest.some(
      (other) => other.text !== best.text && scoreOf(other) === scoreOf(best),
    );
    const goesOn = best.following >= Math.min(FEWEST_FOLLOWING, after.length + 1);
    return { was: hasRival ? undefined : best.text, goesOn };
  };
}

function pairsOf(bytes: string): Set<string> {
  const pairs = new Set<string>();
  for (let index = 0; index + 1 < bytes.length; index++) pairs.add(bytes.slice(index, index + 2));
  return pairs;
}

/** The runs at which the pieces may start, by the rarest pair of their first bytes. */
function runsToTry(pieces: Pieces, runsByPair: Map<string, number[]>): number[] {
  const number = pieces.findIndex((piece) => FIRST_BYTES.test(piece));
  const [bytes = ''] = FIRST_BYTES.exec(pieces[number] ?? '') ?? [];
  const lists = Array.from(pairsOf(bytes), (pair) => runsByPair.get(pair) ?? []);
  const [rarest = []] = lists.sort((a, b) => a.length - b.length);
  const runs = rarest.slice(0, MOST_PLACES);
  if (number === 0) return runs;
  const withEarlier = (run: number) =>
    Array.from({ length: MOST_LOST_RUNS + 1 }, (_, back) => run - back);
  return [...new Set(runs.flatMap(withEarlier))];
}

/** Each place where the pieces can end, if they start here. */
function endsOf(old: string, start: number, pieces: Pieces): number[] {
  let positions = [start];
  for (const [number, piece] of pieces.entries()) {
    const starts =
      number === 0 ? positions : [...new Set(positions.flatMap((at) => afterGap(old, at)))];
    positions = starts.filter((at) => old.startsWith(piece, at)).map((at) => at + piece.length);
    if (positions.length === 0) break;
  }
  return positions;
}

function afterGap(old: string, at: number): number[] {
  if (old[at] === '?') return [at + 1];
  return old.charAt(at) >= '\x80' ? [at + 1, at + 2].filter((end) => end <= old.length) : [];
}

function matchAt(
  old: string,
  start: number,
  end: number,
  before: string,
  after: string,
): Match | undefined {
  const endsInsideRun = old.charAt(end - 1) >= '\x80' && old.charAt(end) >= '\x80';
  const text = endsInsideRun ? undefined : asUtf8(old.slice(start, end));
  if (text === undefined) return undefined;
  const following = old.slice(end, end + CONTEXT).replace(/\r/g, '');
  let same = 0;
  while (same < CONTEXT && following.charAt(same) === `${after}\n`[same]) same++;
  // A gap has taken a line break only if the next line goes on here as it did, up to its damage.
  const wordDiffers = /\w/.test(following.charAt(same)) && /\w/.test(after.charAt(same));
  if (text.endsWith('\n') && (same < FEWEST_FOLLOWING || wordDiffers)) return undefined;
  // A CR is the newline rule's to bring back.
  const isPrecededAlike = (before || '\n') === (old[start - 1] ?? '\n');
  return { text: text.replace(/\r$/, ''), following: same, isPrecededAlike };
}
