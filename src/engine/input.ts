import type { Policy } from '../file-types/policy';
import type { Profile } from '../text/profile';

/** All that the engine knows of one copy of a file. It is gathered before the engine runs. */
export interface Input {
  profile: Profile;
  policy: Policy;
  previous: Profile | undefined;
  /** Whether `--unsafe-fixes` was given. */
  unsafe: boolean;
}
