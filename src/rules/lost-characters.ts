import { holds } from '../text/blocks';
import { encodeExactly, REPLACEMENT } from '../text/codec';
import { declarationsOf } from '../text/declaration';
import { isUnicode } from '../text/encodings';
import { COMPARE_LIMIT, lossesOf, mayHaveLosses, type Damage } from '../text/losses';
import { identify, readAs } from '../text/origin/identify';
import type { Profile } from '../text/profile';
import { accepts, bomFor } from './policy';
import { replacing, type Edit, type Rule, type Subject } from './rule';
import { acceptedLegacy } from './subject';

const DAMAGE: Record<Damage, [string, string]> = {
  'question-marks': [
    'question marks',
    'The file was saved as ASCII or ANSI, as Out-File -Encoding ASCII and Set-Content do.',
  ],
  replacement: ['U+FFFD', 'A legacy file was opened as UTF-8 and saved.'],
  mojibake: [
    'mojibake',
    "The file was read in the wrong code page and saved, as Windows PowerShell's Get-Content does.",
  ],
};

export function isTooLargeToCompare({
  profile,
  previous,
}: Pick<Subject, 'profile' | 'previous'>): boolean {
  return (
    previous !== undefined &&
    !previous.ascii &&
    Math.max(profile.content.size, previous.content.size) > COMPARE_LIMIT
  );
}

export const lostCharacters: Rule = {
  id: 'lost-characters',
  severity: 'error',
  aboutCharacters: true,
  check(subject) {
    const { profile, previous } = subject;
    if (
      !previous ||
      previous.ascii ||
      previous.malformed ||
      !profile.decoded ||
      isTooLargeToCompare(subject)
    )
      return [];
    if (
      profile.ascii
        ? !holds(profile.text, '?')
        : !previous.decoded && !holds(profile.text, REPLACEMENT) && !holds(profile.text, '?')
    )
      return [];
    const { old, certain } = readPrevious(previous, subject);
    if (!old) return [];
    const form = formOf(old, subject);
    return lossesOf(old.text, profile.text).map(({ start, end, at, damage, was }) => {
      const [what, cause] = DAMAGE[damage];
      const restorable =
        was !== undefined &&
        certain &&
        encodeExactly(was, form.encoding ?? subject.conversion?.to ?? 'utf-8');
      const advice = certain
        ? 'Restore the line by hand.'
        : "Name the previous version's encoding with --from.";
      const edit = restorable ? { ...form, ...replacing(start, end, Buffer.from(was)) } : undefined;
      return {
        at,
        through: end,
        message: `characters of the previous version became ${what}`,
        hint: edit ? cause : `${cause} ${advice}`,
        edit,
      };
    });
  },
};

function readPrevious(
  previous: Profile,
  { profile, policy }: Subject,
): { old?: Profile | undefined; certain: boolean } {
  if (previous.decoded) return { old: previous, certain: true };
  if (!mayHaveLosses(previous.text, profile.text)) return { certain: false };
  const accepted = acceptedLegacy(previous, policy);
  if (accepted) return { old: readAs(previous, accepted), certain: true };
  const { profile: old, origin } = identify(previous, {
    declarations: declarationsOf(previous.text, policy.syntax),
    from: policy.from,
    force: false,
  });
  if (origin.verdict.kind !== 'open')
    return origin.verdict.kind === 'known' ? { old, certain: true } : { certain: false };
  const [likeliest] = origin.verdict.choices;
  return {
    old: likeliest && !origin.mixed ? readAs(previous, likeliest.encoding) : undefined,
    certain: false,
  };
}

/** A file that lost its characters lost its encoding too. It goes back to the old one, where that is accepted. */
function formOf(old: Profile, { profile, policy, conversion }: Subject): Edit {
  if (conversion || profile.encoding !== 'utf-8' || profile.bom) return {};
  const wasAccepted =
    accepts(policy, old.encoding!) &&
    (isUnicode(old.encoding!) || profile.ascii || !holds(profile.text, '?'));
  const encoding = wasAccepted
    ? old.encoding!
    : accepts(policy, 'utf-8')
      ? 'utf-8'
      : policy.encoding[0]!;
  const keptWithoutBom = old.encoding === 'utf-8' && !old.bom;
  return {
    encoding,
    bom:
      !keptWithoutBom &&
      (bomFor(policy, encoding, false) ||
        (encoding === old.encoding && old.bom && policy.bom !== 'forbid')),
  };
}
