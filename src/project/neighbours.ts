// What the legacy files near a file were saved in. It decides only where the file itself cannot.
import type { Agreement } from '../detect/agreement';
import { identify } from '../detect/identify';
import { CANDIDATES } from '../detect/readings';
import { foldersAbove } from '../folders';
import { countBefore, spread } from '../list';
import { declarationsOf, declaredEncodings } from '../readers/declarations';
import { extensionOf } from '../readers/extensions';
import { isSkippedType } from '../readers/skipped';
import { syntaxOfExtension } from '../readers/syntaxes';
import { isTestData } from '../readers/test-data';
import { once, remember } from '../remember';
import type { Profile } from '../text/profile';
import type { ProjectFiles } from './project-files';

/** One file proves nothing about another. */
const FEWEST_VOTES = 2;
/** These bound the work for a folder. Beyond them, the files are taken at even steps. */
const MOST_READ = 1000;
const MOST_IDENTIFIED = 40;
/** After this many folders above a file, the whole repository is asked. */
const MOST_FOLDERS_UP = 16;
/** cmd and DOS viewers read the OEM code page, whatever the files around them are in. */
const IN_OEM = ['bat', 'cmd', 'nfo', 'diz'];

type Vote = Agreement;

function mayVote(path: string): boolean {
  const extension = extensionOf(path);
  return !isSkippedType(extension) && !IN_OEM.includes(extension) && !isTestData(path);
}

function voteOf(path: string, profile: Profile): Vote | null {
  if (profile.decoded) return null;
  const declared = declaredEncodings(declarationsOf(profile, syntaxOfExtension(extensionOf(path))));
  const { origin } = identify(profile, { declared, from: 'auto', force: false });
  if (origin.status === 'open') return origin.favourite ?? null;
  return origin.status === 'known' && !origin.isWeak ? origin : null;
}

/** Makes a function that asks a file's folder, then the folders below it, then each one above. */
export function neighbourFinder(files: ProjectFiles): (path: string) => Agreement | undefined {
  const voters = once(() => (files.suspects ?? files.paths)().filter(mayVote).sort());
  const votesByPath = new Map<string, Vote | null>();
  const votesByCircle = new Map<string, Vote[]>();

  function legacyAmong(paths: string[]): string[] {
    const legacy: string[] = [];
    for (const { path, profile } of files.read(paths)) {
      if (profile.decoded) votesByPath.set(path, null);
      else legacy.push(path);
    }
    return legacy;
  }

  function votesAmong(paths: string[]): Vote[] {
    const chosen = spread(paths, MOST_READ);
    const unasked = chosen.filter((one) => !votesByPath.has(one));
    const isFew = unasked.length <= MOST_IDENTIFIED;
    const asked = isFew ? unasked : spread(legacyAmong(unasked), MOST_IDENTIFIED);
    for (const { path, profile } of files.read(asked)) {
      votesByPath.set(path, voteOf(path, profile));
    }
    return chosen.flatMap((path) => votesByPath.get(path) ?? []);
  }

  function* circlesAround(path: string): Generator<Vote[]> {
    const folders = foldersAbove(path);
    const [own = ''] = folders;
    const inside = () => below(voters(), own).filter((other) => !other.includes('/', own.length));
    yield remember(votesByCircle, `${own}*`, () => votesAmong(inside()));
    for (const folder of [...folders.slice(0, MOST_FOLDERS_UP), '']) {
      yield remember(votesByCircle, `${folder}**`, () => votesAmong(below(voters(), folder)));
    }
  }

  return (path) => {
    const votes = new Set<Vote>();
    for (const circle of circlesAround(path)) {
      for (const vote of circle) votes.add(vote);
      if (votes.size >= FEWEST_VOTES) return agreementOf([...votes]);
    }
    return undefined;
  };
}

/** In sorted paths, those below a folder lie together. "0" is the character after the slash. */
function below(sorted: string[], folder: string): string[] {
  if (folder === '') return sorted;
  const placeOf = (key: string) => countBefore(sorted, key, (path) => path);
  return sorted.slice(placeOf(folder), placeOf(`${folder.slice(0, -1)}0`));
}

/** One file that dissents is enough to show that code pages are mixed here. */
function agreementOf(votes: Vote[]): Agreement | undefined {
  const readsAll = (encoding: string) => votes.every(({ alike }) => alike.includes(encoding));
  const encoding = votes.map((vote) => vote.encoding).find(readsAll);
  return encoding ? { encoding, alike: CANDIDATES.filter(readsAll).concat(encoding) } : undefined;
}
