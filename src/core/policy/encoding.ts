// Which encoding a file should be in, and why.
import { agreementOf } from '../detect/agreement';
import type { Known } from '../detect/evidence';
import type { Origin } from '../detect/identify';
import { declarationsOf, declaredEncodings, type Declaration } from '../naming/declarations';
import { isLegacy } from '../naming/mentions';
import { isTextButForNuls } from '../text/damaged-binary';
import { isWide } from '../text/encodings';
import { readAs, type Profile } from '../text/profile';
import { acceptedBy, acceptedLegacies, accepts, encodingsInForce, fittingLegacy } from './accepted';
import { bomDemandOf } from './bom';
import { planConversion, planPutBack, type Conversion } from './conversion';
import { mayStay, NEW, type Change, type Changes, type Input } from './facts';
import {
  acceptedAlike,
  decodePrevious,
  identifyLegacy,
  pinnedEncodings,
  readsAsAccepted,
} from './legacy';
import { newBeyondAscii, pastesIn, type Paste } from './pastes';
import { IS_BINARY, unjudged, type Pass, type Reason } from './ruling';
import { siblingsInOtherEncoding, unlessLikeSiblings, yieldsToSiblings } from './siblings';
import { LEGACY, type Vote } from './survey';

interface Common extends Reason {
  /** Whether the encoding that it is in, or starts in, may stay. */
  isAccepted: boolean;
  /** Set where 8-bit bytes are neither UTF-8 nor accepted. */
  origin?: Origin | undefined;
  /** Set where the encoding has changed by accident: the previous version, decoded if it can be. */
  old?: Profile;
}

/** `mixture` is a file in two encodings. */
type Flawed = { topic: 'encoding' | 'mixture' };

export type EncodingRuling = Common &
  /** `legacy` is the encoding that it is in, where that is known and matters. */
  (
    | { verdict: 'passes'; legacy?: string | undefined }
    | ({ verdict: 'wants'; conversion: Conversion } & Flawed)
    /** The file may stay as it is, but for some new characters. */
    | ({ verdict: 'wants-in-places'; places: Paste[] } & Flawed)
    | ({ verdict: 'cannot-tell' } & Flawed)
  );

export function rulingOnEncoding(input: Input, changes: Changes): EncodingRuling {
  const { encoding: change } = changes;
  const declarations = declarationsIn(input);
  const ruling =
    hasNoBytes(input) ??
    binary(input) ??
    keptFromBefore(input, change, declarations) ??
    cannotBeRead(input) ??
    putBack(input, change, declarations) ??
    likeItsSiblings(input, heldToSettings(input, changes.bom, declarations));
  if (ruling.verdict === 'passes') return unlikeItsSiblings(input, declarations) ?? ruling;

  const { isAccepted, origin } = ruling;
  const excuse = unjudged(input, ruling.topic);
  return excuse ? { isAccepted, origin, ...excuse } : ruling;
}

/** Those that a rule may look at. */
export function declarationsIn({ profile, reader }: Input): Declaration[] {
  return reader.isOnlyRecoded || profile.isBinary ? [] : declarationsOf(profile, reader.syntax);
}

/** Nothing in a repository excuses a damaged file, or one in two encodings. */
function likeItsSiblings(input: Input, ruling: EncodingRuling): EncodingRuling {
  if (ruling.verdict === 'passes' || ruling.topic === 'mixture') return ruling;
  const { origin } = ruling;
  if (origin && origin.status !== 'known' && origin.status !== 'open') return ruling;
  const excused = unlessLikeSiblings(input, 'encoding', ruling);
  if (excused.verdict !== 'passes') return ruling;
  const legacy = origin?.status === 'known' ? origin.encoding : undefined;
  return { ...excused, isAccepted: true, legacy };
}

/** A file that declares its encoding is read rightly, whatever its siblings are in. */
function unlikeItsSiblings(input: Input, declarations: Declaration[]): EncodingRuling | undefined {
  const { profile, project } = input;
  if (declarations.length > 0 || profile.isBinary || unjudged(input, 'encoding')) return undefined;
  const siblings = siblingsInOtherEncoding(input);
  const theirs = siblings[0]?.encoding;
  const to = theirs === LEGACY ? codePageOf(input, project.votesOf(siblings)) : theirs;
  const mayHaveAny = yieldsToSiblings(input, 'encoding', encodingsInForce(input));
  if (!to || !(mayHaveAny || accepts(input, to))) return undefined;

  const decoded = profile.decoded ? profile : identifyLegacy(input, [], {}).decoded;
  if (!decoded?.encoding) return undefined;
  const source = { decoded, from: decoded.encoding, declarations };
  const conversion = planConversion(input, NEW, source, to);
  conversion.edit &&= {
    ...conversion.edit,
    unsafeBecause: 'The file may be meant to differ from the others.',
  };
  const reason = 'A new file should be in the encoding of the files like it.';
  return refuse(input, { by: 'siblings', reason, isAccepted: true }, conversion);
}

