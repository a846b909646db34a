import { NOTHING, NUL } from '../../core/text/bytes';
import { isRegular, parseChanges, RAW } from './changes';
import { fieldsOf } from './run';
import { LOW_MEMORY, runGit, startGit, type Git } from './run';

// Streams what each commit of HEAD's history has changed, newest first.

/** One commit's change of one file. */
export interface LoggedChange {
  commit: string;
  path: string;
  /** Nothing, where it was deleted. */
  oid: string | undefined;
  /** Its blob in each parent that has it. A merge lists only what it took from none of them. */
  previous: string[];
  oldPath: string | undefined;
}

const ARGUMENTS = [
  ...['-c', 'log.showSignature=false', '-c', 'log.follow=false'],
  // To find edited files under a new name, Git would read blobs, and stop at a missing one.
  ...['log', '--topo-order', '--format=%H', '-c', '--no-ext-diff', ...RAW, '-M100%', 'HEAD', '--'],
];
const NO_BLOB = /^0+$/;

/** Gives the changes in batches of whole commits. */
export async function* loggedChanges(git: Git): AsyncGenerator<LoggedChange[]> {
  const child = startGit(git, [...LOW_MEMORY, ...ARGUMENTS]);
  child.stdin.end();
  const parse = changeParser();
  let rest = NOTHING;
  let waiting: LoggedChange[] = [];
  try {
    for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
      const bytes = Buffer.concat([rest, chunk]);
      const end = bytes.lastIndexOf(NUL) + 1;
      rest = bytes.subarray(end);
      waiting = waiting.concat(fieldsOf(bytes.subarray(0, end)).flatMap(parse));
      const last = waiting.at(-1)?.commit;
      yield waiting.splice(
        0,
        waiting.findIndex(({ commit }) => commit === last),
      );
    }
    if ((await child.status) !== 0) throw child.failure();
    yield waiting;
  } finally {
    child.stdout.destroy();
  }
}

/** Makes a function that takes each field in turn, and gives a change once it is whole. */
function changeParser(): (field: string) => LoggedChange | [] {
  let commit = '';
  /** Such as `:100644 100644 OLD NEW R090`. A merge has a colon, a mode and a blob more. */
  let header: string | undefined;
  let oldPath: string | undefined;

  return (field) => {
    if (header === undefined) {
      const trimmed = field.trim();
      if (trimmed.startsWith(':')) header = trimmed;
      else if (trimmed !== '') commit = trimmed;
      return [];
    }
    const words = header.replace(/^:+/, '').split(' ');
    const hasTwoPaths = !header.startsWith('::') && /^[RC]/.test(words.at(-1) ?? '');
    if (hasTwoPaths && oldPath === undefined) {
      oldPath = field;
      return [];
    }

    const sides = (words.length - 1) / 2;
    const blobs = words.slice(sides, -1);
    const oid = blobs.splice(-1).find((one) => !NO_BLOB.test(one));
    const change = {
      commit,
      path: field,
      oid,
      previous: blobs.filter((one) => !NO_BLOB.test(one)),
      oldPath,
    };
    const isFile = words.slice(0, sides).every((mode) => isRegular(mode) || NO_BLOB.test(mode));
    header = undefined;
    oldPath = undefined;
    return isFile ? change : [];
  };
}

/** The files that a commit has both renamed and edited. Without their blobs, there are none. */
export async function editedRenames(git: Git, commit: string): Promise<LoggedChange[]> {
  const args = [...LOW_MEMORY, 'diff-tree', '-r', ...RAW, '--diff-filter=R', commit];
  const changes = parseChanges(await runGit(git, args, { answers: [128] }));
  return changes.flatMap(({ path, oid, previous, oldPath }) =>
    previous && previous !== oid ? { commit, path, oid, previous: [previous], oldPath } : [],
  );
}
