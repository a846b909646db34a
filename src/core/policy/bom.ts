// Whether a file should start with a BOM, and why.
import { needOf } from '../filetypes/reader';
import { isUnicode, isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { outranks, type BomSetting, type Change, type Input } from './facts';
import { isNamedForm } from './named-form';
import {
  keptAsItWas,
  pass,
  setByAttribute,
  setByReader,
  setByUser,
  unjudged,
  type InForce,
  type Pass,
  type Reason,
} from './ruling';
import { unlessLikeSiblings } from './siblings';

export type BomRuling = Pass | (Reason & { verdict: 'wants'; bom: boolean });

/** What a file in some form must have. */
interface BomDemand extends Reason {
  /** Without this, it may have a BOM or none. */
  wants?: boolean | undefined;
}

/** The form that is asked about: the one that the file has, or one that a fix would give it. */
type Form = Pick<Profile, 'encoding' | 'ascii'>;

/** About the file as it stands. `isAccepted` says whether its encoding may stay. */
export function rulingOnBom(input: Input, change: Change, isAccepted: boolean): BomRuling {
  return (
    settledByEncoding(input, isAccepted) ??
    unjudged(input, 'bom') ??
    likeItsSiblings(input, holdTo(input, bomDemandOf(input, change, input.profile)))
  );
}

function likeItsSiblings(input: Input, ruling: BomRuling): BomRuling {
  return isMisreadWithoutBom(input) ? ruling : unlessLikeSiblings(input, 'bom', ruling);
}

export function isMisreadWithoutBom(input: Input): boolean {
  const { profile, reader } = input;
  if (profile.bom || profile.ascii) return false;
  return needOf(reader, 'knowsUtf8ByBom')?.value === true && !isNamedForm(input, 'bom');
}

/** The ruling that a new file would get. */
export function bomBySettings(input: Input): BomRuling {
  return settledByEncoding(input, true) ?? holdTo(input, bomOfSettings(input, input.profile));
}

function holdTo({ profile }: Input, { wants, by, reason }: BomDemand): BomRuling {
  if (wants === undefined || wants === profile.bom) return pass({ by, reason });
  return { verdict: 'wants', bom: wants, by, reason };
}

export function bomDemandOf(input: Input, change: Change, form: Form): BomDemand {
  return (
    demandedByGit(input, form) ?? keptFromBefore(input, change, form) ?? bomOfSettings(input, form)
  );
}

function keptFromBefore(input: Input, change: Change, form: Form): BomDemand | undefined {
  if (isWide(form.encoding) !== isWide(input.profile.encoding)) return undefined;
  if (change.is !== 'accident') return keptAsItWas(input, 'bom', change);
  const reason = 'An edit neither adds a BOM nor removes one.';
  return { by: 'history', reason, wants: change.previous.bom };
}

function settledByEncoding(input: Input, isAccepted: boolean): Pass | undefined {
  const { encoding = '', bom, isEmpty } = input.profile;
  const because = (reason: string) => pass({ by: 'content', reason });
  if (input.storage.recoding) return pass(bomInForce(input));
  // The BOM of UTF-8 is three bytes that can go, whatever follows them.
  if (bom && !isWide(encoding)) return undefined;
  if (!isUnicode(encoding)) return because('Only Unicode can have one.');
  if (!isAccepted) return because('It is judged in an accepted encoding only.');
  return isEmpty && !bom ? because('The file has no text.') : undefined;
}

function demandedByGit(input: Input, form: Form): BomDemand | undefined {
  const { recoding } = input.storage;
  if (!recoding) return undefined;
  return { ...bomInForce(input), wants: isWide(form.encoding) ? recoding.hasWideBom : undefined };
}

export function bomOfSettings(input: Input, { encoding, ascii }: Form): BomDemand {
  if (isWide(encoding)) return ofWideEncoding(input);
  const inForce = bomInForce(input);
  const wants = {
    forbid: false,
    allow: undefined,
    require: true,
    'non-ascii': ascii ? undefined : true,
  };
  return { wants: wants[inForce.value], ...inForce };
}

function ofWideEncoding({ settings, reader }: Input): BomDemand {
  const takes = needOf(reader, 'takes');
  if (takes?.value === 'any' && settings.bom.rank !== 'specific') {
    return setByReader(undefined, takes.type);
  }
  if (settings.bom.value === 'allow') return setByUser(settings.bom, 'bom: allow');
  return { by: 'default', reason: 'UTF-16 and UTF-32 are known by their BOM.', wants: true };
}

/** The `bom` setting that holds for UTF-8. */
export function bomInForce(input: Input): InForce<BomSetting> {
  const { settings, storage } = input;
  if (storage.recoding) return setByAttribute('allow', 'working-tree-encoding', 'sees to the BOM');
  return neededByReader(input) ?? setByUser(settings.bom, `bom: ${settings.bom.value}`);
}

function neededByReader({ settings, reader }: Input): InForce<BomSetting> | undefined {
  const need = needOf(reader, 'bom');
  if (!need || outranks(settings.bom, need.type)) return undefined;
  switch (need.value) {
    case 'forbidden':
      return setByReader('forbid', need.type);
    case 'required':
      return setByReader('require', need.type);
    case 'optional':
      return setByReader('allow', need.type);
    case 'not-forbidden':
      return settings.bom.value === 'forbid' ? setByReader('allow', need.type) : undefined;
  }
}

/** Whether a file that is written anew in some form starts with a BOM. */
export function getsBom(input: Input, change: Change, form: Form): boolean {
  const { encoding = '', ascii } = form;
  if (!isUnicode(encoding)) return false;
  const { wants } = bomDemandOf(input, change, form);
  if (wants !== undefined) return wants;
  if (isWide(encoding)) return true;
  const tellsReader = needOf(input.reader, 'knowsUtf8ByBom')?.value === true;
  return !ascii && tellsReader && !input.storage.recoding;
}
