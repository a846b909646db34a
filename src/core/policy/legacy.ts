// Works out what a version that is not Unicode is in, from all that is known of its file.
import type { Evidence, From, Known } from '../detect/evidence';
import { identify, type Identified, type Origin } from '../detect/identify';
import { extensionOf } from '../filetypes/extensions';
import { declarationsOf, declaredEncodings, type Declaration } from '../naming/declarations';
import { ownMentions } from '../naming/mentions';
import { bytesOf, holds } from '../text/blocks';
import { areSame, LF } from '../text/bytes';
import { toUtf8 } from '../text/codec';
import { inDialect, type Profile } from '../text/profile';
import { acceptedLegacies } from './accepted';
import type { Input } from './facts';

export const UNKNOWN_ORIGIN =
  'the encoding of its previous version is not certain. Name that with --from';

/** The file's origin, and its characters where that is known. */
export function identifyLegacy(
  input: Input,
  declarations: Declaration[],
  more: Partial<Evidence>,
): { origin: Origin; decoded?: Profile } {
  const { path, profile, history, project, unsafe } = input;
  const { profile: decoded, origin } = identify(profile, {
    // The lines of the other copy prove what this one is in.
    previous: history.stagedCopy?.decoded ?? history.previous,
    declared: declaredEncodings(declarations),
    from: isTooShortToGuess(input) ? 'none' : fromOf(input),
    accepted: acceptedLegacies(input),
    neighbours: () => project.neighboursOf(path),
    force: unsafe,
    ...more,
  });
  if (origin.status !== 'known') return { origin };
  return {
    origin,
    decoded: asDeclared(profile, decoded, origin, dialectOf(input, origin, declarations)),
  };
}

/** The same for a file that is to be decoded, where the pins on it count too. */
export function identifyUnderPins(input: Input, more: Partial<Evidence> = {}) {
  const declarations = declarationsOf(input.profile, input.reader.syntax);
  const pinned = pinnedEncodings(input, declarations);
  return identifyLegacy(input, declarations, { pinned, ...more });
}

/** The characters as the table has them that the reader takes for the declared name. */
export function asDeclared(
  raw: Profile,
  decoded: Profile,
  origin: Pick<Origin & Known, 'mixed'>,
  dialect: string | undefined,
): Profile {
  return dialect && !origin.mixed ? inDialect(raw, decoded, dialect) : decoded;
}

export function dialectOf(
  { reader }: Input,
  { encoding }: Pick<Known, 'encoding'>,
  declarations: Declaration[],
): string | undefined {
  if (encoding === 'euc-jp' && reader.syntax === 'html') return 'euc-jp/whatwg';
  return declarations.find((declaration) => declaration.encoding === encoding)?.dialect;
}

/** With no extension and no line break, so few bytes are more likely data than a word. */
const LONGEST_DATUM = 16;

function isTooShortToGuess(input: Input): boolean {
  const { path, profile } = input;
  if (fromOf(input) !== 'auto' || path === '' || extensionOf(path) !== '') return false;
  return profile.content.size <= LONGEST_DATUM && !holds(profile.text, LF);
}

/** What the pins on a file name, its own first. */
export function pinnedEncodings({ path, profile, project }: Input, own: Declaration[]): string[] {
  const mentioned = ownMentions(path, profile, own).map(({ encoding }) => encoding);
  return [...mentioned, ...project.pinnedCodePagesOf(path)];
}

function fromOf({ settings, history: { stagedCopy } }: Input): From {
  return stagedCopy?.encoding ? [stagedCopy.encoding] : settings.from.value;
}

/** What the previous version was saved in. `now` is the new version, where its lines may tell. */
export function identifyPrevious(input: Input, previous: Profile, now?: Profile): Identified {
  const { path, settings, reader, project } = input;
  const accepted = acceptedLegacies(input);
  return identify(previous, {
    previous: now,
    declared: declaredEncodings(declarationsOf(previous, reader.syntax)),
    // Reading the pins takes time, and a project that names its code page seldom needs them.
    pinned: accepted.length > 0 ? [] : project.pinnedCodePagesOf(path),
    from: settings.from.value,
    accepted,
    neighbours: () => project.neighboursOf(path),
    force: false,
  });
}

/**
 * The previous version, decoded where its encoding is known. The lines that the new version still
 * has are the best evidence of that.
 */
export function decodePrevious(input: Input, previous: Profile): Profile {
  if (previous.decoded) return previous;
  const { origin, profile } = identifyPrevious(input, previous, input.profile);
  return origin.mixed ? previous : profile;
}

/** The accepted encoding that reads a file just as its origin does. */
export function acceptedAlike(input: Input, raw: Profile, origin: string): string | undefined {
  const textIn = (encoding: string) => toUtf8(bytesOf(raw.text), encoding);
  return acceptedLegacies(input).find(
    (encoding) => encoding === origin || areSame(textIn(encoding), textIn(origin)),
  );
}

/** Whether some accepted encoding reads a file so well that naming it would be believed. */
export function readsAsAccepted(input: Input, raw: Profile): boolean {
  return acceptedLegacies(input).some((encoding) => {
    const evidence = { declared: [], from: [encoding], accepted: [encoding], force: false };
    return identify(raw, evidence).origin.status === 'known';
  });
}
