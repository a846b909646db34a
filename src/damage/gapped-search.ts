// Finds bytes with gaps in them in the previous version. A decoder that meets a pair which it
// cannot read leaves one mark for one byte or two, and the second may be the space or quote that
// follows.
import { remember } from '../remember';
import { asUtf8, type Pieces } from './written-back';

/** Pieces are tried at this many places at most. */
const MOST_PLACES = 400;
const HIGH_RUN = /[\x80-\xff]+/g;
/**
 * How many characters after a match are compared, to tell whether the last gap took one of them.
 */
const CONTEXT = 12;

export interface Found {
  /** Nothing, where more than one text fits. */
  was: string | undefined;
}

/** `before` and `after` are what stands around the pieces in their line. */
export type GappedSearch = (pieces: Pieces, before: string, after: string) => Found | undefined;

interface Match {
  text: string;
  /** How much of the ASCII around it is the same in both versions. */
  context: number;
}

/** Only the runs that the new version has lost are searched. */
export function gappedSearchIn(oldText: string, lostRuns: Set<string>): GappedSearch {
  const old = Buffer.from(oldText).toString('latin1');
  const startsByPair = new Map<string, number[]>();
  const lost = new Set(Array.from(lostRuns, (run) => Buffer.from(run).toString('latin1')));
  const seen = new Set<string>();
  for (const { 0: run, index } of old.matchAll(HIGH_RUN)) {
    const inContext = old.slice(Math.max(0, index - 1), index + run.length + CONTEXT);
    if (!lost.has(run) || seen.has(inContext)) continue;
    seen.add(inContext);
    for (const pair of pairsOf(old.slice(index, index + run.length + 1))) {
      remember(startsByPair, pair, () => []).push(index);
    }
  }

  return (pieces, before, after) => {
    const matches = startsToTry(pieces, startsByPair).flatMap((start) =>
      endsOf(old, start, pieces).flatMap((end) => matchAt(old, start, end, before, after) ?? []),
    );
    const [best, ...rest] = matches.sort((a, b) => b.context - a.context);
    if (!best) return undefined;
    const hasRival = rest.some(
      ({ text, context }) => text !== best.text && context === best.context,
    );
    return { was: hasRival ? undefined : best.text };
  };
}

function pairsOf(bytes: string): Set<string> {
  const pairs = new Set<string>();
  for (let index = 0; index + 1 < bytes.length; index++) pairs.add(bytes.slice(index, index + 2));
  return pairs;
}

/** The first pair lies in the first old run, unless a gap took a space. So a few are tried. */
const PAIRS_TRIED = 3;

function startsToTry(pieces: Pieces, startsByPair: Map<string, number[]>): number[] {
  const pairs = pieces.flatMap((piece) => [...pairsOf(piece.slice(0, PAIRS_TRIED + 1))]);
  const [first = [], ...others] = pairs
    .slice(0, PAIRS_TRIED)
    .map((pair) => startsByPair.get(pair) ?? []);
  if (first.length <= MOST_PLACES) return first;
  const fewest = others.reduce((a, b) => (b.length < a.length ? b : a), first);
  return fewest.slice(0, MOST_PLACES);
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
  let context = 0;
  while (context < CONTEXT && following.charAt(context) === `${after}\n`[context]) context++;
  const precededAlike = before.at(-1) === old[start - 1];
  // A CR is the newline rule's to bring back.
  return { text: text.replace(/\r$/, ''), context: context * 2 + Number(precededAlike) };
}
