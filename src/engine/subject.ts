// Works out what the rules share: what a file is in, and how it would be converted.
import type { From } from '../detect/evidence';
import { identify } from '../detect/identify';
import { sampleOf } from '../detect/sample';
import { declarationsOf, declaredEncodings, type Declaration } from '../file-types/declarations';
import { ownMentions } from '../file-types/mentions';
import { acceptedLegacy, accepts, type Policy } from '../file-types/policy';
import { isRuleOff, type Subject } from '../rules/rule';
import { areKindred, isMultiByte, isWide } from '../text/encodings';
import { countEndings } from '../text/endings';
import { inDialect, type Profile } from '../text/profile';
import { planConversion } from './conversion';
import type { Input } from './input';
import { riskOf, withRisk } from './risk';
import { wantedNewlineOf } from './wanted-newline';

type Decoding = Pick<Subject, 'profile' | 'declarations' | 'origin' | 'conversion'>;

export function subjectOf(input: Input): Subject {
  const { policy, previous } = input;
  const { encoding } = input.profile;
  const found = policy.isOnlyRecoded ? [] : declarationsOf(input.profile, policy.syntax);
  const { profile, declarations, origin, conversion } = encoding
    ? decodeUnicode(input, encoding, found)
    : decodeLegacy(input, found);
  const endings = countEndings(profile, policy.dataEndings);
  const wantedNewline = wantedNewlineOf(profile, policy, previous);
  return { profile, policy, previous, declarations, origin, conversion, endings, wantedNewline };
}

function decodeUnicode(input: Input, encoding: string, declarations: Declaration[]): Decoding {
  const { profile, policy } = input;
  if (!needsConversion(profile, encoding, policy)) return { profile, declarations };
  const to = targetFor(encoding, policy);
  const planned = planConversion(profile, to, policy, declarations);
  return {
    profile,
    declarations,
    conversion: withRisk(planned, riskOf(input, profile, encoding, to, []), input),
  };
}

function needsConversion(profile: Profile, encoding: string, policy: Policy): boolean {
  if (profile.malformed) return false;
  if (profile.seam) return profile.seam.known;
  if (accepts(policy, encoding) || isRuleOff(policy, 'encoding')) return false;
  // ASCII is the same in every 8-bit encoding. A forbidden BOM is the `bom` rule's to report.
  const isAscii =
    encoding === 'utf-8' && profile.ascii && (!profile.bom || policy.bom === 'forbid');
  return !isAscii || policy.encoding.every(isWide);
}

/** The parts of a mixed file join its first part, where that one is accepted. */
function targetFor(first: string, policy: Policy): string {
  return accepts(policy, first) || isRuleOff(policy, 'encoding') ? first : policy.encoding[0];
}

/**
 * A file that stays in a legacy encoding is judged as bytes: not every one survives a round trip.
 */
function decodeLegacy(input: Input, declarations: Declaration[]): Decoding {
  const { path, profile, policy, previous, project, unsafe } = input;
  if (policy.alsoAccepts) return { profile, declarations };
  const declared = declaredEncodings(declarations);
  const accepted = profile.bom ? undefined : acceptedLegacy(profile, policy, declared);
  if (accepted && !hasUtf8Lines(profile, accepted)) {
    return { profile: { ...profile, encoding: accepted }, declarations };
  }

  const named = ownMentions(path, profile, declarations);
  const pinned = [...named, ...project.pinsOn(path)].map(({ encoding }) => encoding);
  const evidence = { previous, declared, pinned, from: fromOf(policy, accepted), force: unsafe };
  const { profile: identified, origin } = identify(profile, evidence);
  if (origin.status !== 'known') return { profile, declarations, origin };

  const dialect = declarations.find((one) => one.encoding === origin.encoding)?.dialect;
  const decoded = dialect && !origin.mixed ? inDialect(profile, identified, dialect) : identified;
  const to = origin.mixed ? targetFor('utf-8', policy) : policy.encoding[0];
  const decodedDeclarations = declarationsOf(decoded, policy.syntax);
  // Decoding has moved them.
  const moved = named.length > 0 ? ownMentions(path, decoded, decodedDeclarations) : [];
  const mentions = moved.filter(
    ({ encoding }) => areKindred(encoding, origin.encoding) && !areKindred(encoding, to),
  );
  const planned = planConversion(decoded, to, policy, decodedDeclarations, mentions);
  const conversion = withRisk(
    planned,
    riskOf(input, decoded, origin.encoding, to, mentions),
    input,
  );
  const isOff = isRuleOff(policy, origin.mixed ? 'mixed-encoding' : 'encoding');
  if (conversion.edit && !isOff) {
    return { profile: decoded, declarations: decodedDeclarations, origin, conversion };
  }
  if (conversion.risk && !isOff) return { profile, declarations, origin, conversion };
  // The obstacle's offset is one in the decoded text, so only its reason is kept.
  const reason = conversion.obstacle?.reason ?? 'the rule is off';
  return { profile, declarations, origin, conversion: { to, obstacle: { reason } } };
}

/** A single-byte code page defines nearly all bytes, those of pasted UTF-8 too. */
function hasUtf8Lines(profile: Profile, accepted: string): boolean {
  if (isMultiByte(accepted)) return false;
  const { utf8 } = sampleOf(profile.text);
  return utf8 === 'sure' || utf8 === 'line';
}

function fromOf({ twinEncoding, from }: Policy, accepted: string | undefined): From {
  if (twinEncoding) return [twinEncoding];
  return accepted && from === 'auto' ? [accepted] : from;
}
