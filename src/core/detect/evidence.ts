// Chooses among the readings of legacy bytes. docs/detection.md lists the evidence.
import { distinctBy, isNonEmpty } from '../list';
import { once } from '../remember';
import { HIGH_CONTROL } from '../text/bytes';
import { DOS_ENCODINGS, isMultiByte, isUnicode } from '../text/encodings';
import type { Profile } from '../text/profile';
import {
  agreementOf,
  areFew,
  changesScript,
  couldBeNames,
  favouriteOf,
  isCloseBehind,
  isContested,
  isThin,
  mayBeTheirs,
  readingOfNeighbours,
  usualCodePagesOf,
  type Agreement,
} from './agreement';
import { choicesOf, MOST_CHOICES, readingsToOffer, type Choice } from './choices';
import { isFrequent } from './common-characters';
import { isBelievable, isBeyondRivals, isFlawlessProse, sureReading } from './confidence';
import { provenByEveryLine, readingsThatBringBack } from './previous';
import { CANDIDATES, isPlausible, readingsIn, readingsOf, type Reading } from './readings';

export type From = 'auto' | 'none' | string[];

export interface Evidence {
  previous?: Profile | undefined;
  /** The encodings that the file's own declarations name. */
  declared: string[];
  /** The encodings that pins name, in the file itself and in others. */
  pinned?: string[];
  from: From;
  /** The accepted legacy encodings. That is a permission, which never decides by itself. */
  accepted?: string[];
  /** Asking costs a look at many files. */
  neighbours?: () => Agreement[];
  /** Believe a named `from`, however it reads. */
  force: boolean;
}

export type Proof = 'previous' | 'declaration' | 'pin' | 'from' | 'detection' | 'neighbours';

export type Conclusion =
  | Known
  | { status: 'open'; disbelieved: string[]; choices: Choice[]; favourite?: Agreement | undefined }
  | { status: 'no-text'; choices: Choice[] };

export interface Known {
  status: 'known';
  encoding: string;
  /** All the encodings that read it the same. */
  alike: string[];
  by: Proof;
  /** It was detected from too little to speak for other files. */
  isWeak: boolean;
  line: string;
}

