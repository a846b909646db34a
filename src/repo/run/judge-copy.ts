import { judge, type Outcome } from '../../core/engine/judge';
import type { Input } from '../../core/policy/facts';
import { changedParts, isOnlyConverted } from '../../core/policy/only-converted';
import type { ConversionCommit } from '../history/conversion-commit';
import { judgeEndOfRange } from './judge-range';
import { withHistory, withPurpose } from './classify';
import type { Visit } from './visit';

// Judges one copy of a file. Where its form has changed, it first asks whether that was meant.

/** A change that is not staged yet can still be committed by itself. */
const BY_ITSELF: ConversionCommit = { isOfManyFiles: false, hasEdit: async () => false };

export async function judgeCopy(visit: Visit, input: Input): Promise<Outcome | undefined> {
  const { file, source, past } = visit;
  if (!past) return judge(input);
  if (source.commit) return judgeEndOfRange({ ...visit, past }, input);
  const { profile, history } = input;
  const { previous } = history;
  if (!previous || changedParts(input).length === 0) return judge(input);

  const byItself = async () => (isOnlyConverted(previous, profile) ? BY_ITSELF : undefined);
  const conversion = file.mayBeUntouched ? byItself : past.stagedConversion;
  const olderSteps = () => past.stepsBefore(file.oldPath ?? file.path);
  const amended = file.mayBeUntouched ? undefined : await past.beforeAmend(file);
  const known = withHistory(input, { otherParents: history.otherParents.concat(amended ?? []) });
  return judge(await withPurpose({ ...visit, past }, known, { conversion, olderSteps }));
}
