// Finds the characters of a file's previous version that a tool has destroyed.
import { assess } from '../detect/oddness';
import { countMatches } from '../detect/word-shapes';
import { isNonEmpty, sampleEvenly, sum, type NonEmpty } from '../list';
import { BEYOND_ASCII } from '../text/bytes';
import { REPLACEMENT } from '../text/codec';
import { hasMark, mayHaveLost, withPlainMarks } from '../text/marks';
import type { Splice } from '../text/splice';
import { misreadRunHits } from './garbled-utf8';
import { knownDamageHits, mayLeaveNoMark } from './known-damages';
import { lookAlikeHits } from './look-alikes';
import { QUESTION_MARK_OF_ANY_SCRIPT } from './question-marks';
import { wordHits } from './question-marks-in-edited-line';
import { lineHits } from './question-marks-in-same-line';
import { differingStretch, withRepairs } from './repair';
import { hasSuspectLine } from './suspect-lines';
import { kindsByCount, traceIn } from './unmatched';
import {
  compareVersions,
  TOUCHABLE,
  type Damage,
  type Hit,
  type Line,
  type Saving,
  type Versions,
} from './versions';
import { misreadLegacyHits } from './wrong-code-page';

/** The damage on one line. */
export interface Loss {
  /** The offsets of its first damaged character, and of the end of its last damaged word. */
  at: number;
  end: number;
  damage: Damage;
  /** What restores the line, unless more than one text fits somewhere. */
  repairs: Splice[] | undefined;
  /** The line as it is, and as those would leave it. Of a very long one, the changed part. */
  line: string;
  restored: string;
  /** Whether a word has left nothing but marks, so that its author may have typed another. */
  isByPlace: boolean;
}

/** This many question marks in the places of one line's characters are no edit. */
const FEWEST_SURE_MARKS = 4;

/** Lines that do not look garbled are searched for that only if one of this many is. */
const LINES_TRIED = 64;
/** One line may read this much worse by chance, among lines that read better. */
const WORSE_BY_CHANCE = 2;

type HitsByLine = Map<Line, Hit[]>;

interface Search {
  /** Whether it takes a line in which an earlier search has found these. */
  takes(line: Line, found: Hit[]): boolean;
  find(versions: Versions, lines: Line[], saving: Saving): HitsByLine;
  isSlow?: true;
}

const isUnexplained: Search['takes'] = (_, found) => found.length === 0;
const keepsMarks: Search['takes'] = (line, found) => {
  if (found.length === 0) return true;
  const removals = found.map(({ start, end }) => ({ start, end, text: '' }));
  const rest = withRepairs(line.text, removals);
  return line.text.includes(REPLACEMENT) && mayBeGarbled(line, found) && hasMark(rest);
};
const mayBeGarbled: Search['takes'] = ({ text }, found) =>
  BEYOND_ASCII.test(text) && found.every(({ damage }) => damage === 'mojibake');

/** Each is surer than the next, which therefore gets only what is left of a line. */
const SEARCHES: Search[] = [
  { takes: isUnexplained, find: knownDamageHits },
  { takes: isUnexplained, find: lineHits },
  { takes: mayBeGarbled, find: misreadLegacyHits, isSlow: true },
  { takes: mayBeGarbled, find: misreadRunHits, isSlow: true },
  { takes: keepsMarks, find: wordHits },
];