/** The code page of some legacy files, by the name that the settings have for it. */
function codePageOf(input: Input, votes: Vote[]): string | undefined {
  const isOfAll = (encoding: string) => votes.every(({ alike }) => alike.includes(encoding));
  return acceptedLegacies(input).find(isOfAll) ?? agreementOf(votes)?.encoding;
}

/** The ruling that a new file would get. */
export function encodingBySettings(input: Input): EncodingRuling {
  const declarations = declarationsOf(input.profile, input.reader.syntax);
  return cannotBeRead(input) ?? heldToSettings(input, NEW, declarations);
}

export function conversionOf(ruling: EncodingRuling): Conversion | undefined {
  return ruling.verdict === 'wants' ? ruling.conversion : undefined;
}

function heldToSettings(input: Input, bomChange: Change, declared: Declaration[]): EncodingRuling {
  return (
    heldToSettingAsUnicode(input, bomChange, declared) ??
    acceptedAsLegacy(input, declared) ??
    convertedFromLegacy(input, bomChange, declared)
  );
}

/** Without a conversion, nobody can tell what its characters are. */
function refuse({ profile }: Input, basis: Common, conversion?: Conversion): EncodingRuling {
  const isMixed = !profile.malformed && (profile.seam !== undefined || basis.origin?.mixed);
  const topic = isMixed ? 'mixture' : 'encoding';
  if (!conversion) return { verdict: 'cannot-tell', topic, ...basis };
  return { verdict: 'wants', topic, conversion, ...basis };
}

function hasNoBytes({ profile }: Input): EncodingRuling | undefined {
  if (profile.content.size > 0) return undefined;
  return { verdict: 'passes', by: 'content', reason: 'The file is empty.', isAccepted: true };
}

/** Only its previous version shows that text with NULs in it is damage. */
function binary(input: Input): EncodingRuling | undefined {
  const { profile, history } = input;
  if (!profile.isBinary) return undefined;
  const { previous } = history;
  const hadNuls = previous?.hasNul && previous.encoding === 'utf-8';
  if (!previous || previous.isEmpty || hadNuls || !isTextButForNuls(profile.content)) {
    return { ...IS_BINARY, isAccepted: true };
  }
  return refuse(input, { by: 'history', reason: 'It was text before.', isAccepted: false });
}

/** A legacy file stays bytes. It needs a name only for its declarations to be judged by. */
function keptFromBefore(
  input: Input,
  change: Change,
  declarations: Declaration[],
): EncodingRuling | undefined {
  if (change.is !== 'same') return undefined;
  const { profile, reader } = input;
  const kept = { by: 'history', reason: change.reason, isAccepted: true } as const;
  const pasted = pastesIn(input);
  if (pasted.length > 0) {
    return { verdict: 'wants-in-places', topic: 'mixture', places: pasted, ...kept };
  }
  if (!mayStay(input, 'encoding')) return undefined;
  const places = newBeyondAscii(input);
  if (places.length > 0) {
    const { by, reason } = encodingsInForce(input);
    return { verdict: 'wants-in-places', topic: 'encoding', places, by, reason, isAccepted: true };
  }
  if (profile.encoding || declarations.length === 0) return { verdict: 'passes', ...kept };
  const declaredBefore = declaredEncodings(declarationsOf(change.previous, reader.syntax));
  const stillFits = (encoding: string) => isLegacy(encoding) && readAs(profile, encoding);
  const legacy = declaredBefore.find(stillFits) ?? acceptedAsLegacy(input, declarations)?.legacy;
  return { verdict: 'passes', legacy, ...kept };
}

function cannotBeRead(input: Input): EncodingRuling | undefined {
  const { encoding = '', malformed, seam } = input.profile;
  if (!malformed && seam?.known !== false) return undefined;
  const reason = 'Not all of its characters can be read for certain.';
  return refuse(input, { by: 'content', reason, isAccepted: accepts(input, encoding) });
}

