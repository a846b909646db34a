import { judge, type Outcome } from '../engine/judge';
import { Failure } from '../failure';
import { settingsAccept } from '../form/by-settings';
import { FORM_PARTS, keptVersion, type FormPart, type Input } from '../form/facts';
import { hasChanged } from '../form/only-converted';
import { hasMoreMarks } from '../text/marks';
import type { Visit } from './visit';

// Judges one copy of a file. Where its form has changed, it first asks whether that was meant.

const TOO_SHALLOW =
  'this shallow clone lacks commits of the range, so it cannot tell whether a file was converted ' +
  'on purpose. Run git fetch --unshallow, or clone with full depth.';

export async function judgeCopy(visit: Visit, input: Input): Promise<Outcome | undefined> {
  const { profile, history } = input;
  const previous = keptVersion(input);
  const parts = previous ? FORM_PARTS.filter((part) => hasChanged(previous, profile, part)) : [];
  // Nobody means a conversion that loses characters.
  if (!previous || parts.length === 0 || hasMoreMarks(previous, profile)) return judge(input);

  const { intent, amended, isCutOff } = await visit.intents.of(visit.file, input, parts);
  // One or two files in a refused form are what an editor saves by accident.
  const stands = intent?.isOfManyFiles || intent?.parts.every((one) => settingsAccept(input, one));
  const otherParents = history.otherParents.concat(amended ?? []);
  const outcome = judge({
    ...input,
    history: { ...history, otherParents, intent: stands ? intent : undefined },
  });

  const isPutBack = (part: FormPart) => outcome && outcome.subject[part].verdict !== 'passes';
  if (isCutOff && parts.some(isPutBack)) throw new Failure(TOO_SHALLOW);
  return outcome;
}
