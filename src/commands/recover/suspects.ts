import { editedRenames, loggedChanges, type LoggedChange } from '../../repo/git/log';
import type { Repository } from '../../repo/git/repository';
import { groupBy, type NonEmpty } from '../../core/list';
import { hasSuspectLine, suspectLines } from '../../core/damage/suspect-lines';
import { remember } from '../../core/remember';
import type { BlobReader } from '../../repo/history/earlier-versions';
import { wholeOf } from '../../core/text/blocks';
import { REPLACEMENT } from '../../core/text/codec';
import { countIn } from '../../core/text/marks';
import type { Profile } from '../../core/text/profile';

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

export function tracesIn(profile: Profile): Traces {
  const bytes = wholeOf(profile.text);
  const hasQuestionMarks = bytes.includes('?');

  return { hasQuestionMarks, hasOddLines: profile.decoded && hasSuspectLine(bytes) };
}

function countMarks({ text, ascii, decoded }: Profile, { hasOddLines }: Traces): Marks {
  const bytes = wholeOf(text);
  const isUtf8 = decoded && !ascii;
  return {
    // In UTF-8, each character of Latin-1 beyond ASCII takes one byte more.
    beyondAscii: ascii ? 0 : Buffer.byteLength(bytes.toString('latin1')) - bytes.length,
    isUtf8: decoded,
    questionMarks: countIn(bytes, '?'),
    replacements: countIn(bytes, REPLACEMENT),
    oddLines: isUtf8 && hasOddLines ? [...suspectLines(bytes)].length : 0,
  };
}

function isSuspect(before: Marks, after: Marks, { hasQuestionMarks }: Traces): boolean {
  if (before.beyondAscii === 0) return false;
  const isRecoded = before.isUtf8 !== after.isUtf8;
  const hasLost =
    after.beyondAscii < before.beyondAscii && after.questionMarks > before.questionMarks;
  const mayBeGarbledAgain = before.oddLines > 0 && after.beyondAscii > before.beyondAscii;
  const hasGrown =
    after.replacements !== before.replacements ||
    after.oddLines > before.oddLines ||
    mayBeGarbledAgain;
  return isRecoded || hasGrown || after.beyondAscii === 0 || (hasLost && hasQuestionMarks);
}

/** An edit of the file that has `path` today. */
type Due = Pick<LoggedChange, 'commit' | 'path' | 'previous'> & { oid: string; own: Traces };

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

  /** The edits of a commit to the files that are looked for. */
  async function editsAmong([first, ...rest]: NonEmpty<LoggedChange>): Promise<Due[]> {
    const changes = [first, ...rest];
    const isAdded = ({ path, previous }: LoggedChange) => previous.length === 0 && heirs.has(path);
    if (changes.some(isAdded) && changes.some(({ oid }) => !oid)) {
      changes.push(...(await editedRenames(repository, first.commit)));
    }
    return changes.flatMap(({ commit, path: name, oid, previous, oldPath }) =>
      [...(heirs.get(name) ?? [])].flatMap((path) => {
        if (oldPath) remember(heirs, oldPath, () => new Set()).add(path);
        const own = traces.get(path);
        const isEdit = oid !== undefined && previous.some((one) => one !== oid);
        return own && isEdit ? { commit, path, oid, previous, own } : [];
      }),
    );
  }

  for await (const changes of loggedChanges(repository)) {
    let due: Due[] = [];
    for (const ofCommit of groupBy(changes, ({ commit }) => commit).values()) {
      due = due.concat(await editsAmong(ofCommit));
    }

    if (known.size > MOST_REMEMBERED) known.clear();
    const wanted = due.flatMap(({ oid, previous, own }) =>
      [oid, ...previous].filter((one) => !known.has(keyOf(one, own))),
    );
    blobs.expect([...new Set(wanted)]);
    for (const { commit, path, oid, previous, own } of due) {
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
