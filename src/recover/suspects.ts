import { loggedChanges, type LoggedChange } from '../git/log';
import type { Repository } from '../git/repository';
import { suspectLines } from '../mojibake/suspect-lines';
import { remember } from '../remember';
import type { BlobReader } from '../sources/versions';
import { wholeOf } from '../text/blocks';
import { REPLACEMENT } from '../text/codec';
import { countIn } from '../text/marks';
import type { Profile } from '../text/profile';

// Finds the few changes in the history after which a file has more marks of damage than before.

export interface Suspect {
  commit: string;
  before: string;
  after: string;
}

interface Marks {
  beyondAscii: number;
  isUtf8: boolean;
  questionMarks: number;
  replacements: number;
  /** Counted only for a file that still has such lines, since that takes time. */
  oddLines: number;
}

/** What a working file still shows. Only that is looked for in its past. */
export interface Traces {
  hasQuestionMarks: boolean;
  hasOddLines: boolean;
}

/** So many counts are kept. A blob is mostly needed again by the next change of its file. */
const MOST_REMEMBERED = 20_000;

/** Nothing for a file that no loss can have left like this. */
export function tracesIn(profile: Profile): Traces | undefined {
  const bytes = wholeOf(profile.text);
  const hasQuestionMarks = bytes.includes('?');
  if (profile.ascii && !hasQuestionMarks && !bytes.includes('\\u')) return undefined;
  return { hasQuestionMarks, hasOddLines: profile.decoded && !suspectLines(bytes).next().done };
}

function countMarks({ text, ascii, decoded }: Profile, { hasOddLines }: Traces): Marks {
  const bytes = wholeOf(text);
  const isUtf8 = decoded && !ascii;
  return {
    // Each such character has more bytes in UTF-8 than it has units.
    beyondAscii: ascii ? 0 : Buffer.byteLength(bytes.toString('latin1')) - bytes.length,
    isUtf8: decoded,
    questionMarks: countIn(bytes, '?'),
    replacements: isUtf8 ? countIn(bytes, REPLACEMENT) : 0,
    oddLines: isUtf8 && hasOddLines ? [...suspectLines(bytes)].length : 0,
  };
}

function isSuspect(before: Marks, after: Marks, { hasQuestionMarks }: Traces): boolean {
  if (before.beyondAscii === 0) return false;
  const isRecoded = before.isUtf8 !== after.isUtf8;
  const hasLost =
    after.beyondAscii < before.beyondAscii && after.questionMarks > before.questionMarks;
  const hasGrown = after.replacements !== before.replacements || after.oddLines > before.oddLines;
  return isRecoded || hasGrown || (hasLost && hasQuestionMarks);
}

interface HistorySearch {
  repository: Repository;
  /** By the path of each working file. */
  traces: Map<string, Traces>;
  blobs: BlobReader;
  /** Hears of a version that is missing, or too large to compare. */
  onUnread(path: string, commit: string): void;
  onProgress(changes: number): void;
}

/** For each working file, newest first. */
export async function findSuspects(search: HistorySearch): Promise<Map<string, Suspect[]>> {
  const { repository, traces, blobs, onUnread, onProgress } = search;
  const suspects = new Map<string, Suspect[]>();
  /** The working files that each old name became. Another branch may still use the new one. */
  const heirs = new Map(Array.from(traces.keys(), (path) => [path, new Set([path])]));
  const known = new Map<string, Marks | 'binary' | 'unread'>();
  let done = 0;

  const keyOf = (oid: string, own: Traces) => `${oid} ${own.hasOddLines}`;
  async function marksOf(oid: string, own: Traces): Promise<Marks | 'binary' | 'unread'> {
    const earlier = known.get(keyOf(oid, own));
    if (earlier) return earlier;
    const version = await blobs.classify(oid);
    const marks = typeof version === 'string' ? version : countMarks(version, own);
    known.set(keyOf(oid, own), marks);
    return marks;
  }

  for await (const changes of loggedChanges(repository)) {
    const due: { change: LoggedChange; path: string; own: Traces }[] = [];
    for (const change of changes) {
      for (const path of heirs.get(change.path) ?? []) {
        if (change.oldPath) remember(heirs, change.oldPath, () => new Set()).add(path);
        const own = traces.get(path);
        const isEdit = change.previous.some((oid) => oid !== change.oid);
        if (own && isEdit) due.push({ change, path, own });
      }
    }

    if (known.size > MOST_REMEMBERED) known.clear();
    const wanted = due.flatMap(({ change, own }) =>
      [change.oid, ...change.previous].filter((oid) => !known.has(keyOf(oid, own))),
    );
    blobs.expect([...new Set(wanted)]);
    for (const { change, path, own } of due) {
      const { commit, oid, previous } = change;
      const after = await marksOf(oid, own);
      for (const parent of previous) {
        const before = await marksOf(parent, own);
        if (before === 'unread' || after === 'unread') onUnread(path, commit);
        if (typeof before === 'string' || typeof after === 'string') continue;
        const suspect = { commit, before: parent, after: oid };
        if (isSuspect(before, after, own)) remember(suspects, path, () => []).push(suspect);
      }
    }
    done += changes.length;
    onProgress(done);
  }
  return suspects;
}
