import { judge, type Outcome } from '../../core/engine/judge';
import { isTakenForText } from '../../repo/git/byte-conversion';
import { isRegular } from '../../repo/git/changes';
import { filterOf } from '../../repo/git/conversions';
import type { Content } from '../../core/text/content';
import { isTextButForNuls } from '../../core/text/damaged-binary';
import { scan, scanBinary } from '../../core/text/profile';
import { gatherInput, inGit } from '../../repo/run/gather';
import type { Visit } from '../../repo/run/visit';

// Judges a file that is not text, where Git converts it or it may have been text before.

/** `read` is the content of the copy that is judged, where it was read and found to be binary. */
export async function judgeBinary(
  visit: Visit,
  read: Content | undefined,
): Promise<Outcome | undefined> {
  const { file, source, scope, isChange } = visit;
  const isOurs = (!file.mode || isRegular(file.mode)) && !scope.ignores(file.path);
  const isOnlyMoved = source.judges !== 'disk' && file.oid === file.previous;
  if (!source.repository || !isOurs || isOnlyMoved) return undefined;

  const tracked = await inGit(visit);
  const isMarked = tracked.attributes.binary === 'set' || filterOf(tracked.attributes);
  const mayHaveBeenText = read && file.previous && !isMarked && isTextButForNuls(read);
  if (!mayHaveBeenText && !isTakenForText(tracked, isChange)) return undefined;

  const side = source.judges === 'disk' ? 'disk' : 'blob';
  const content = read ?? (side === 'disk' ? tracked.working() : await tracked.blob?.());
  if (!content || (!read && scan(content))) return undefined;
  const input = await gatherInput(visit, scanBinary(content), side);
  return input && judge(input);
}
