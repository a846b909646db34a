import { groupBy } from '../../core/list';
import { EDITORCONFIG_CHARSET, PIN_KINDS } from '../../core/naming/pin-table';
import { describePin, holdsBack, type Pin, readPinsAndEchoes } from '../../core/naming/pins';
import type { Project } from '../../core/policy/project';
import { hasTwinInUtf8 } from '../../core/filetypes/project-files';
import { isTestData } from '../../core/filetypes/test-data';
import { remember } from '../../core/remember';
import { areKindred, familyOf } from '../../core/text/encodings';
import {
  oldEncodingsOf,
  type ConvertOptions,
  type Fate,
  type PlannedFile,
  type SourcePlan,
} from './plan-files';

// A pin and all the files that it holds go together, or not at all.

export interface PinPlan {
  /** The pins to rewrite, by the path of the file that holds them. */
  moving: Map<string, Pin[]>;
  /** Whether a pin that stays holds a path. */
  isHeldBack(path: string): boolean;
}

/** Why a pin stays as it is. */
interface Stay {
  pin: Pin;
  reason: string;
}

/** The pins of one kind that say the same of the same files move as one. */
function groupOf({ kind, reach, extensions, encoding }: Pin): string {
  return `${kind.keptIn} ${reach} ${extensions} ${familyOf(encoding)}`;
}

/** Leaves the files whose pins must stay, and finds the pins that go with the rest. */
export function planPins(plan: SourcePlan, options: ConvertOptions): PinPlan {
  const { project, files } = plan;
  const { to } = options.target;
  const pinsOn = ({ path, from }: Pick<PlannedFile, 'path' | 'from'>) =>
    project.pinsOn(path).filter((pin) => holdsBack(pin, from ?? pin.encoding, to));
  const isRecoded = ({ fate }: PlannedFile) =>
    fate.is === 'ready' && fate.steps.origin !== undefined;
  if (oldEncodingsOf(files).length === 0) return { moving: new Map(), isHeldBack: () => false };

  const isWhole = options.selection.by === 'all';
  const staying = options.makesCopies ? new Map<string, Stay>() : pinsThatStay(plan, pinsOn, to);
  // A file that stays keeps its other pins too, and those keep their other files.
  for (let known = -1; known < staying.size;) {
    known = staying.size;
    for (const file of files.filter(isRecoded)) {
      const pins = pinsOn(file);
      const stay =
        pins.map((pin) => staying.get(groupOf(pin))).find(Boolean) ??
        (isWhole && siteOf(file, staying));
      if (!stay) continue;
      const { reason } = stay;
      file.fate = { is: 'left', by: 'pin', reason };
      file.isOwnCode = false;
      for (const pin of pins) remember(staying, groupOf(pin), () => ({ pin, reason }));
    }
  }

  const needed = new Set(files.filter(isRecoded).flatMap(pinsOn).map(groupOf));
  const oldFamilies = new Set(oldEncodingsOf(files).map(familyOf));
  function moves(pin: Pin): boolean {
    if (needed.has(groupOf(pin))) return true;
    const isOutdated = oldFamilies.has(familyOf(pin.encoding)) && !staying.has(groupOf(pin));
    return isWhole && isOutdated && canName(pin, to) && !isTestData(pin.path);
  }

  const left = new Set(files.filter(({ fate }) => isLeft(fate)).map(({ path }) => path));
  const found = isWhole || needed.size > 0 ? allPinsOf(project) : [];
  // What a file that stays says of its site is still true of itself.
  const all = found.filter(({ kind, path }) => !kind.isSiteWide || !left.has(path));
  return {
    moving: groupBy(all.filter(moves), ({ path }) => path),
    isHeldBack: (path) =>
      staying.size > 0 && project.pinsOn(path).some((pin) => staying.has(groupOf(pin))),
  };
}

/** A site that stays in its encoding may read any file in that one, and so keeps all but prose. */
function siteOf({ from = '', isProse }: PlannedFile, staying: Map<string, Stay>): Stay | undefined {
  if (isProse) return undefined;
  return [...staying.values()].find(
    ({ pin }) => pin.kind.isSiteWide && areKindred(pin.encoding, from),
  );
}

function isLeft({ is }: Fate): boolean {
  return is !== 'ready' && is !== 'needless';
}

function canName({ kind: { names } }: Pin, encoding: string): boolean {
  return !names || encoding in names;
}

function allPinsOf(project: Project): Pin[] {
  return [...PIN_KINDS, EDITORCONFIG_CHARSET].flatMap((kind) => readPinsAndEchoes(kind, project));
}

/** The reason, for each group of pins that holds a file which stays in its legacy encoding. */
function pinsThatStay(
  { project, files }: SourcePlan,
  pinsOn: (file: Pick<PlannedFile, 'path' | 'from'>) => Pin[],
  to: string,
): Map<string, Stay> {
  const staying = new Map<string, Stay>();
  const stay = (pin: Pin, why: string) =>
    remember(staying, groupOf(pin), () => ({ pin, reason: `${describePin(pin, project)} ${why}` }));

  const planned = new Map(files.map((file) => [file.path, file]));
  const isGoing = (path: string) => !isLeft(planned.get(path)?.fate ?? { is: 'skipped' });
  for (const file of files.filter(({ fate }) => fate.is === 'ready' && fate.steps.origin)) {
    for (const pin of pinsOn(file)) {
      if (!canName(pin, to)) stay(pin, 'That cannot be changed safely by a program.');
    }
  }

  const holdingPins = (path: string) => {
    const { from, fate } = planned.get(path) ?? {};
    return pinsOn({ path, from }).filter((pin) => isBoundBy(pin, fate));
  };
  const others = project.paths().filter((path) => !isGoing(path) && holdingPins(path).length > 0);
  for (const { path, profile } of project.read(others)) {
    if (profile.decoded || hasTwinInUtf8(path, project)) continue;
    const what = planned.has(path) ? 'which cannot be converted' : 'which was not named';
    const name = project.nameOf(path);
    const why = `It also holds ${name}, ${what}. A pin and its files move together.`;
    for (const pin of holdingPins(path)) stay(pin, why);
  }
  return staying;
}

/** Whether a pin must stay for a legacy file that does. */
function isBoundBy({ kind }: Pin, fate: Fate | undefined): boolean {
  // A site's pin holds only for the files that are in its encoding.
  if (fate?.is === 'uncertain') return fate.status === 'open' || !kind.isSiteWide;
  // No build reads test data, and an editor's setting cannot speak for a file that may never move.
  if (fate?.is === 'left' && fate.by === 'test-data') return false;
  return !(kind.isOfEditor && (fate?.is === 'left' || fate?.is === 'skipped'));
}