function putBack(
  input: Input,
  change: Change,
  declarations: Declaration[],
): EncodingRuling | undefined {
  if (change.is !== 'accident') return undefined;
  const { profile } = input;
  const { previous } = change;
  const old = decodePrevious(input, previous);
  const reason = 'An edit keeps the encoding that the file had.';
  const flipped = { by: 'history', reason, isAccepted: false, old } as const;
  if (profile.decoded) return refuse(input, flipped, planPutBack(input, profile, previous, old));
  const { origin, decoded } = identifyLegacy(input, declarations, { previous: old });
  return refuse(
    input,
    { ...flipped, origin },
    decoded && planPutBack(input, decoded, previous, old),
  );
}

function heldToSettingAsUnicode(
  input: Input,
  bomChange: Change,
  declarations: Declaration[],
): EncodingRuling | undefined {
  const { profile } = input;
  const { encoding, seam } = profile;
  if (!encoding) return undefined;
  const { by, reason } = encodingsInForce(input);
  const isAccepted = accepts(input, encoding);
  if (!seam && isAccepted) return { verdict: 'passes', by, reason, isAccepted };
  if (!seam && passesAsAscii(input, bomChange)) {
    const same = 'ASCII is the same in every 8-bit encoding.';
    return { verdict: 'passes', by: 'content', reason: same, isAccepted };
  }
  const source = { decoded: profile, from: encoding, declarations };
  const conversion = planConversion(input, bomChange, source, targetFor(input, encoding));
  return refuse(input, { by, reason, isAccepted }, conversion);
}

function passesAsAscii(input: Input, bomChange: Change): boolean {
  const { profile } = input;
  if (profile.encoding !== 'utf-8' || !profile.ascii) return false;
  if (acceptedBy(input).encodings.every(isWide)) return false;
  // A forbidden BOM is the `bom` rule's to report.
  return !profile.bom || bomDemandOf(input, bomChange, profile).wants === false;
}

/**
 * A file that stays in a legacy encoding is judged as bytes: not all survive a round trip.
 * That an accepted code page fits lets it pass, unless it is surely in another.
 */
function acceptedAsLegacy(
  input: Input,
  declarations: Declaration[],
): (EncodingRuling & Pass) | undefined {
  const { value, by, reason } = encodingsInForce(input);
  const passed = { verdict: 'passes', by, reason, isAccepted: true } as const;
  if (value.also) return passed;
  const { profile } = input;
  if (!fittingLegacy(input, profile)) return undefined;
  const { origin } = identifyLegacy(input, declarations, { neighbours: undefined, force: false });
  if (origin.mixed) return undefined;
  if (origin.status !== 'known') return passed;
  const legacy = acceptedAlike(input, profile, origin.encoding);
  if (legacy) return { ...passed, legacy };
  const isProven = origin.by === 'declaration' || origin.by === 'previous';
  return isProven || !readsAsAccepted(input, profile) ? undefined : passed;
}

function convertedFromLegacy(
  input: Input,
  bomChange: Change,
  declarations: Declaration[],
): EncodingRuling {
  const { reader } = input;
  const { value, by, reason } = encodingsInForce(input);
  const pinned = pinnedEncodings(input, declarations);
  const { origin, decoded } = identifyLegacy(input, declarations, { pinned });
  const refused = { by, reason, isAccepted: false, origin };
  if (!decoded || origin.status !== 'known') return refuse(input, refused);

  const from = origin.encoding;
  const to = origin.mixed ? targetOfMixed(input, origin) : value.encodings[0];
  // Decoding has moved the declarations.
  const source = { decoded, from, declarations: declarationsOf(decoded, reader.syntax) };
  return refuse(input, refused, planConversion(input, bomChange, source, to));
}

/** UTF-8 and a legacy encoding join in the one that most of the file has, if that is accepted. */
function targetOfMixed(input: Input, { alike, utf8At }: Origin & Known): string {
  const legacy = acceptedLegacies(input).find((encoding) => alike.includes(encoding));
  const isLegacyFirst = utf8At !== undefined || !accepts(input, 'utf-8');
  return legacy && isLegacyFirst ? legacy : targetFor(input, 'utf-8');
}

/** The parts of a mixed file join its first part, where that one is accepted. */
function targetFor(input: Input, first: string): string {
  const mayStay = accepts(input, first) || unjudged(input, 'encoding');
  return mayStay ? first : acceptedBy(input).encodings[0];
}
