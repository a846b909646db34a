import { groupBy } from '../list';
import { wholeOf } from '../text/blocks';
import type { Profile } from '../text/profile';
import { keyOfLine, linesBeyondAscii, linesOfAll } from '../text/same-lines';
import { acceptedBy } from './accepted';
import { earlierVersions, keptVersion, type Input } from './facts';
import type { Paste } from './pastes';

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
