// The fast path of a commit. Attributes cost a Git process, and cannot turn clean UTF-8 with no
// declaration into a finding.
import { judge, type Outcome } from '../../engine/judge';
import { declarationsOf } from '../../file-types/declarations';
import { traitsOfFile } from '../../file-types/traits';
import { isBareUtf8, type Profile } from '../../text/profile';
import { readHistory } from '../history';
import type { Visit } from '../visit';

/** The outcome of a blob that surely passes. Any other blob has none, and goes the full way. */
export async function judgeWithoutAttributes(
  visit: Visit,
  profile: Profile,
): Promise<Outcome | undefined> {
  const { file, scope, project, unsafe } = visit;
  if (!isBareUtf8(profile)) return undefined;
  const { policy } = scope.policyFor(file.path, traitsOfFile(file.path, profile));
  if (declarationsOf(profile, policy.syntax).length > 0) return undefined;
  const history = await readHistory(visit, profile, policy, 'blob');
  const { previous, uncompared } = history;
  if (uncompared || (previous && !isBareUtf8(previous))) return undefined;
  const outcome = judge({ ...history, path: file.path, profile, policy, project, unsafe });
  return outcome?.findings.length === 0 ? outcome : undefined;
}
