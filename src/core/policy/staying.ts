// What lets a form stay that the previous version, or the general settings, would refuse.
import { hasMoreMarks } from '../text/marks';
import type { Profile } from '../text/profile';
import { type FormPart, type Input, keptVersion } from './facts';
import { isNamedForm, isRedeclared } from './named-form';
import { type Grounds, isRefusal, type Pass, pass, UNDER_KEEP } from './ruling';
import { likeSiblings, yieldsToSiblings } from './siblings';

type BySettings = Grounds & { verdict: string };

export function standsByHistory({ history }: Input, part: FormPart): Pass | undefined {
  if (!history.standing.includes(part)) return undefined;
  return pass({ by: 'history', reason: `${UNDER_KEEP} earlier commits account for its form.` });
}

/** `bySettings` is the ruling that a new file would get. */
export function staysByRepository(
  input: Input,
  part: FormPart,
  bySettings: (input: Input) => BySettings,
): Pass | undefined {
  const { profile, history, settings } = input;
  const kept = keptVersion(input);
  if (!kept && settings.siblings.value === 'ignore') return undefined;
  // Nobody means a change of form that loses characters.
  if (history.previous && hasMoreMarks(history.previous, profile)) return undefined;
  const ruling = bySettings(input);
  if (!isRefusal(ruling)) return (kept && asNamed(input, part, kept)) ?? likeSiblings(input, part);
  return yieldsToSiblings(input, part, ruling) ? likeSiblings(input, part) : undefined;
}

function asNamed(input: Input, part: FormPart, previous: Profile): Pass | undefined {
  const because = (what: string) =>
    pass({ by: 'settings', reason: `${UNDER_KEEP} it may change to what ${what}.` });
  if (part === 'encoding' && isRedeclared(input, previous)) return because('it now declares');
  return isNamedForm(input, part) ? because("the repository's editor settings name") : undefined;
}
