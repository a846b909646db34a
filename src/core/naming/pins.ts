// Finds the pins that other files put on a file.
import { extensionOf } from '../filetypes/extensions';
import { hasTwinInUtf8, type ProjectFiles } from '../filetypes/project-files';
import { isTestData } from '../filetypes/test-data';
import { foldersAbove } from '../folders';
import { distinctBy, groupBy } from '../list';
import { remember } from '../remember';
import { wholeOf } from '../text/blocks';
import { areKindred, titleOf } from '../text/encodings';
import type { NamedEncoding } from './editor-settings';
import { PIN_KINDS, type PinKind } from './pin-table';

/** A place in one file that fixes the encoding of others. */
export interface Pin extends Omit<NamedEncoding, 'within'> {
  kind: PinKind;
  /** The file that holds it, and the line. */
  path: string;
  line: number;

  /** The file or folder that it holds for, with no slash at its end. The root is ''. */
  reach: string;
}

const FOLDER_AND_STEM = /(?:([\w-]+)\/)?([\w$.{}-]+)$/;
const LONGEST_NAMED = 100;

/** What a library says of its own charset is not said of the site. */
const SOMEONE_ELSES = /(?:^|\/)(?:vendor|node_modules)\//;

/** All the pins of some kinds, those for UTF-8 too. The files nearest to the root come first. */
export function readPins(kinds: PinKind[], files: ProjectFiles): Pin[] {
  // One pattern is quicker than several, and a tree has many paths.
  const anyHolder = new RegExp(kinds.map(({ holder }) => holder.source).join('|'), 'i');
  const holders = files
    .paths()
    .filter((path) => anyHolder.test(path))
    .filter((path) => kinds.some((kind) => isHolder(kind, path)) && !hasTwinInUtf8(path, files));
  const pins: Pin[] = [];
  for (const { path, profile } of files.read(holders)) {
    const text = wholeOf(profile.text).toString();
    for (const kind of kinds.filter((one) => isHolder(one, path))) {
      for (const pin of pinsIn(kind, path, text)) pins.push(pin);
    }
  }
  const depthOf = ({ path }: Pin) => path.split('/').length;
  return pins.sort((a, b) => depthOf(a) - depthOf(b));
}

export function isSomeoneElses(path: string): boolean {
  return SOMEONE_ELSES.test(path);
}

function isHolder(kind: PinKind, path: string): boolean {
  if (!kind.holder.test(path)) return false;
  return !(kind.isSiteWide && (isSomeoneElses(path) || isTestData(path)));
}

export function* pinsIn(kind: PinKind, path: string, text: string): Generator<Pin> {
  const folder = kind.isSiteWide ? '' : path.replace(kind.holder, '');
  let line = 1;
  let counted = 0;
  for (const { within = '', ...named } of kind.settingsIn(text)) {
    line += text.slice(counted, named.at).split('\n').length - 1;
    counted = named.at;
    const reach = (folder + within).replace(/\/$/, '');
    yield { kind, path, line, reach, ...named };
  }
}

/** Makes a function that gives the pins on a path. Each kind is read when it first matters. */
export function pinFinder(files: ProjectFiles, among = PIN_KINDS): (path: string) => Pin[] {
  const byKind = new Map<PinKind, Map<string, Pin[]>>();
  function readKindsFor(extension: string): void {
    const mayHold = ({ extensions, opens = [] }: PinKind) =>
      !extensions || extensions.includes(extension) || opens.includes(extension);
    const unread = among.filter((kind) => mayHold(kind) && !byKind.has(kind));
    if (unread.length === 0) return;
    const found = groupBy(readPins(unread, files), ({ kind }) => kind);
    for (const kind of unread) {
      const pins = distinctBy(found.get(kind) ?? [], claimOf);
      byKind.set(kind, groupBy(pins, reachOf));
    }
  }
  const byReach = (kind: PinKind) => byKind.get(kind) ?? new Map<string, Pin[]>();
  const opened = new Map<PinKind, (path: string) => boolean>();
  function covers(kind: PinKind, path: string, extension: string): boolean {
    if (!kind.extensions || kind.extensions.includes(extension)) return true;
    if (!kind.opens?.includes(extension) || byReach(kind).size === 0) return false;
    return remember(opened, kind, () => filesOpenedBy(kind, files))(path);
  }
  return (path) => {
    const extension = extensionOf(path);
    // Each reading of files may cost a Git process, so the kinds are read together.
    readKindsFor(extension);
    const kinds = among.filter((kind) => covers(kind, path, extension));
    return kinds.flatMap((kind) => nearestPins(byReach(kind), path, extension));
  };
}

/** Tells the files that a holder names, as in "holidays.txt" or "calendar/$year.txt". */
function filesOpenedBy(
  { holder, opens = [] }: PinKind,
  files: ProjectFiles,
): (path: string) => boolean {
  const endOfName = new RegExp(`\\.(${opens.join('|')})["']`, 'g');
  const named = new Set<string>();
  for (const { profile } of files.read(files.paths().filter((path) => holder.test(path)))) {
    const text = wholeOf(profile.text).toString('latin1');
    for (const { 1: extension, index } of text.matchAll(endOfName)) {
      const [, folder, stem = ''] =
        FOLDER_AND_STEM.exec(text.slice(Math.max(0, index - LONGEST_NAMED), index)) ?? [];
      named.add(stem.includes('$') ? `${folder}/*.${extension}` : `${stem}.${extension}`);
    }
  }
  return (path) => {
    const [name = '', folder] = path.split('/').reverse();
    return named.has(name) || named.has(`${folder}/*.${extensionOf(name)}`);
  };
}

/** The first pin stands for all that say the same of the same files. */
const claimOf = ({ encoding, extensions, reach, matches, line }: Pin) =>
  `${encoding} ${extensions} ${reach} ${matches && line}`;
const reachOf = ({ reach }: Pin) => reach;

/** A setting for a file overrules that for its folder, and one for a language that for all. */
function nearestPins(byReach: Map<string, Pin[]>, path: string, extension: string): Pin[] {
  if (byReach.size === 0) return [];
  const reaches = [path, ...foldersAbove(path).map((folder) => folder.slice(0, -1))];
  for (const reach of reaches) {
    const all = byReach.get(reach) ?? [];
    const section = all.findLast(({ matches }) =>
      matches?.(reach ? path.slice(reach.length + 1) : path),
    );
    if (section) return [section];
    const pins = all.filter(({ matches }) => !matches);
    const ofLanguage = pins.filter(({ extensions }) => extensions?.includes(extension));
    const holding =
      ofLanguage.length > 0 ? ofLanguage : pins.filter(({ extensions }) => !extensions);
    if (holding.length > 0) return holding;
  }
  return [];
}

/** Whether a pin stands against a conversion. A compiler reads any file in its one encoding. */
export function holdsBack({ kind, encoding }: Pin, from: string, to: string): boolean {
  if (areKindred(encoding, to)) return false;
  return !kind.isSiteWide || areKindred(encoding, from);
}

/** Such as "pom.xml:2". */
export function placeOf({ path, line }: Pin, { nameOf }: Pick<ProjectFiles, 'nameOf'>): string {
  return `${nameOf(path)}:${line}`;
}

export function describePin(pin: Pin, files: Pick<ProjectFiles, 'nameOf'>): string {
  return `${titleOf(pin.encoding)} is pinned: ${placeOf(pin, files)} ${pin.kind.does}.`;
}
