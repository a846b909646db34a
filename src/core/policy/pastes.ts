// UTF-8 that was pasted into a legacy file.
import { isUtf8 } from 'node:buffer';
import { gainAsUtf8, isMixed } from '../detect/mixture';
import { sampleOf, utf8RunsIn } from '../detect/sample';
import { groupBy } from '../list';
import { wholeOf, type Block } from '../text/blocks';
import { BEYOND_ASCII } from '../text/bytes';
import { encodeExactly, REPLACEMENT } from '../text/codec';
import { isMultiByte } from '../text/encodings';
import { lackOf } from '../text/lacking-character';
import type { Profile } from '../text/profile';
import { compareLines, keyOfLine, linesBeyondAscii, linesOfAll } from '../text/same-lines';
import { acceptedBy, acceptedLegacies, fittingLegacy } from './accepted';
import { earlierVersions, isConvertedOnPurpose, keptVersion, type Input } from './facts';
import { decodePrevious, UNKNOWN_ORIGIN } from './legacy';
import { classOf } from './only-converted';

export interface Paste {
  start: number;
  end: number;
  /** The same characters in the file's encoding, or why there are none. */
  bytes: Buffer | undefined;
  obstacle: string | undefined;
}

/** Two bytes of a multi-byte encoding are often valid UTF-8 too, but three seldom are. */
const LEADS_THREE_BYTES = /[\xe0-\xf4]/;

/** The UTF-8 on the new lines of a file that was in a legacy encoding, and still is. */
export function pastesIn(input: Input): Paste[] {
  const { profile } = input;
  const previous = keptVersion(input);
  if (!previous || classOf(previous) !== 'legacy' || classOf(profile) !== 'legacy') return [];
  const { added } = compareLines(profile, earlierVersions(input));
  // U+FFFD is no paste, but the trace of a loss.
  const suspects = added.filter(
    ({ bytes }) => !bytes.includes(REPLACEMENT) && utf8RunsIn(keyOfLine(bytes)).length > 0,
  );
  if (suspects.length === 0 || isConvertedOnPurpose(input, 'encoding')) return [];
  // A file that had UTF-8 in it already has no one encoding to go back to.
  const before = sampleOf(previous.text);
  if (before.utf8 === 'sure' && isMixed(before, acceptedLegacies(input))) return [];
  const { encoding } = decodePrevious(input, previous);
  const presumed = encoding ?? fittingLegacy(input, previous);
  const pasted = suspects.filter(({ bytes }) => isPasted(bytes, presumed));
  return pasted.flatMap((line) => pastesInLine(line, encoding));
}

/** `encoding` is the one that the file is in, or may be in. */
function isPasted(line: Buffer, encoding: string | undefined): boolean {
  const mayBeChance = !encoding || isMultiByte(encoding);
  if (mayBeChance && !(isUtf8(line) && LEADS_THREE_BYTES.test(keyOfLine(line)))) return false;
  return !encoding || gainAsUtf8(line, encoding) > 0;
}

function pastesInLine({ offset, bytes }: Block, encoding: string | undefined): Paste[] {
  const line = keyOfLine(bytes);
  const isWhollyUtf8 = isUtf8(bytes);
  const runs = isWhollyUtf8
    ? [{ start: line.search(BEYOND_ASCII), end: line.length }]
    : utf8RunsIn(line);
  const pastes = runs.map(({ start, end }) => ({
    start: offset + start,
    end: offset + end,
    ...encodePaste(bytes.toString('utf8', start, end), encoding),
  }));
  // Among legacy bytes, what the file's encoding lacks is more likely chance than a paste.
  return pastes.filter((paste) => isWhollyUtf8 || paste.bytes);
}

function encodePaste(text: string, encoding?: string): Pick<Paste, 'bytes' | 'obstacle'> {
  if (!encoding) return { bytes: undefined, obstacle: UNKNOWN_ORIGIN };
  const asText = () => [{ offset: 0, bytes: Buffer.from(text) }];
  return { bytes: encodeExactly(text, encoding), obstacle: lackOf(asText, encoding)?.reason };
}

// Under `encoding: ascii`, an old file keeps the other characters that it has, and gains none.

/** The characters on new lines of which the file now has more than it had. */
export function newBeyondAscii(input: Input): Paste[] {
  const { profile } = input;
  const { encodings, also } = acceptedBy(input);
  const takesOnlyAscii = !also && encodings.every((encoding) => encoding === 'ascii');
  if (!takesOnlyAscii || !keptVersion(input) || !profile.decoded || profile.ascii) return [];

  const earlier = earlierVersions(input);
  const oldLines = linesOfAll(earlier);
  const oldCounts = earlier.map(countCharacters);
  const counts = countCharacters(profile);
  const isNew = (char: string) =>
    oldCounts.every((old) => (old.get(char)?.length ?? 0) < (counts.get(char)?.length ?? 0));

  return [...linesBeyondAscii(profile)].flatMap(({ offset, bytes }) => {
    const char = oldLines.has(keyOfLine(bytes)) ? undefined : charactersOf(bytes).find(isNew);
    if (!char) return [];
    const start = offset + bytes.indexOf(char);
    const end = start + Buffer.byteLength(char);
    return { start, end, bytes: undefined, obstacle: `ASCII has no "${char}"` };
  });
}

function charactersOf(bytes: Buffer): string[] {
  return bytes.toString().match(/[^\0-\x7f]/gu) ?? [];
}

function countCharacters({ text }: Profile): Map<string, string[]> {
  return groupBy(charactersOf(wholeOf(text)), (char) => char);
}
