import type { Edit } from '../form/edit';
import { conversionOf } from '../form/encoding';
import { formToRestore, readOldVersion, type OldVersion } from '../form/restoring';
import { lossesOf, type Loss } from '../losses/find-losses';
import type { Damage } from '../losses/versions';
import { differingStretch } from '../mojibake/repair';
import { recentOnly, remember } from '../remember';
import { holds } from '../text/blocks';
import { encodeExactly, REPLACEMENT } from '../text/codec';
import { asRead, type Unescaped } from '../text/escapes';
import type { Excerpt } from '../text/places';
import { LARGEST_COMPARED, type Profile } from '../text/profile';
import type { Fault, Rule, Subject } from './rule';

const DAMAGE: Record<Damage, { became: string; cause: string }> = {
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
  'stand-ins': {
    became: 'look-alikes',
    cause:
      "Windows PowerShell's Set-Content writes a look-alike for a character that the ANSI " +
      'code page lacks.',
  },
};
const SHOWN_BEFORE_DAMAGE = 30;
const RESTORE_BY_HAND = 'It is not certain what stood here, so restore it by hand.';
const NAME_THE_ENCODING = "Name the previous version's encoding with --from.";

export const lostCharacters: Rule = {
  id: 'lost-characters',
  severity: 'error',
  wakesFor: ['fewer-characters'],
  judges: 'losses',
  aboutCharacters: true,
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

function findFaults(subject: Subject): Fault[] {
  const { input, profile, encoding } = subject;
  const { change, origin } = encoding;
  const { previous } = input.history;
  const { hasEscapes } = input.reader;
  if (!previous || !canBeCompared(subject, previous)) return [];
  const old = readOldVersion(input, change, previous);
  if (!old) return [];
  const isNowLegacy = previous.decoded && origin?.status === 'known' && !origin.mixed;
  const saving = {
    savedIn: previous.decoded ? undefined : old.profile.encoding,
    cameBackIn: isNowLegacy ? origin.encoding : undefined,
    convertedAs: old.convertedAs,
  };
  const [before, now] = [asRead(old.profile, hasEscapes), asRead(profile, hasEscapes)];
  // Where the old encoding is a guess, what looks like mojibake may be the right text.
  const found = lossesOf(before.text, now.text, saving).filter(
    ({ damage }) => old.certain || damage !== 'mojibake',
  );
  const losses = hasEscapes ? found.map((loss) => asWritten(loss, before, now)) : found;
  if (losses.length === 0) return [];

  const form = formToRestore(input, encoding, old.profile, subject.isTiedTo);
  const target = form.encoding ?? conversionOf(encoding)?.to ?? 'utf-8';
  const faults = losses.map((loss) => faultOf(loss, old, form, target));
  const first = faults.findIndex(({ edit }) => edit);
  const [fault, loss] = [faults[first], losses[first]];
  if (fault && loss) fault.excerpts = beforeAndAfter(loss);
  return faults;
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

/** A restored character is an escape again, where it was one. */
function asWritten(loss: Loss, { spellings }: Unescaped, { offsetInFile }: Unescaped): Loss {
  const spell = (text: string) => Array.from(text, (char) => spellings.get(char) ?? char).join('');
  const repairs = loss.repairs?.map(({ start, end, bytes }) => ({
    start: offsetInFile(start),
    end: offsetInFile(end),
    bytes: Buffer.from(spell(bytes.toString())),
  }));
  return { ...loss, at: offsetInFile(loss.at), end: offsetInFile(loss.end), repairs };
}

function faultOf(loss: Loss, old: OldVersion, form: Edit, encoding: string): Fault {
  const { end, at, damage, repairs } = loss;
  const { became, cause } = DAMAGE[damage];
  const fault = {
    at,
    through: end,
    message: `characters of the previous version became ${became}`,
  };
  if (!old.certain) return { ...fault, hint: `${cause} ${NAME_THE_ENCODING}` };
  if (!repairs?.every(({ bytes }) => encodeExactly(bytes.toString(), encoding))) {
    return { ...fault, hint: `${cause} ${RESTORE_BY_HAND}` };
  }
  return { ...fault, hint: cause, edit: { ...form, splices: () => repairs } };
}

/** Both start a little before the first difference, so that a long line shows that. */
function beforeAndAfter({ line, restored }: Loss): Excerpt[] {
  const from = Math.max(0, differingStretch(line, restored).start - SHOWN_BEFORE_DAMAGE);
  const shown = (text: string) => (from > 0 ? `…${text.slice(from).toWellFormed()}` : text);
  return [
    { label: 'damaged', line: shown(line) },
    { label: 'restored', line: shown(restored) },
  ];
}
