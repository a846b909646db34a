// A file that is too large to compare is counted in a stream.
import { sampleEvenly } from '../list';
import { headOf } from '../text/blocks';
import { MEGABYTE } from '../text/content';
import { balanceOfStreams } from '../text/marks';
import type { Profile } from '../text/profile';
import { repairOf } from './find-mojibake';
import { suspectLines } from './suspect-lines';
import type { Damage } from './versions';

/** A lost character leaves at least half a mark, as a double-byte one does, and at most three. */
const MARKS_A_CHARACTER = { fewest: 1 / 2, most: 3 };
/** An edit can swap a few letters for a few question marks. A tool takes this share of them. */
const SHARE_LOST = 1 / 20;

export function damageOfLargeFile(before: Profile, after: Profile): Damage | undefined {
  if (before.ascii) return undefined;
  const { left, total, questionMarks, replacements } = balanceOfStreams(before, after);
  if (left <= 0) return undefined;
  if (replacements > 0) return 'replacement';
  const isMuch = left >= total * SHARE_LOST;
  const { fewest, most } = MARKS_A_CHARACTER;
  if (isMuch && questionMarks >= left * fewest && questionMarks <= left * most) {
    return 'question-marks';
  }
  return isMuch && startsGarbled(after) && !startsGarbled(before) ? 'mojibake' : undefined;
}

const LINES_TRIED = 16;

function startsGarbled({ text, decoded }: Profile): boolean {
  if (!decoded) return false;
  const suspects = sampleEvenly([...suspectLines(headOf(text, MEGABYTE))], LINES_TRIED);
  return suspects.filter(({ line }) => repairOf(line)).length > LINES_TRIED / 2;
}
