import { acceptedBy } from '../policy/accepted';
import type { Conversion } from '../policy/conversion';
import type { Input } from '../policy/facts';
import type { Grounds } from '../policy/ruling';
import type { Habit } from '../policy/old-files';
import { PIN_KINDS } from '../naming/pin-table';
import { describePin, holdsBack, placeOf, type Pin } from '../naming/pins';
import { extensionOf } from '../filetypes/extensions';
import { isLegacy } from '../naming/mentions';
import { isProse } from '../filetypes/prose';
import { needOf, typeThatTakes } from '../filetypes/reader';
import { isWide } from '../text/encodings';
import { excerptAt, lineNumberAt, type Excerpt } from '../text/places';
import { dependsOnLegacy } from '../policy/dependence';
import { proofOfReader, type NewForm } from './proof';

// What keeps a file in its form, where something may depend on that.

/** All the files with one reason get one paragraph of the report. */
export interface Hold {
  by: 'pin' | 'type' | 'type-that-refuses' | 'repository' | 'habit';
  /** Whether it keeps only the BOM, or the encoding. */
  keepsBom: boolean;
  /** In sentences. */
  why: string;
  /** The first line that a program may need as it is. */
  excerpt?: Excerpt | undefined;
  /** The encoding that the file is in, and those that are accepted. */
  encoding: string;
  accepted: string[];
  /** Where it is pinned, such as "pom.xml:2". */
  place?: string;
  /** The pins in other files, which no fix of this file rewrites. */
  pins: Pin[];
}

/** A change to an encoding that the file did not have before. */
export type Move = NewForm & Pick<Conversion, 'from' | 'mentions'>;

const SHARED_FORMS: Record<Habit, string> = {
  legacy: 'are in a legacy encoding',
  wide: 'are in UTF-16',
  bom: 'have a BOM',
};
const DEPENDS =
  'This repository depends on its code page: several of its files cannot be converted safely one ' +
  'by one, and half a conversion helps nobody.';

export function holdOnMove(input: Input, move: Move): Hold | undefined {
  return (
    pinnedByProject(input, move) ??
    pinnedByItself(input, move) ??
    neededByReader(input, move) ??
    neededByRepository(input, move) ??
    encodingOfHabit(input, move)
  );
}

/** `forbiddenBy` is set where an edit takes a BOM off. */
export function holdOnBom(input: Input, forbiddenBy: Grounds['by'] | undefined): Hold | undefined {
  if (!forbiddenBy || forbiddenBy === 'history') return undefined;
  const move = { decoded: input.profile, from: 'utf-8', to: 'utf-8', bom: false, mentions: [] };
  const isScript = needOf(input.reader, 'newline') !== undefined;
  const isUnasked = forbiddenBy === 'default' || (forbiddenBy === 'reader' && !isScript);
  const hold =
    pinnedByProject(input, move) ?? (isUnasked ? ofHabit(input, 'bom', move) : undefined);
  return hold && { ...hold, keepsBom: true };
}

function pinnedByProject(input: Input, move: Move): Hold | undefined {
  const { path, profile, project } = input;
  const { from, to, bom, decoded } = move;
  const losesBom = profile.bom && !bom && !decoded.ascii;
  if (!isLegacy(from) && !(losesBom && mayYieldToBom(path))) return undefined;

  const all = project.pinsOn(path).filter(({ kind }) => isLegacy(from) || kind.yieldsToBom);
  const pins = all.filter((pin) => holdsBack(pin, from, to));
  const [pin] = pins;
  if (!pin) return undefined;
  return {
    ...held('pin', input, move, describePin(pin, project)),
    pins,
    place: placeOf(pin, project),
  };
}

/** This spares reading the pins for most files that lose a BOM. */
function mayYieldToBom(path: string): boolean {
  return PIN_KINDS.some((kind) => kind.yieldsToBom && kind.extensions?.includes(extensionOf(path)));
}

function pinnedByItself(input: Input, move: Move): Hold | undefined {
  const [mention] = move.mentions;
  if (!mention) return undefined;
  const line = lineNumberAt(move.decoded, mention.start);
  const why =
    'The encoding is named in the file itself, in a place that may speak of a response, a ' +
    'connection or other files.';
  const place = `${input.project.nameOf(input.path) || 'line'}:${line}`;
  return { ...held('pin', input, move, why), place };
}

/** Only a flag can ask to convert a file whose type takes the encoding that it has. */
function neededByReader(input: Input, move: Move): Hold | undefined {
  const { reader, settings } = input;
  if (settings.hasOwnEncoding) return undefined;
  const { from, to } = move;
  const isOfFlag = settings.encoding.setBy === 'flag' && to === 'utf-8' && from !== to;
  const refusing = isOfFlag ? typeThatTakes(reader, from) : undefined;
  if (refusing) return held('type-that-refuses', input, move, refusing.why);

  const type = needOf(reader, 'sameEncoding')?.type;
  const joinsLegacyPart = to === from && isLegacy(to);
  return type && !joinsLegacyPart ? held('type', input, move, type.why) : undefined;
}

/** Whoever names an encoding has decided to convert. */
export function asksToConvert({ settings }: Input): boolean {
  return settings.encoding.rank !== 'default' || settings.from.rank !== 'default';
}

export function needsProof(input: Input, { from, to }: Move): boolean {
  return from !== to && from !== 'utf-8' && !asksToConvert(input);
}

/** A file that was UTF-8 until this edit is an accident, in such a repository too. */
function neededByRepository(input: Input, move: Move): Hold | undefined {
  const { path, profile, history, project } = input;
  if (!isLegacy(move.from) || !needsProof(input, move) || isProse(path, profile)) return undefined;
  const wasUtf8 = history.previous?.decoded === true && !history.previous.ascii;
  if (wasUtf8 || !dependsOnLegacy(project)) return undefined;
  const proof = proofOfReader(input, move);
  const excerpt = 'unprovenAt' in proof ? excerptAt(move.decoded, proof.unprovenAt) : undefined;
  return { ...held('repository', input, move, DEPENDS), excerpt };
}

function encodingOfHabit(input: Input, move: Move): Hold | undefined {
  if (!needsProof(input, move)) return undefined;
  return ofHabit(input, isWide(move.from) ? 'wide' : 'legacy', move);
}

/** The proofs come first, since looking for a habit reads many files. */
function ofHabit(input: Input, habit: Habit, move: Move): Hold | undefined {
  const proof = proofOfReader(input, move);
  if ('reason' in proof) return undefined;
  if (!input.project.habitsOf(extensionOf(input.path)).includes(habit)) return undefined;
  const why =
    `Other committed files of the same type ${SHARED_FORMS[habit]} too, so a program may depend ` +
    'on that. The characters beyond ASCII are not known to be only in comments.';
  return { ...held('habit', input, move, why), excerpt: excerptAt(move.decoded, proof.unprovenAt) };
}

function held(by: Hold['by'], input: Input, { from }: Move, why: string): Hold {
  const accepted = acceptedBy(input).encodings;
  return { by, why, keepsBom: false, encoding: from, accepted, pins: [] };
}
