// A pin and all the files that it holds go together, or not at all.
import { join } from 'node:path';
import { extensionOf } from '../../core/filetypes/extensions';
import { hasTwinInUtf8 } from '../../core/filetypes/project-files';
import { groupBy } from '../../core/list';
import { isLegacy } from '../../core/naming/mentions';
import { KINDS_THAT_MOVE, LANGUAGE_FILES, PAGES } from '../../core/naming/pin-table';
import {
  describePin,
  holdsBack,
  isSomeoneElses,
  pinFinder,
  readPins,
  type Pin,
} from '../../core/naming/pins';
import { remember } from '../../core/remember';
import { areKindred, familyOf, isUnicode } from '../../core/text/encodings';
import { exists } from '../../repo/disk/lookup';
import type { ConvertOptions, FilePlan, PlannedFile, SourcePlan } from './plan-files';

/** Why a group of pins stays as it is. */
type Staying = Map<string, { pin: Pin; reason: string }>;

type PinsOn = (file: Pick<PlannedFile, 'path' | 'from'>) => Pin[];

/** The pins that say the same of the same files move as one. So do all those of a site. */
function groupOf({ kind, reach, extensions, encoding, matches, line }: Pin): string {
  if (kind.isSiteWide) return siteIn(encoding);
  return `${kind.keptIn} ${reach} ${extensions} ${matches && line} ${familyOf(encoding)}`;
}

function siteIn(encoding: string): string {
  return `site ${familyOf(encoding)}`;
}

/** Leaves the files whose pins must stay. Returns the pins that go, by the path of their file. */
export function planPins(plan: SourcePlan, options: ConvertOptions): Map<string, Pin[]> {
  const { project, files } = plan;
  const { to } = options.target;
  const recoded = () => files.filter(isRecoded);
  if (recoded().length === 0) return new Map();
  const findPins = pinFinder(project, KINDS_THAT_MOVE);
  const pinsOn: PinsOn = ({ path, from }) =>
    findPins(path).filter((pin) => holdsBack(pin, from ?? pin.encoding, to));
  const all = readPins(KINDS_THAT_MOVE, project);
  const sites = new Set(
    recoded()
      .filter(isServed)
      .flatMap(({ from = '' }) => (isSiteIn(from, plan) ? siteIn(from) : [])),
  );

  const staying: Staying = options.makesCopies
    ? new Map()
    : pinsThatStay(plan, { all, pinsOn, sites }, to);
  // A file that stays keeps its other pins too, and those keep their other files.
  for (let known = -1; known < staying.size;) {
    known = staying.size;
    for (const file of recoded()) {
      const pins = pinsOn(file);
      // A site that stays may read any file in its encoding, and so keeps all but prose.
      const ofSite = options.selection.by === 'all' && !file.isProse ? siteIn(file.from ?? '') : [];
      const stay = pins
        .map(groupOf)
        .concat(ofSite)
        .map((group) => staying.get(group))
        .find(Boolean);
      if (!stay) continue;
      file.plan = { is: 'left', by: 'pin', reason: stay.reason };
      for (const pin of pins) remember(staying, groupOf(pin), () => ({ pin, reason: stay.reason }));
    }
  }

  const needed = new Set(recoded().flatMap(pinsOn).map(groupOf));
  const ofPages =
    options.selection.by === 'all'
      ? recoded()
          .filter(isServed)
          .map(({ from = '' }) => siteIn(from))
      : [];
  for (const site of ofPages.filter((one) => sites.has(one))) needed.add(site);
  const planned = new Map(files.map((file) => [file.path, file]));
  function moves(pin: Pin): boolean {
    const holder = planned.get(pin.path);
    // In a UTF-8 source such a header speaks of the output. What a file that stays says is true.
    const isOwn = !pin.kind.isSiteWide || !holder || holder.isAscii || isRecoded(holder);
    return isOwn && needed.has(groupOf(pin));
  }
  return groupBy(all.filter(moves), ({ path }) => path);
}

export function isRecoded({ plan, from, isAscii }: PlannedFile): boolean {
  const to = plan.is === 'ready' ? plan.steps.edit.encoding : undefined;
  return (
    !isAscii &&
    to !== undefined &&
    (to !== from || (plan.is === 'ready' && plan.steps.origin !== undefined))
  );
}