export function lossesOf(previous: Buffer, current: Buffer, saving: Saving): Loss[] {
  const mayBeMarked = saving.cameBackIn !== undefined || mayHaveLost(previous, current);
  if (!mayBeMarked && !mayLeaveNoMark(previous, current, saving)) return [];
  const versions = compareVersions(previous, current);
  if (versions.allRemoved.length === 0) return [];

  const found: HitsByLine = new Map();
  const isWhole = new Set<Line>();
  for (const { takes, find, isSlow } of SEARCHES) {
    const lines = versions.added.filter(
      (line) => !isWhole.has(line) && takes(line, found.get(line) ?? []),
    );
    const isWorthIt =
      !isSlow || lines.length <= LINES_TRIED || hasAny(find(versions, likeliest(lines), saving));
    if (isWorthIt && lines.length > 0) addHits(found, find(versions, lines, saving));
    if (find !== knownDamageHits) continue;
    for (const [line, hits] of found) {
      if (!hasMark(restoredLine(line.text, hits))) isWhole.add(line);
    }
  }
  for (const line of linesThatWereRepaired(found)) found.delete(line);

  const hits = withLookAlikes(found, versions, saving);
  const proven = new Set([...hits.values()].flatMap((own) => own.map(({ damage }) => damage)));
  if (proven.has('look-alikes')) proven.add('question-marks');
  const kinds = proven.size > 0 ? proven : kindsByCount(versions);
  // One proof serves the file: the same marks on any other new line are damage too.
  return versions.added.flatMap((line) => {
    const own = hits.get(line) ?? [traceIn(line.text, kinds, versions) ?? []].flat();
    return isNonEmpty(own) ? lossOf(line, own, (text) => traceIn(text, kinds, versions)) : [];
  });
}

function hasAny(found: HitsByLine): boolean {
  return [...found.values()].some(isNonEmpty);
}

function likeliest(lines: Line[]): Line[] {
  const suspects = lines.filter(({ text }) => hasSuspectLine(Buffer.from(text)));
  return [...sampleEvenly(suspects, LINES_TRIED), ...sampleEvenly(lines, LINES_TRIED)];
}

/** Look-alikes may be meant. They count beside other damage, and make a doubtful mark count too. */
function withLookAlikes(found: HitsByLine, versions: Versions, { cameBackIn }: Saving): HitsByLine {
  const sure = believed(found, versions);
  const isExplained = (line: Line) => sure.has(line) && !/[A-Za-z]/.test(line.text);
  const isWorthIt = cameBackIn || sure.size > 0 || versions.added.some(({ text }) => hasMark(text));
  const lines = isWorthIt ? versions.added.filter((line) => !isExplained(line)) : [];
  const hits: HitsByLine = new Map();
  addHits(hits, lookAlikeHits(versions, lines, cameBackIn));

  const holdsMark = ([{ text }, own]: [Line, Hit[]]) =>
    own.some(({ start, end, was = '?' }) => hasMark(text.slice(start, end)) && !hasMark(was));
  if (hits.size === 0) return sure;
  const doubtful = believed(found, versions, true);
  const isProven = cameBackIn || sure.size > 0 || doubtful.size > 0 || [...hits].some(holdsMark);
  if (!isProven) return sure;
  addHits(hits, doubtful);
  return hits;
}

/** Garbled text and its repair differ just as text and its damage do. The repair reads better. */
function linesThatWereRepaired(found: HitsByLine): Line[] {
  const oddnessOf = (text: string) => assess(text, 'utf-8').oddness;
  const garbled = [...found].filter(([, hits]) => hits.some(({ damage }) => damage === 'mojibake'));
  const harmOf = ([{ text }, hits]: [Line, Hit[]]) =>
    oddnessOf(restoredLine(text, hits)) - oddnessOf(text);
  const harms = sampleEvenly(garbled, LINES_TRIED).map(harmOf);
  if (sum(harms) > 0) return garbled.map(([line]) => line);
  const hasRepairs = harms.some((harm) => harm > WORSE_BY_CHANCE);
  return hasRepairs
    ? garbled.filter((one) => harmOf(one) > WORSE_BY_CHANCE).map(([line]) => line)
    : [];
}

/** A hit whose old text is not known stays as it is. */
function restoredLine(line: string, hits: Hit[]): string {
  const known = hits.flatMap(({ start, end, was }) =>
    was === undefined ? [] : { start, end, text: was },
  );
  return withRepairs(line, known);
}

