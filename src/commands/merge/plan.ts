// Brings the three versions of a merge into one form, so that only their edits differ.
import type { Edit } from '../../core/policy/conversion';
import { FORM_PARTS, type FormPart, type Input } from '../../core/policy/facts';
import { identifyUnderPins } from '../../core/policy/legacy';
import { declaredIn } from '../../core/policy/named-form';
import { hasChanged, partOf } from '../../core/policy/only-converted';
import { groupBy, mapThree, type Three } from '../../core/list';
import { lines, wholeOf } from '../../core/text/blocks';
import { chunks, contentOf, storeInMemory } from '../../core/text/content';
import { isUnicode, isWide } from '../../core/text/encodings';
import {
  countEndings,
  endingStyleOf,
  NEWLINE_BYTES,
  newlineOf,
  splicesToNewline,
  type Newline,
} from '../../core/text/endings';
import { scan, type Profile } from '../../core/text/profile';
import { bytesByLine } from '../../core/text/same-lines';
import { spliced } from '../../core/text/splice';
import { rewrite } from '../../core/engine/rewrite';

export interface MergePlan {
  /** What Git is to merge. */
  texts: Three<Buffer>;
  /** The merged text in its final form, if that can hold it. */
  finish(merged: Buffer): Buffer | undefined;
}

/** One version, and its characters where a merge needs those. */
interface MergeSide {
  input: Input;
  read: Profile;
  /** ASCII has one only where it declares it. */
  encoding: string | undefined;
  /** Whether it is part UTF-8 and part legacy text. */
  isMixed?: boolean;
}

/** Whether Git's own merge would do. It needs no settings, so it is quick to ask. */
export function haveOneForm(versions: Three<Profile>): boolean {
  return !FORM_PARTS.some((part) => isChangedAmong(versions, part)) && !mayDeclareAnew(versions);
}

function isChangedAmong([base, ours, theirs]: Three<Profile>, part: FormPart): boolean {
  const isChangedFromBase = hasChanged(base, ours, part) || hasChanged(base, theirs, part);
  return isChangedFromBase || hasChanged(ours, theirs, part);
}

/** A conversion changes ASCII only in its declaration. The other side may add the first accent. */
function mayDeclareAnew(versions: Three<Profile>): boolean {
  return versions.some(({ ascii }) => ascii) && versions.some(({ ascii }) => !ascii);
}

/** Nothing, where an encoding is not certain, or where nothing was converted after all. */
export function planMerge(inputs: Three<Input>): MergePlan | undefined {
  const isRecoded = needsDecoding(inputs);
  const sides = isRecoded ? decodeAll(inputs) : mapThree(inputs, asBytes);
  if (!sides) return undefined;
  const newline = convertedNewline(sides);
  const versions = mapThree(inputs, ({ profile }) => profile);
  if (!isRecoded && !newline && !isChangedAmong(versions, 'bom')) return undefined;

  const encoding = changedIn(sides, (side) => side.encoding);
  const inEncoding = sides.filter((side) => side.encoding === encoding);
  const [base] = sides;
  // A conversion brings its own BOM.
  const converted = base.encoding === encoding ? undefined : inEncoding[0];
  const bom = converted
    ? converted.input.profile.bom
    : changedIn(sides, ({ input }) => input.profile.bom);

  const edit: Edit = { encoding, bom: bom === true && isUnicode(encoding ?? 'utf-8') };
  const legacy = inEncoding.findLast(({ input, read }) => read.decoded && !input.profile.decoded);
  if (legacy) edit.oldLines = bytesByLine(legacy.input.profile, legacy.read);
  return {
    texts: mapThree(sides, (side) => textOf(side, newline)),
    finish(merged) {
      const profile = scan(contentOf(merged));
      const result = profile && rewrite(profile, [edit], storeInMemory);
      return result && Buffer.concat([...chunks(result.content)]);
    },
  };
}

/** The value of the side that has changed it, or ours if both have, as where both add the file. */
function changedIn<Value>(
  sides: Three<MergeSide>,
  valueOf: (side: MergeSide) => Value | undefined,
) {
  const [base, ...others] = mapThree(sides, valueOf);
  const isAdded = sides[0].read.content.size === 0;
  return others.find((value) => value !== undefined && (isAdded || value !== base)) ?? base;
}

