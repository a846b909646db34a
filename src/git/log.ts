import { NOTHING, NUL } from '../text/bytes';
import { isRegular, RAW } from './changes';
import { startGit } from './child';
import { fieldsOf } from './fields';
import { LOW_MEMORY, type Git } from './run';

// Streams what each commit of HEAD's history has changed, newest first.

/** One commit's change of one file. */
export interface LoggedChange {
  commit: string;
  path: string;
  oid: string;
  /** Its blob in each parent that has it. A merge lists only what it took from none of them. */
  previous: string[];
  oldPath: string | undefined;
}

const ARGUMENTS = [
  ...['-c', 'log.showSignature=false', '-c', 'log.follow=false'],
  ...['log', '--topo-order', '--format=%H', '-c', '--no-ext-diff', ...RAW, 'HEAD', '--'],
];
const NO_BLOB = /^0+$/;

/** Gives the changes in batches, as Git prints them. */
export async function* loggedChanges(git: Git): AsyncGenerator<LoggedChange[]> {
  const child = startGit(git, [...LOW_MEMORY, ...ARGUMENTS]);
  child.stdin.end();
  const parse = changeParser();
  let rest = NOTHING;
  try {
    for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
      const bytes = Buffer.concat([rest, chunk]);
      const end = bytes.lastIndexOf(NUL) + 1;
      rest = bytes.subarray(end);
      yield fieldsOf(bytes.subarray(0, end)).flatMap(parse);
    }
    if ((await child.status) !== 0) throw child.failure();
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
    const oid = blobs.pop() ?? '';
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
    return isFile && !NO_BLOB.test(oid) ? change : [];
  };
}
