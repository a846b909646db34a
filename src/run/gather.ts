// Gathers all that the engine needs from outside a file, before it runs.
import type { TracedPolicy } from '../config/layers';
import type { Input } from '../engine/input';
import { wantedNewlineOf } from '../engine/wanted-newline';
import type { Policy } from '../file-types/policy';
import { traitsOfFile } from '../file-types/traits';
import { isVerbatim } from '../git/conversions';
import { holds } from '../text/blocks';
import { isBareUtf8, scan, type Profile } from '../text/profile';
import { endingsThatGitNormalises, underAttributes, type Side } from './git-policy';
import type { Visit } from './visit';

export type TracedInput = Input & Pick<TracedPolicy, 'setBy' | 'notes'>;

/** The input for one copy of a file. A copy that Git keeps in an unknown encoding has none. */
export async function gatherInput(
  visit: Visit,
  profile: Profile,
  side: Side,
  isInspected = false,
): Promise<TracedInput | undefined> {
  const { file, scope, project, unsafe } = visit;
  const { path } = file;
  const attributes = await visit.attributes();
  const atFirstSight = scope.policyFor(path, traitsOfFile(path, profile)).policy;
  const previous = await readPrevious(visit, profile, atFirstSight);
  const looksFurther = isInspected || !isBareUtf8(profile) || (previous && !isBareUtf8(previous));
  const traits = traitsOfFile(path, profile, looksFurther ? project : undefined);
  const bySettings = scope.policyFor(path, traits, isVerbatim(attributes));
  const policy = underAttributes(bySettings.policy, attributes, side);
  if (!policy) return undefined;
  const input = { ...bySettings, path, profile, policy, previous, project, unsafe };

  // Whether Git normalises endings costs a process and perhaps a blob, so it is asked only here.
  if (!wantedNewlineOf(profile, policy, previous)) return input;
  const alwaysPasses = await endingsThatGitNormalises(visit, profile, side);
  return { ...input, policy: { ...policy, alwaysPasses } };
}

/** The previous version, where it could change a finding. */
export async function readPrevious(
  { file, loader }: Visit,
  profile: Profile,
  policy: Policy,
): Promise<Profile | undefined> {
  if (!file.previous || !mayNeedPrevious(profile, policy)) return undefined;
  return scan(await loader.blob(file.previous));
}

function mayNeedPrevious({ ascii, hasCr, text }: Profile, policy: Policy): boolean {
  const mayAddEnding = (policy.rules['final-newline'] ?? 'off') !== 'off';
  const mayChooseEnding = hasCr || policy.newline === 'keep' || mayAddEnding;
  return mayChooseEnding || !ascii || holds(text, '?');
}
