// What shows that a file's reader sees the same after the file has changed its form.
import type { Input } from '../policy/facts';
import { firstBeyondAscii, firstOutsideComments, hasHarmlessComments } from '../filetypes/comments';
import { holdsMatch } from '../filetypes/conditions';
import { declarationsOf, declaredEncodings } from '../naming/declarations';
import { extensionOf } from '../filetypes/extensions';
import { isLegacy } from '../naming/mentions';
import { isProse } from '../filetypes/prose';
import { needOf } from '../filetypes/reader';
import { SYNTAXES, type Syntax } from '../filetypes/syntaxes';
import { recentOnly, remember } from '../remember';
import type { Profile } from '../text/profile';

/** A file's characters, and the form in which they would be written. */
export interface NewForm {
  decoded: Profile;
  to: string;
  bom: boolean;
}

/** The proof in a sentence, or else the offset of the first character that a reader may misread. */
export type ReaderProof = { reason: string } | { unprovenAt: number };

/** A file as it stands. */
export type ReadFile = Pick<Input, 'path' | 'profile' | 'reader'>;

/** The strings of these are bytes, or carry the encoding of their file. */
const WITH_BYTE_STRINGS: (Syntax | undefined)[] = ['python', 'ruby'];
const PHP = /^(?:php\d?|phtml)$/;
/** A compiler that reads bytes takes the 5C at the end of such a character for a backslash. */
const CHARACTER_THAT_JOINS_LINES = /[\x81-\xfe]\\[ \t]*\r?$/m;

export function proofOfReader(file: ReadFile, form: NewForm): ReaderProof {
  const reason = isOnlyAscii(form) ?? isForPeople(file) ?? isToldItsEncoding(file, form);
  return reason ? { reason } : isOnlyInComments(file, form);
}

function isToldItsEncoding(file: ReadFile, form: NewForm): string | undefined {
  const { path, profile, reader } = file;
  const hasByteStrings = WITH_BYTE_STRINGS.includes(reader.syntax) || PHP.test(extensionOf(path));
  const declared = hasByteStrings ? declaredEncodings(declarationsOf(profile, reader.syntax)) : [];
  if (!profile.decoded && declared.some(isLegacy)) return undefined;
  return readsTheResult(file, form) ?? declares(file, form);
}

function isOnlyAscii({ decoded }: NewForm): string | undefined {
  return decoded.ascii ? 'Its text is ASCII, which every program reads alike.' : undefined;
}

function isForPeople({ path, profile }: ReadFile): string | undefined {
  return isProse(path, profile) ? 'It is written for people to read.' : undefined;
}

function readsTheResult({ reader }: ReadFile, { to, bom }: NewForm): string | undefined {
  const need = needOf(reader, 'readsUtf8');
  const holds = need && to === 'utf-8' && (bom || need.value === 'always');
  return holds ? `File type: ${need.type.name}. ${need.type.why}` : undefined;
}

function declares({ path, reader }: ReadFile, { decoded }: NewForm): string | undefined {
  // POD's `=encoding` says nothing of the Perl around it.
  const isAllPod = extensionOf(path) === 'pod';
  const isForReader = declarationsOf(decoded, reader.syntax).some(
    ({ syntax }) => !SYNTAXES[syntax].isForEditor && (syntax !== 'pod' || isAllPod),
  );
  return isForReader ? 'It declares its encoding, and the fix keeps that true.' : undefined;
}

const scanned = recentOnly<Profile, ReaderProof>();

function isOnlyInComments({ path, profile }: ReadFile, { decoded }: NewForm): ReaderProof {
  return remember(scanned, decoded, () => {
    const extension = extensionOf(path);
    const joinsLines = () => !profile.decoded && holdsMatch(profile, CHARACTER_THAT_JOINS_LINES);
    const mayBeProven = hasHarmlessComments(extension) && !joinsLines();
    const unprovenAt = mayBeProven
      ? firstOutsideComments(extension, decoded)
      : firstBeyondAscii(decoded);
    if (unprovenAt !== undefined) return { unprovenAt };
    return { reason: 'All its characters beyond ASCII are in comments.' };
  });
}
