import type { Damage } from '../damage/line-damage';
import { lossesOf, mayHaveLosses, type Loss } from '../damage/losses';
import { identify } from '../detect/identify';
import { declarationsOf, declaredEncodings } from '../file-types/declarations';
import { acceptedLegacy, accepts, bomFor } from '../file-types/policy';
import { holds } from '../text/blocks';
import { encodeExactly, REPLACEMENT } from '../text/codec';
import { isUnicode } from '../text/encodings';
import { LARGEST_COMPARED, readAs, type Profile } from '../text/profile';
import { replacing, type Edit, type Fault, type Rule, type Subject } from './rule';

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
};
const RESTORE_BY_HAND = 'Restore the line by hand.';
const NAME_THE_ENCODING = "Name the previous version's encoding with --from.";

/** The previous version, decoded. Where its encoding is a guess, nothing is restored from it. */
interface OldVersion {
  profile: Profile;
  certain: boolean;
}

export const lostCharacters: Rule = {
  id: 'lost-characters',
  severity: 'error',
  aboutCharacters: true,
  explanation: {
    finds:
      'A line that differs from its previous version only in that characters became `?`, U+FFFD ' +
      'or mojibake.',
    example: '`name = "Müller"` has become `name = "M?ller"`.',
    cause:
      "`Out-File -Encoding ASCII` and Windows PowerShell's `Set-Content` write `?` for each " +
      'character that their encoding lacks. A read in the wrong code page gives U+FFFD or ' +
      'mojibake.',
    fix:
      'It restores the line from the previous version. A line that was also edited is not ' +
      'touched.',
    cure: 'Name the encoding both when a script reads a file and when it writes one.',
    recipes: 'reading',
  },
  check(subject) {
    const { profile, previous } = subject;
    if (!previous || !canBeCompared(profile, previous)) return [];
    const old = readOldVersion(previous, subject);
    if (!old) return [];
    const form = formToRestore(old.profile, subject);
    const target = form.encoding ?? subject.conversion?.to ?? 'utf-8';
    return lossesOf(old.profile.text, profile.text).map((loss) => faultOf(loss, old, form, target));
  },
};

function isTooLargeToCompare(profile: Profile, previous: Profile | undefined): boolean {
  if (!previous || previous.ascii) return false;
  return Math.max(profile.content.size, previous.content.size) > LARGEST_COMPARED;
}

function canBeCompared(profile: Profile, previous: Profile): boolean {
  if (previous.ascii || previous.malformed || !profile.decoded) return false;
  if (isTooLargeToCompare(profile, previous)) return false;
  const mayBeMojibake = !profile.ascii && previous.decoded;
  return mayBeMojibake || holds(profile.text, '?') || holds(profile.text, REPLACEMENT);
}

function readOldVersion(previous: Profile, { profile, policy }: Subject): OldVersion | undefined {
  if (previous.decoded) return { profile: previous, certain: true };
  // Working out a legacy encoding is slow, so it waits for a sign of damage.
  if (!mayHaveLosses(previous.text, profile.text)) return undefined;
  function readIn(encoding: string, certain: boolean): OldVersion | undefined {
    const decoded = readAs(previous, encoding);
    return decoded && { profile: decoded, certain };
  }
  const accepted = acceptedLegacy(previous, policy);
  if (accepted) return readIn(accepted, true);

  const declared = declaredEncodings(declarationsOf(previous, policy.syntax));
  const evidence = { declared, from: policy.from, force: false };
  const { profile: decoded, origin } = identify(previous, evidence);
  if (origin.status === 'known') return { profile: decoded, certain: true };
  const likeliest = origin.status === 'open' && !origin.mixed ? origin.choices[0] : undefined;
  return likeliest && readIn(likeliest.encoding, false);
}

/** A file that lost its characters lost its encoding too. It goes back, where that is accepted. */
function formToRestore(old: Profile, subject: Subject): Edit {
  const { profile, policy, conversion } = subject;
  if (conversion || profile.encoding !== 'utf-8' || profile.bom) return {};
  const encoding = encodingToRestore(old, subject);
  if (old.encoding === 'utf-8' && !old.bom) return { encoding, bom: false };
  const regainsBom = encoding === old.encoding && old.bom && policy.bom !== 'forbid';
  return { encoding, bom: regainsBom || bomFor(policy, encoding, false) };
}

function encodingToRestore(
  { encoding = 'utf-8' }: Profile,
  { profile, policy, kept }: Subject,
): string {
  // UTF-8 beside the question marks shows that the writer has left the legacy encoding.
  const hasLeft = !isUnicode(encoding) && !profile.ascii && holds(profile.text, '?');
  if ((kept || accepts(policy, encoding)) && !hasLeft) return encoding;
  return accepts(policy, 'utf-8') ? 'utf-8' : policy.encoding[0];
}

function faultOf(loss: Loss, old: OldVersion, form: Edit, encoding: string): Fault {
  const { start, end, at, damage, was } = loss;
  const { became, cause } = DAMAGE[damage];
  const fault = {
    at,
    through: end,
    message: `characters of the previous version became ${became}`,
  };
  if (!old.certain) return { ...fault, hint: `${cause} ${NAME_THE_ENCODING}` };
  if (was === undefined || !encodeExactly(was, encoding)) {
    return { ...fault, hint: `${cause} ${RESTORE_BY_HAND}` };
  }
  return { ...fault, hint: cause, edit: { ...form, ...replacing(start, end, Buffer.from(was)) } };
}
