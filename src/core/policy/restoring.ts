// What lost characters are restored from, and the form in which they are written.
import { isAscii, isUtf8 } from 'node:buffer';
import { lossesOf, type Loss } from '../damage/find-losses';
import type { Saving } from '../damage/versions';
import { holds, lines, wholeOf } from '../text/blocks';
import { decode, REPLACEMENT } from '../text/codec';
import { isMultiByte, isUnicode } from '../text/encodings';
import { asRead, type Unescaped } from '../text/escapes';
import { readAs, rescan, type Profile } from '../text/profile';
import { acceptedBy, accepts } from './accepted';
import { bomDemandOf, getsBom } from './bom';
import type { Edit } from './conversion';
import type { EncodingRuling } from './encoding';
import { isConvertedOnPurpose, keptVersion, mayStay, type Change, type Input } from './facts';
import { decodePrevious, identifyPrevious } from './legacy';
import { isTiedTo } from './obstacles';

/** The previous version, decoded. Where its encoding is a guess, nothing is restored from it. */
export interface OldVersion {
  profile: Profile;
  certain: boolean;
  /** The encoding that gives the lines of the new version, which may be the wrong one. */
  convertedAs?: string | undefined;
  /** It may be damaged itself. */
  isOnWayBack?: boolean;
}

/** What a decoded file has lost since then. `cameBackIn` is its legacy encoding, if it has one. */
export function compareWith(
  input: Input,
  old: OldVersion,
  now: Profile,
  cameBackIn?: string,
): Loss[] {
  const { hasEscapes } = input.reader;
  const { encoding = '' } = old.profile;
  const savedIn = isUnicode(encoding) ? undefined : encoding;
  const saving = {
    savedIn,
    cameBackIn: savedIn ? undefined : cameBackIn,
    convertedAs: old.convertedAs,
    isOnWayBack: old.isOnWayBack,
  };
  const [before, after] = [asRead(old.profile, hasEscapes), asRead(now, hasEscapes)];
  // Where the old encoding is a guess, what looks like mojibake may be the right text.
  const found = searchOnce(wholeOf(before.text), wholeOf(after.text), saving).filter(
    ({ damage }) => old.certain || damage !== 'mojibake',
  );
  return hasEscapes ? found.map((loss) => asWritten(loss, before, after)) : found;
}

let lastSearch: { texts: Buffer[]; saving: string; losses: Loss[] } | undefined;

/** A blob and its working file mostly have the same text, and a large one takes long to search. */
function searchOnce(before: Buffer, after: Buffer, saving: Saving): Loss[] {
  const texts = [before, after];
  const key = JSON.stringify(saving);
  const isAsLast = lastSearch?.texts.every((text, index) => texts[index]?.equals(text));
  if (isAsLast && lastSearch?.saving === key) return lastSearch.losses;
  const losses = lossesOf(before, after, saving);
  if (losses.length === 0) return losses;
  // The bytes of a working file last only until the next is read.
  lastSearch = { texts: texts.map((text) => Buffer.from(text)), saving: key, losses };
  return losses;
}

/** A restored character is an escape again, where it was one. */
function asWritten(loss: Loss, { spellings }: Unescaped, { offsetInFile }: Unescaped): Loss {
  const spell = (text: string) => Array.from(text, (char) => spellings.get(char) ?? char).join('');
  const repairs = loss.repairs?.map(({ start, end, bytes }) => ({
    start: offsetInFile(start),
    end: offsetInFile(end),
    bytes: Buffer.from(spell(bytes.toString())),
  }));
  return { ...loss, at: offsetInFile(loss.at), end: offsetInFile(loss.end), repairs };
}

export function readOldVersion(
  input: Input,
  { old }: Pick<EncodingRuling, 'old'>,
  previous: Profile,
): OldVersion | undefined {
  if (previous.decoded) return { profile: previous, certain: true };
  if (old?.decoded && previous === input.history.previous) return { profile: old, certain: true };
  // The new version may be the damage, so it speaks only where the old one cannot.
  const { origin, profile } = identifyPrevious(input, previous);
  const asConverted = input.profile.ascii ? previous : decodePrevious(input, previous);
  if (profile.decoded) return { profile, certain: true, convertedAs: asConverted.encoding };
  if (asConverted.decoded) return { profile: asConverted, certain: true };
  const likeliest = origin.status === 'open' && !origin.mixed ? origin.choices[0] : undefined;
  const guessed = likeliest && readAs(previous, likeliest.encoding);
  return guessed && { profile: guessed, certain: false };
}

/** A file that lost its characters lost its encoding too. It gets that back, where it may. */
export function formToRestore(
  input: Input,
  ruling: EncodingRuling,
  bomChange: Change,
  old: Profile,
): Edit {
  const { profile } = input;
  if (ruling.verdict === 'wants' || profile.encoding !== 'utf-8' || profile.bom) return {};
  const { encoding: before = 'utf-8' } = old;
  // UTF-8 beside the question marks shows that the writer has left the legacy encoding.
  const isBesideUtf8 = !isUnicode(before) && !profile.ascii && holds(profile.text, '?');
  const hasLeft = isBesideUtf8 || (isConvertedOnPurpose(input, 'encoding') && !profile.ascii);
  const isWanted = () =>
    (keptVersion(input) && mayStay(input, 'encoding')) ||
    accepts(input, before) ||
    (before !== 'utf-8' && isTiedTo(input, old));
  const otherwise = ruling.isAccepted ? 'utf-8' : acceptedBy(input).encodings[0];
  const encoding = !hasLeft && isWanted() ? before : otherwise;

  if (before === 'utf-8' && !old.bom) return { encoding, bom: false };
  const form = { encoding, ascii: false };
  const hadBom = encoding === before && old.bom;
  const regainsBom = hadBom && bomDemandOf(input, bomChange, form).wants !== false;
  return { encoding, bom: regainsBom || getsBom(input, bomChange, form) };
}

/** A file that stays in a code page, read as its previous version is. */
export function readLike(raw: Profile, { encoding, decoded }: Profile): Profile | undefined {
  if (!decoded || !encoding || isUnicode(encoding)) return undefined;
  const markInCodePage = decode(Buffer.from(REPLACEMENT), encoding);
  function* inUtf8(codePage: string): Generator<Buffer> {
    for (const { bytes } of lines(raw.text)) {
      // The tool that wrote its marks wrote the rest of the line as UTF-8 too.
      if (isAscii(bytes) || (bytes.includes(REPLACEMENT) && isUtf8(bytes))) {
        yield bytes;
        continue;
      }
      const text = decode(bytes, codePage);
      yield Buffer.from(
        isMultiByte(codePage) ? text : text.replaceAll(markInCodePage, REPLACEMENT),
      );
    }
  }
  return rescan(raw, encoding, () => inUtf8(encoding));
}