/** Weighs the evidence about a sample of lines, strongest first. */
export function weighEvidence(bytes: Buffer, evidence: Evidence): Conclusion {
  const { previous, pinned = [], accepted = [], from, force } = evidence;
  const declared = evidence.declared.filter((encoding) => !isUnicode(encoding));
  const named = Array.isArray(from) ? from : [];
  const told = [...declared, ...pinned, ...named, ...accepted];
  const mayBeProven = previous?.decoded === true && !previous.ascii;
  const witnesses = { declaration: declared, pin: pinned, from: named, detection: accepted };
  const foregone = mayBeProven
    ? knownByEveryLine(previous, bytes, [...told, ...CANDIDATES])
    : foregoneConclusion(bytes, witnesses);
  if (foregone) return foregone;
  const encodings = [...CANDIDATES, ...told];
  // A previous version can prove a reading, however odd that is.
  const all = readingsOf(bytes, encodings, mayBeProven ? encodings : told);

  const proven = previous ? readingsThatBringBack(previous, bytes, all) : [];
  const byPrevious = proven.length === 1 ? proven[0] : undefined;
  // The ISO code pages define every byte, so one may be left only for reading a byte as a control.
  if (byPrevious && !HIGH_CONTROL.test(byPrevious.text)) {
    return known(byPrevious, 'previous', told);
  }
  const readings = proven.length > 0 ? proven : withRowsOfBoxes(all, told);
  const believes = (reading: Reading) => isBelievable(reading, readings, bytes);
  const sure = once(() => sureReading(readings, bytes));

  const [byDeclaration] = readingsIn(readings, declared);
  if (byDeclaration && believes(byDeclaration)) {
    return known(byDeclaration, 'declaration', declared);
  }

  // Other files do not outvote a file's own declaration, unless its text bears them out.
  const asDeclared = readingsIn(readings, declared).slice(0, 1).filter(isText);
  const mayOutvote = (reading: Reading) =>
    asDeclared.length === 0 || reading.oddness === 0 || reading === sure();

  const byPin = choosePinned(readingsIn(readings, pinned).filter(believes), pinned, bytes);
  if (byPin && mayOutvote(byPin)) return known(byPin, 'pin', pinned);

  // A few bytes do not outvote a pin. Where they read well in another way too, nothing decides.
  const [ofPin] = areFew(bytes) ? readingsIn(readings, pinned.slice(0, 1)).filter(mayBeTheirs) : [];
  if (ofPin && named.length === 0 && isOfCommonCjk(ofPin)) return known(ofPin, 'pin', pinned);

  const own = once(() => [...accepted, ...usualCodePagesOf(evidence.neighbours?.() ?? [])]);
  // The file's or the repository's own code page is believed when named, unless another is sure.
  const isOwn = (reading: Reading) => readingsIn([reading], [...declared, ...own()]).length > 0;
  const mayBeNamed = (reading: Reading) =>
    believes(reading) || (isOwn(reading) && !sure() && isText(reading));
  const believed = readingsIn(readings, named).filter((reading) => force || mayBeNamed(reading));
  const byFrom = chooseAmong(believed, bytes, force);
  if (byFrom) return known(byFrom, 'from', named);

  // An accepted encoding takes the place of a detector, where it reads best of all.
  const [acceptedBest] = readingsIn(readings.slice(0, 1), accepted).filter(isPlausible);
  if (acceptedBest && mayOutvote(acceptedBest)) return known(acceptedBest, 'detection', accepted);
  const byItself = from === 'auto' ? detect(readings, bytes, evidence) : undefined;
  const isDisputed = ofPin !== undefined && isRival(ofPin) && byItself?.alike !== ofPin.encodings;
  if (byItself && !isDisputed && readingsIn(readings, [byItself.encoding]).every(mayOutvote)) {
    return byItself;
  }

  const plausible = readings.filter(isPlausible);
  const [ownReading] = readingsIn(readings, own()).concat(readingsOf(bytes, own().slice(0, 1)));
  const ofRepository = ownReading && isText(ownReading) ? [ownReading] : [];
  if (!isNonEmpty(plausible)) {
    const offered = distinct([...ofRepository, ...readings]).slice(0, MOST_CHOICES);
    return { status: 'no-text', choices: choicesOf(offered, mayBeNamed, own()) };
  }

  const first = ofRepository.filter((reading) => !changesScript(reading));
  const offered = distinct([
    ...first,
    ...readingsToOffer(plausible, readings, own()),
    ...ofRepository,
    ...asDeclared,
  ]);
  const choices = choicesOf(offered, mayBeNamed, own());
  const disbelieved = believed.length > 0 ? [] : named;
  return { status: 'open', disbelieved, choices, favourite: favouriteOf(readings) };
}

/** What rules a line in a DOS code page. In any other it is one letter, over and over. */
const ROW_OF_BOXES = /([─═█▄▀])\1{7}/;

function withRowsOfBoxes(readings: Reading[], told: string[]): Reading[] {
  const ofDos = readingsIn(readings, DOS_ENCODINGS).filter(({ text }) => ROW_OF_BOXES.test(text));
  const isKept = (reading: Reading) =>
    ofDos.includes(reading) || readingsIn([reading], told).length > 0;
  return ofDos.length > 0 ? readings.filter(isKept) : readings;
}

/** Any two bytes read as some CJK character, so only a common one counts. */
function isRival(reading: Reading): boolean {
  return !isMultiByte(reading.encodings[0]) || isOfCommonCjk(reading);
}

function isOfCommonCjk({ encodings: [encoding], text }: Reading): boolean {
  const chars = text.match(/[^\0-\x7f]/g) ?? [];
  return isMultiByte(encoding) && chars.every((char) => isFrequent(char, encoding));
}

function isText({ text }: Reading): boolean {
  return !HIGH_CONTROL.test(text);
}

function distinct(readings: Reading[]): Reading[] {
  return distinctBy(readings, ({ text }) => text);
}