function isServed({ path }: PlannedFile): boolean {
  return (
    PAGES.includes(extensionOf(path)) ||
    KINDS_THAT_MOVE.some((kind) => kind.isSiteWide && kind.extensions?.includes(extensionOf(path)))
  );
}

const pagesBeyondAscii = new WeakMap<SourcePlan, (string | undefined)[]>();

/** Whether most of the pages beyond ASCII are in an encoding. One that is not certain may be. */
function isSiteIn(encoding: string, plan: SourcePlan): boolean {
  const { project, files } = plan;
  const encodings = remember(pagesBeyondAscii, plan, () => {
    const known = new Map(files.map(({ path, from }) => [path, from]));
    const pages = project
      .paths()
      .filter((path) => PAGES.includes(extensionOf(path)) && !isSomeoneElses(path));
    return Array.from(project.read(pages)).flatMap(({ path, profile }) =>
      profile.ascii ? [] : (profile.encoding ?? known.get(path)),
    );
  });
  const own = encodings.filter((one) => (one ? areKindred(one, encoding) : isLegacy(encoding)));
  return own.length > encodings.length / 2;
}

interface FoundPins {
  all: Pin[];
  pinsOn: PinsOn;
  /** The groups of the sites whose pages are mostly in the encoding that they name. */
  sites: Set<string>;
}

function pinsThatStay(
  { source, project, files }: SourcePlan,
  { all, pinsOn, sites }: FoundPins,
  to: string,
): Staying {
  const staying: Staying = new Map();
  const stay = (pin: Pin, why: string) =>
    remember(staying, groupOf(pin), () => ({ pin, reason: `${describePin(pin, project)} ${why}` }));

  const needed = new Set(files.filter(isRecoded).flatMap(pinsOn).map(groupOf));
  for (const pin of all.filter(
    (one) => needed.has(groupOf(one)) && one.kind.extensions?.length !== 0,
  )) {
    const { kind, path, isDoubtful } = pin;
    if (kind.isSiteWide && !sites.has(groupOf(pin))) {
      stay(pin, 'Most pages are in another encoding, so that speaks of what the site sends.');
    }
    const isUnknown = !kind.names[to] || (isDoubtful && !kind.isSiteWide);
    if (isUnknown) stay(pin, 'Change that by hand, and run this again.');
    if (!exists(join(source.root, path))) stay(pin, 'That file is not checked out.');
  }

  const planned = new Map(files.map((file) => [file.path, file]));
  const holdingPins = (path: string) => {
    const { from, plan } = planned.get(path) ?? {};
    if (plan?.is === 'ready' || plan?.is === 'needless') return [];
    return pinsOn({ path, from }).filter(
      (pin) => needed.has(groupOf(pin)) && isBoundBy(pin, path, plan),
    );
  };
  const others =
    needed.size > 0 ? project.paths().filter((path) => holdingPins(path).length > 0) : [];
  for (const { path, profile } of project.read(others)) {
    const isThere = profile.ascii || profile.decoded === isUnicode(to);
    if (isThere || hasTwinInUtf8(path, project)) continue;
    const file = planned.get(path);
    if (file) file.keepsPin = true;
    const isSelected = file !== undefined && file.plan.is !== 'skipped';
    const what = isSelected
      ? 'which cannot be converted'
      : 'which is not named, is ignored or is not checked out';
    const name = project.nameOf(path);
    const why = `It also holds ${name}, ${what}. A pin and its files move together.`;
    for (const pin of holdingPins(path)) stay(pin, why);
  }
  return staying;
}

/** Whether a pin must stay for a file that does. */
function isBoundBy({ kind }: Pin, path: string, plan: FilePlan | undefined): boolean {
  // A site's pin holds only for the files that are in its encoding.
  if (plan?.is === 'uncertain') return plan.status === 'open' || !kind.isSiteWide;
  if (plan?.is !== 'left') return true;
  // Such a file is left only where Windows reads it, and no page.
  if (LANGUAGE_FILES.includes(extensionOf(path))) return false;
  // No build reads test data, and an editor's setting cannot speak for a file that may never move.
  return plan.by !== 'test-data' && !kind.isOfEditor;
}
