// Whether a file should start with a BOM, and why.
import { needOf } from '../filetypes/reader';
import { isUnicode, isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { EncodingChange } from './encoding-change';
import {
  earlierVersions,
  isMeant,
  keptVersion,
  outranks,
  type BomSetting,
  type Input,
} from './facts';
import { isNamedForm } from './named-form';
import {
  pass,
  setByAttribute,
  setByReader,
  setByUser,
  UNDER_KEEP,
  unjudged,
  type Grounds,
  type InForce,
  type Pass,
} from './ruling';
import { unlikeSiblings, yieldsToSiblings } from './siblings';
import { standsByHistory, staysByRepository } from './staying';

export type BomRuling = Pass | (Grounds & { verdict: 'wants'; bom: boolean });

/** What a file in some form must have. */
interface BomDemand extends Grounds {
  /** Without this, it may have a BOM or none. */
  wants?: boolean | undefined;
}

/** The form that is asked about: the one that the file has, or one that a fix would give it. */
type Form = Pick<Profile, 'encoding' | 'ascii'>;

/** About the file as it stands. `isAccepted` says whether its encoding may stay. */
export function rulingOnBom(input: Input, change: EncodingChange, isAccepted: boolean): BomRuling {
  return (
    settledByEncoding(input, isAccepted) ??
    unjudged(input, 'bom') ??
    standsByHistory(input, 'bom') ??
    inRepository(input, holdTo(input, bomDemandOf(input, change, input.profile)))
  );
}

function inRepository(input: Input, ruling: BomRuling): BomRuling {
  if (ruling.verdict === 'passes') return asSiblingsHaveIt(input) ?? ruling;
  const { profile, reader } = input;
  const isMisreadNow = ruling.bom && !profile.ascii && needOf(reader, 'knowsUtf8ByBom')?.value;
  // That its siblings need no BOM does not make its own characters readable.
  if (isMisreadNow && !isNamedForm(input, 'bom')) return ruling;
  return staysByRepository(input, 'bom', bomBySettings) ?? ruling;
}

/** ASCII text needs no BOM. */
function asSiblingsHaveIt(input: Input): BomRuling | undefined {
  const { profile } = input;
  if (profile.ascii && !profile.bom) return undefined;
  const demand = bomOfSettings(input, profile);
  if (demand.wants !== undefined && !yieldsToSiblings(input, 'bom', demand)) return undefined;
  const unlike = unlikeSiblings(input, 'bom');
  return unlike && holdTo(input, { ...unlike, wants: unlike.theirs });
}

/** The ruling that a new file would get. */
export function bomBySettings(input: Input): BomRuling {
  return settledByEncoding(input, true) ?? holdTo(input, bomOfSettings(input, input.profile));
}

function holdTo({ profile }: Input, { wants, by, reason }: BomDemand): BomRuling {
  if (wants === undefined || wants === profile.bom) return pass({ by, reason });
  return { verdict: 'wants', bom: wants, by, reason };
}

export function bomDemandOf(input: Input, change: EncodingChange, form: Form): BomDemand {
  return (
    demandedByGit(input, form) ??
    comesWithEncoding(change) ??
    keptFromBefore(input, change, form) ??
    bomOfSettings(input, form)
  );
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

function comesWithEncoding(change: EncodingChange): BomDemand | undefined {
  if (change.is !== 'flip') return undefined;
  return { by: 'history', reason: 'The previous BOM comes back with the previous encoding.' };
}

function keptFromBefore(input: Input, change: EncodingChange, form: Form): BomDemand | undefined {
  const { profile, reader } = input;
  const previous = keptVersion(input);
  if (!previous || !isComparable(profile, previous, change)) return undefined;
  if (isWide(form.encoding) !== isWide(profile.encoding)) return undefined;
  if (earlierVersions(input).some(({ bom }) => bom === profile.bom)) {
    return { by: 'history', reason: `${UNDER_KEEP} it passes as its previous version has it.` };
  }

  if (isMeant(input, 'bom')) return undefined;
  const { wants } = bomOfSettings(input, profile);
  if (wants === profile.bom) {
    return { by: 'history', reason: `${UNDER_KEEP} it may change to what the settings want.` };
  }
  // A BOM helps such a reader only with characters beyond ASCII, and otherwise only harms.
  const use = needOf(reader, 'mayGainBom');
  const followsText = profile.bom !== profile.ascii;
  if (wants === undefined && use?.value && followsText) return setByReader(undefined, use.type);
  const reason = `${UNDER_KEEP} an edit neither adds a BOM nor removes one.`;
  return { by: 'history', reason, wants: previous.bom };
}

/** With another encoding comes the BOM that the settings give to it. */
function isComparable(profile: Profile, previous: Profile, change: EncodingChange): boolean {
  if (isWide(profile.encoding) || isWide(previous.encoding)) {
    return profile.encoding === previous.encoding;
  }
  if (profile.decoded) return previous.decoded;
  const mayBeConverted = change.is === 'open' && !previous.bom;
  return !mayBeConverted;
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
export function getsBom(input: Input, change: EncodingChange, form: Form): boolean {
  const { encoding = '', ascii } = form;
  if (!isUnicode(encoding)) return false;
  const { wants } = bomDemandOf(input, change, form);
  if (wants !== undefined) return wants;
  if (isWide(encoding)) return true;
  const tellsReader = needOf(input.reader, 'knowsUtf8ByBom')?.value === true;
  return !ascii && tellsReader && !input.storage.recoding;
}
