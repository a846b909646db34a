import { declarationsOf, type Declaration } from '../text/declaration';
import { isMultiByte, isUnicode, isWide } from '../text/encodings';
import { countEndings } from '../text/endings';
import { identify, readAs } from '../text/origin/identify';
import { sampleOf } from '../text/origin/sample';
import type { Profile } from '../text/profile';
import { conversionOf } from './conversion';
import { accepts, type Policy } from './policy';
import type { Subject } from './rule';

/** A file, and all that decides what is wrong with it. */
export interface Case {
  profile: Profile;
  policy: Policy;
  previous: Profile | undefined;
  unsafe: boolean;
}

type Reading = Pick<Subject, 'profile' | 'declarations' | 'origin' | 'conversion'>;

/** Works out what the rules share: what the file is in, and how it would be converted. */
export function subjectOf(file: Case): Subject {
  const { policy, previous } = file;
  const declarations = declarationsOf(file.profile.text, policy.syntax);
  const reading = file.profile.encoding
    ? readUnicode(file, declarations)
    : readLegacy(file, declarations);
  const { profile, origin, conversion } = reading;
  return {
    profile,
    policy,
    previous,
    declarations: reading.declarations,
    origin,
    conversion,
    endings: countEndings(profile, policy.dataEndings),
  };
}

function isAccepted({ encoding, ascii, bom }: Profile, policy: Policy): boolean {
  if (accepts(policy, encoding!)) return true;
  // ASCII is the same in every 8-bit encoding. A forbidden BOM is the `bom` rule's to report.
  return (
    encoding === 'utf-8' &&
    ascii &&
    (!bom || policy.bom === 'forbid') &&
    !policy.encoding.every(isWide)
  );
}

/** Mixed parts join the first where that is accepted. */
function targetOf(first: string, policy: Policy): string {
  return accepts(policy, first) || policy.rules.encoding === 'off' ? first : policy.encoding[0]!;
}

function readUnicode({ profile, policy }: Case, declarations: Declaration[]): Reading {
  const needsNone =
    profile.malformed ||
    (profile.seam
      ? !profile.seam.known
      : isAccepted(profile, policy) || policy.rules.encoding === 'off');
  return {
    profile,
    declarations,
    conversion: needsNone
      ? undefined
      : conversionOf(profile, targetOf(profile.encoding!, policy), policy, declarations),
  };
}

/** A file that stays in its legacy encoding is judged and fixed as bytes: not every code page survives a round trip. */
function readLegacy(
  { profile, policy, previous, unsafe }: Case,
  declarations: Declaration[],
): Reading {
  if (policy.alsoAccepts) return { profile, declarations };
  const accepted = profile.bom ? undefined : acceptedLegacy(profile, policy, declarations);
  if (
    accepted &&
    (isMultiByte(accepted) || !['sure', 'line'].includes(sampleOf(profile.text).utf8))
  )
    return { profile: { ...profile, encoding: accepted }, declarations };

  const from = policy.twinEncoding
    ? [policy.twinEncoding]
    : accepted && policy.from === 'auto'
      ? [accepted]
      : policy.from;
  const { profile: decoded, origin } = identify(profile, {
    previous,
    declarations,
    from,
    force: unsafe,
  });
  if (origin.verdict.kind !== 'known') return { profile, declarations, origin };
  const decodedDeclarations = declarationsOf(decoded.text, policy.syntax);
  const conversion = conversionOf(
    decoded,
    origin.mixed ? targetOf('utf-8', policy) : policy.encoding[0]!,
    policy,
    decodedDeclarations,
  );
  if (conversion.edit && policy.rules[origin.mixed ? 'mixed-encoding' : 'encoding'] !== 'off')
    return { profile: decoded, declarations: decodedDeclarations, origin, conversion };
  return {
    profile,
    declarations,
    origin,
    conversion: {
      to: conversion.to,
      obstacle: { reason: conversion.obstacle?.reason ?? 'the rule is off' },
    },
  };
}

/** The accepted legacy encoding that defines all of a file's bytes; of several, the one that it declares. */
export function acceptedLegacy(
  profile: Profile,
  policy: Policy,
  declarations: Declaration[] = [],
): string | undefined {
  const declared = declarations.map(({ encoding }) => encoding);
  const legacy = policy.encoding.filter((encoding) => !isUnicode(encoding));
  return [...legacy.filter((encoding) => declared.includes(encoding)), ...legacy].find((encoding) =>
    readAs(profile, encoding),
  );
}