/** Detection decides, and where it cannot, or rests on a few names, the neighbours do. */
function detect(readings: Reading[], bytes: Buffer, { neighbours }: Evidence): Known | undefined {
  const [only, other] = readings;
  const isOnlyRuled = only && !other && ROW_OF_BOXES.test(only.text);
  const detected = isOnlyRuled ? only : sureReading(readings, bytes);
  const isWeak = detected !== undefined && isContested(detected, readings);
  const byDetection = detected && {
    ...known(detected, 'detection', isOnlyRuled ? ['cp437'] : []),
    isWeak,
  };
  if (detected && !isWeak) {
    const isEnough = !areFew(bytes) || isFlawlessProse(detected);
    return isEnough || !isOutvoted(detected, readings, neighbours) ? byDetection : undefined;
  }

  const agreement = agreementOf(neighbours?.() ?? []);
  const theirs = agreement && readingOfNeighbours(agreement, readings);
  if (!theirs || theirs === detected) return byDetection;
  const byNeighbours = known(theirs, 'neighbours', [agreement.encoding]);

  if (isThin(theirs) && couldBeNames(theirs)) return byNeighbours;
  // Where the file and its neighbours each have a case, neither wins.
  if (detected) return couldBeNames(theirs) ? undefined : byDetection;
  // A sign that stands alone may be the bar of a column, in a DOS code page.
  if (theirs.letters === 0 && theirs.oddness > 0) return undefined;
  const holds =
    (isBelievable(theirs, readings, bytes) && !changesScript(theirs)) ||
    isCloseBehind(theirs, readings);
  return holds ? byNeighbours : undefined;
}

/** A few bytes do not outvote the repository's code page. With no rival, it is not asked for. */
function isOutvoted(detected: Reading, readings: Reading[], ask: Evidence['neighbours']): boolean {
  const rivals = readings.filter((one) => one !== detected && mayBeTheirs(one) && isRival(one));
  if (rivals.length === 0) return false;
  const usual = readingsIn(readings, usualCodePagesOf(ask?.() ?? []));
  return !usual.includes(detected) && usual.some((one) => rivals.includes(one));
}

function knownByEveryLine(
  previous: Profile,
  bytes: Buffer,
  encodings: string[],
): Known | undefined {
  const proof = provenByEveryLine(previous, bytes, encodings);
  if (!proof) return undefined;
  return { status: 'known', alike: [proof.encoding], by: 'previous', isWeak: false, ...proof };
}

/** No rival can beat a flawless reading that the strongest witness names, so none is weighed. */
function foregoneConclusion(
  bytes: Buffer,
  witnesses: Partial<Record<Proof, string[]>>,
): Known | undefined {
  const [by, names = []] = Object.entries(witnesses).find(([, own]) => own.length > 0) ?? [];
  // Declarations and pins come nearest first, but the names in a setting are equals.
  const isNearestFirst = by === 'declaration' || by === 'pin';
  if (!by || (!isNearestFirst && names.length > 1)) return undefined;
  const [reading] = readingsOf(bytes, names.slice(0, 1));
  return reading && isBeyondRivals(reading) && !isThin(reading)
    ? known(reading, by as Proof, names)
    : undefined;
}

/** Of the encodings that read alike, the report names one that was `preferred`. */
function known(reading: Reading, by: Proof, preferred: string[]): Known {
  const { encodings, text } = reading;
  const encoding = preferred.find((name) => encodings.includes(name)) ?? encodings[0];
  const [line = ''] = text.split('\n', 1);
  return { status: 'known', encoding, alike: encodings, by, isWeak: false, line };
}

function chooseAmong(believed: Reading[], bytes: Buffer, force: boolean): Reading | undefined {
  const [likeliest] = believed;
  if (believed.length <= 1 || force) return likeliest;
  return sureReading(believed, bytes);
}

/** Where pins disagree, the nearest decides if it reads best too. They come nearest first. */
function choosePinned(believed: Reading[], pinned: string[], bytes: Buffer): Reading | undefined {
  const [likeliest] = believed;
  const nearest = pinned.find((encoding) => readingsIn(believed, [encoding]).length > 0) ?? '';
  return likeliest?.encodings.includes(nearest) ? likeliest : chooseAmong(believed, bytes, false);
}