/** The line ending that one side has given to the whole file. */
function convertedNewline([base, ...others]: Three<MergeSide>): Newline | undefined {
  const { reader, storage } = base.input;
  if (storage.isVerbatim) return undefined;
  const before = endingStyleOf(countEndings(base.read, reader.dataEndings));
  const [ours, theirs] = others.map(({ read }) => newlineOf(read, reader.dataEndings));
  if (base.read.content.size === 0) return theirs && ours !== theirs ? ours : undefined;
  if (before === 'none') return undefined;
  const hasConverted = (side: MergeSide, newline: Newline | undefined) =>
    newline && newline !== before && (before !== 'mixed' || endsLinesAnew(base.read, side.read));
  if (hasConverted(others[0], ours)) return ours;
  return hasConverted(others[1], theirs) ? theirs : undefined;
}

/** Mixed endings also become one kind where the odd lines are deleted. That is no conversion. */
function endsLinesAnew(base: Profile, side: Profile): boolean {
  const tally = ({ text }: Profile) =>
    groupBy(lines(text), ({ bytes }) => bytes.toString('latin1'));
  const [before, after] = [tally(base), tally(side)];
  const countIn = (all: typeof before, line: string) => all.get(line)?.length ?? 0;
  return [...before.keys()].some((line) => {
    const twin = line.endsWith('\r\n') ? line.replace('\r\n', '\n') : line.replace('\n', '\r\n');
    return !after.has(line) && countIn(after, twin) > countIn(before, twin);
  });
}

function asBytes(input: Input): MergeSide {
  const { encoding } = input.profile;
  return { input, read: input.profile, encoding: isWide(encoding) ? encoding : undefined };
}

function needsDecoding(inputs: Three<Input>): boolean {
  const versions = mapThree(inputs, ({ profile }) => profile);
  if (isChangedAmong(versions, 'encoding')) return true;
  const declared = inputs.map((input) => declaredIn(input, input.profile));
  return mayDeclareAnew(versions) && new Set(declared).size > 1;
}

/** Each version that is known is evidence for the rest. */
function decodeAll(inputs: Three<Input>): Three<MergeSide> | undefined {
  const known = new Map<Input, MergeSide>();
  for (const input of inputs) {
    const { profile } = input;
    const isAscii = partOf(profile, 'encoding') === undefined;
    const encoding = isAscii ? declaredIn(input, profile) : profile.encoding;
    if (profile.decoded) known.set(input, { input, read: profile, encoding });
  }
  // The base comes first, and again last, in case only a side has enough to go by.
  for (const input of [...inputs, ...inputs]) {
    const side = known.get(input) ?? decodeLegacy(input, [...known.values()]);
    if (side) known.set(input, side);
  }
  const [base, ours, theirs] = mapThree(inputs, (input) => known.get(input));
  if (!base || !ours || !theirs) return undefined;
  // To add a line in another encoding converts nothing.
  const hasForeignLine = !base.isMixed && (ours.isMixed || theirs.isMixed);
  return hasForeignLine ? undefined : [base, ours, theirs];
}

function decodeLegacy(input: Input, witnesses: MergeSide[]): MergeSide | undefined {
  const previous = scan(
    storeInMemory(witnesses.flatMap(({ read }) => [wholeOf(read.text), NEWLINE_BYTES.lf])),
  );
  const { origin, decoded } = identifyUnderPins(input, { previous });
  if (!decoded || origin.status !== 'known') return undefined;
  // Two legacy versions that read alike in one encoding have not been converted.
  const ofWitness = witnesses.find(({ encoding = '' }) => origin.alike.includes(encoding));
  const encoding = ofWitness?.encoding ?? origin.encoding;
  return { input, read: decoded, encoding, isMixed: origin.mixed };
}

function textOf({ input, read }: MergeSide, newline: Newline | undefined): Buffer {
  if (!newline) return wholeOf(read.text);
  const splices = splicesToNewline(read, input.reader.dataEndings, newline);
  return Buffer.concat([...spliced(read.text, splices)]);
}