/** Adds the hits that overlap no earlier one. Those of each line stay in order. */
function addHits(found: HitsByLine, more: HitsByLine): void {
  for (const [line, hits] of more) {
    const earlier = found.get(line) ?? [];
    let next = 0;
    const free = hits.filter(({ start, end }) => {
      while ((earlier[next]?.end ?? Infinity) <= start) next++;
      return end <= (earlier[next]?.start ?? Infinity);
    });
    const all = [...earlier, ...free].sort((a, b) => a.start - b.start);
    if (all.length > 0) found.set(line, all);
  }
}

/** A real question mark does not stand between two words of one sentence. */
function isInSentence({ text }: Line, { start, end, was, needsCorroboration }: Hit): boolean {
  if (was === undefined || needsCorroboration) return false;
  return /^[A-Za-z]{2,}\? [a-z]{2}/.test(text.slice(start, end + ' ab'.length));
}

/** The characters that a hit has lost, as far as they are known. */
function goneIn({ text }: Line, { start, end, was = '' }: Hit): string[] {
  const now = text.slice(start, end);
  return [...was].filter(
    (char) => char >= '\x80' && !now.includes(char) && !QUESTION_MARK_OF_ANY_SCRIPT.test(char),
  );
}

/**
 * A weak hit counts on a line with a strong one. Elsewhere its characters must be gone from the
 * whole file, since a tool that lacks a character loses it everywhere.
 */
function believed(found: HitsByLine, { stillHas }: Versions, isProven = false): HitsByLine {
  const suspects: HitsByLine = new Map();
  let hasProof = isProven;
  for (const [line, hits] of found) {
    const marks = sum(
      hits.map(({ start, end }) => countMatches(line.text.slice(start, end), /\?/g)),
    );
    const isDamaged =
      hits.some((hit) => !hit.isWeak || isInSentence(line, hit)) ||
      (marks >= FEWEST_SURE_MARKS && hits.every(({ was }) => was));
    const gone = hits.flatMap((hit) => goneIn(line, hit));
    const isLost = gone.length > 0 && !gone.some(stillHas);
    const standsAlone = ({ damage, needsCorroboration }: Hit) =>
      damage !== 'mojibake' && !needsCorroboration;
    hasProof ||= isDamaged || (isLost && hits.some(standsAlone));
    const isOpen = hits.some(({ was, damage }) => was === undefined || damage === 'mojibake');
    if (isDamaged || isLost || isOpen) suspects.set(line, hits);
  }
  return hasProof ? suspects : new Map();
}

function isByPlace(line: string, { start, end, was = '', damage }: Hit): boolean {
  if (damage === 'nothing') return true;
  const isOnlyMarks = /^[?\ufffd]+$/.test(withPlainMarks(line.slice(start, end)));
  return isOnlyMarks && [...was].length > 1;
}

/** What was typed and destroyed within one commit is in no version, and leaves its `trace`. */
function lossOf(line: Line, hits: NonEmpty<Hit>, trace: (text: string) => Hit | undefined): Loss {
  const { start: offset, text } = line;
  const offsetOf = (index: number) => offset + Buffer.byteLength(text.slice(0, index));
  const [{ start, end, was, damage }] = hits;
  const word = text.slice(start, end);
  const firstDamaged =
    was === undefined ? word.search(TOUCHABLE) : differingStretch(word, was).start;
  const at = offsetOf(start + Math.max(0, firstDamaged));
  const restored = restoredLine(text, hits);
  const isWhole = hits.every((hit) => hit.was !== undefined) && !trace(restored);
  const last = hits.at(-1)?.end ?? end;
  const bytes = Buffer.from(restored.slice(start, restored.length - (text.length - last)));
  const repair = { start: offsetOf(start), end: offsetOf(last), bytes };
  const repairs = isWhole ? [repair] : undefined;
  return {
    at,
    end: repair.end,
    damage,
    repairs,
    line: text,
    restored,
    isByPlace: hits.some((hit) => isByPlace(text, hit)),
  };
}
