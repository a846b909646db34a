import type { Edit } from '../policy/conversion';
import { conversionOf } from '../policy/encoding';
import { compareWith, formToRestore, readOldVersion, type OldVersion } from '../policy/restoring';
import { groupBy } from '../list';
import type { Loss } from '../damage/find-losses';
import type { Damage } from '../damage/versions';
import { differingStretch } from '../damage/repair';
import { recentOnly, remember } from '../remember';
import { holds, wholeOf } from '../text/blocks';
import { LF } from '../text/bytes';
import { encodeExactly, REPLACEMENT } from '../text/codec';
import { storeInMemory } from '../text/content';
import type { Excerpt } from '../text/places';
import { LARGEST_COMPARED, scan, type Profile } from '../text/profile';
import { spliced } from '../text/splice';
import type { Fault, Rule, Subject } from './rule';

export const DAMAGE: Record<Damage, { became: string; cause: string }> = {
  'question-marks': {
    became: 'question marks',
    cause: 'The file was saved as ASCII or ANSI, as Out-File -Encoding ASCII and Set-Content do.',
  },
  replacement: {
    became: 'U+FFFD',
    cause: 'A file in a legacy code page was opened as UTF-8 and saved.',
  },
  mojibake: {
    became: 'mojibake',
    cause:
      "The file was read in the wrong code page and saved, as Windows PowerShell's Get-Content " +
      'does.',
  },
  'look-alikes': {
    became: 'look-alikes',
    cause:
      "Windows PowerShell's Set-Content writes a look-alike for a character that the ANSI " +
      'code page lacks.',
  },
};
const SHOWN_BEFORE_DAMAGE = 30;
const RESTORE_BY_HAND = 'It is not certain what stood here, so restore it by hand.';
const AFTER_THE_REST =
  'This line is restored once you have retyped the others. Until then it shows what happened.';
const NAME_THE_ENCODING = "Name the previous version's encoding with --from.";

export const lostCharacters: Rule = {
  id: 'lost-characters',
  severity: 'error',
  wakesFor: ['fewer-characters'],
  judges: 'losses',
  explanation: {
    finds:
      'Words of the previous version whose characters became `?`, U+FFFD, mojibake or ' +
      'look-alikes, even on a line that was edited or moved.',
    example: '`name = "Müller"` has become `name = "M?ller"`.',
    cause:
      "`Out-File -Encoding ASCII` and Windows PowerShell's `Set-Content` write `?` for each " +
      'character that their encoding lacks. A read in the wrong code page gives U+FFFD or ' +
      'mojibake. `Set-Content` also writes `L` for `Ł` and `=` for `≥`, with no `?` to show ' +
      'for it. Editors and coding assistants often damage only the line that they edit.',
    fix:
      'It restores each word from the previous version, and keeps the edit. Where two words ' +
      'fit, or only a part of a line can be restored, it leaves the line as it is.',
    cure: 'Name the encoding both when a script reads a file and when it writes one.',
    recipes: 'reading',
  },
  check: (subject) => remember(knownFaults, subject, () => findFaults(subject)),
};

/** A fix asks for a rule's faults several times, and these take long to find. */
const knownFaults = recentOnly<Subject, Fault[]>();

/** A loss, and the version that shows it. */
type TracedLoss = Loss & { old: OldVersion };

function findFaults(subject: Subject): Fault[] {
  const { input, profile, encoding } = subject;
  const { staged, previous } = input.history;
  const olds = [staged ?? [], previous ?? []]
    .flat()
    .filter((version) => canBeCompared(subject, version))
    .flatMap((version) => readOldVersion(input, encoding, version) ?? []);
  const losses = lossesSince(subject, olds, profile);
  const source = losses.find(({ repairs }) => repairs) ?? losses[0];
  if (!source) return [];

  const form = formToRestore(input, encoding, subject.changes.bom, source.old.profile);
  const target = form.encoding ?? conversionOf(encoding)?.to ?? 'utf-8';
  const faults = losses.map((loss) => faultOf(loss, form, target));
  const first = faults.findIndex(({ edit }) => edit);
  const [fault, loss] = [faults[first], losses[first]];
  if (!fault || !loss) return faults;
  fault.excerpts = beforeAndAfter(loss);

  if (faults.every(({ edit }) => edit) || leavesEvidence(subject, olds, faults)) return faults;
  return faults.map(({ edit, ...rest }) => (edit ? { ...rest, hint: AFTER_THE_REST } : rest));
}

/** In the order of the text. For each line, the first version that restores it wins. */
function lossesSince({ input, encoding }: Subject, olds: OldVersion[], now: Profile): TracedLoss[] {
  const { origin } = encoding;
  const cameBackIn = origin?.status === 'known' && !origin.mixed ? origin.encoding : undefined;
  const all = olds.flatMap((old) =>
    compareWith(input, old, now, cameBackIn).map((loss) => ({ old, ...loss })),
  );
  if (olds.length < 2) return all;
  const text = wholeOf(now.text);
  const byLine = groupBy(all, ({ at }) => text.lastIndexOf(LF, at));
  const chosen = Array.from(
    byLine.values(),
    (same) => same.find(({ repairs }) => repairs) ?? same[0],
  );
  return chosen.sort((a, b) => a.at - b.at);
}

/** A fix never takes away the evidence for the damage that it leaves. */
function leavesEvidence(subject: Subject, olds: OldVersion[], faults: Fault[]): boolean {
  const { profile } = subject;
  const splices = faults.flatMap(({ edit }) => [...(edit?.splices?.() ?? [])]);
  const restored = scan(storeInMemory(spliced(profile.text, splices.values())));
  const left = faults.filter(({ edit }) => !edit);
  return restored !== undefined && lossesSince(subject, olds, restored).length >= left.length;
}

function canBeCompared({ input, profile, encoding }: Subject, previous: Profile): boolean {
  if (previous.malformed || !profile.decoded) return false;
  if (Math.max(profile.content.size, previous.content.size) > LARGEST_COMPARED) return false;
  const isAscii = ({ ascii, text }: Profile) =>
    ascii && !(input.reader.hasEscapes && holds(text, '\\u'));
  if (isAscii(previous)) return false;
  // Two legacy versions of which only this one is decoded would differ by our own guess.
  const mayBeMojibake = !isAscii(profile) && (previous.decoded || !encoding.origin);
  return mayBeMojibake || holds(profile.text, '?') || holds(profile.text, REPLACEMENT);
}

function faultOf(loss: TracedLoss, form: Edit, encoding: string): Fault {
  const { end: through, at, damage, repairs, old } = loss;
  const { became, cause } = DAMAGE[damage];
  const message = `characters of the previous version became ${became}`;
  if (!old.certain) return { at, through, message, hint: `${cause} ${NAME_THE_ENCODING}` };
  if (!repairs?.every(({ bytes }) => encodeExactly(bytes.toString(), encoding))) {
    return { at, through, message, hint: `${cause} ${RESTORE_BY_HAND}` };
  }
  return { at, through, message, hint: cause, edit: { splices: () => repairs, ...form } };
}

/** Both start a little before the first difference, so that a long line shows that. */
export function beforeAndAfter({ line, restored }: Pick<Loss, 'line' | 'restored'>): Excerpt[] {
  const from = Math.max(0, differingStretch(line, restored).start - SHOWN_BEFORE_DAMAGE);
  const shown = (text: string) => (from > 0 ? `…${text.slice(from).toWellFormed()}` : text);
  return [
    { label: 'damaged', line: shown(line) },
    { label: 'restored', line: shown(restored) },
  ];
}
