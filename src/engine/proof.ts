// What shows that a file's reader sees the same after the file has changed its form.
import type { Input } from '../form/facts';
import { firstOutsideComments } from '../readers/comments';
import { declarationsOf } from '../readers/declarations';
import { extensionOf } from '../readers/extensions';
import { isProse } from '../readers/prose';
import { needOf } from '../readers/reader';
import { SYNTAXES } from '../readers/syntaxes';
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

export function proofOfReader(input: Input, form: NewForm): ReaderProof {
  const reason =
    isOnlyAscii(form) ?? isForPeople(input) ?? readsTheResult(input, form) ?? declares(input, form);
  return reason ? { reason } : isOnlyInComments(input, form);
}

function isOnlyAscii({ decoded }: NewForm): string | undefined {
  return decoded.ascii ? 'Its text is ASCII, which every program reads alike.' : undefined;
}

function isForPeople({ path }: Input): string | undefined {
  return isProse(path) ? 'It is written for people to read.' : undefined;
}

function readsTheResult({ reader }: Input, { to, bom }: NewForm): string | undefined {
  const need = needOf(reader, 'readsUtf8');
  const holds = need && to === 'utf-8' && (bom || need.value === 'always');
  return holds ? `File type: ${need.type.name}. ${need.type.why}` : undefined;
}

function declares({ path, reader }: Input, { decoded }: NewForm): string | undefined {
  // POD's `=encoding` says nothing of the Perl around it.
  const isAllPod = extensionOf(path) === 'pod';
  const isForReader = declarationsOf(decoded, reader.syntax).some(
    ({ syntax }) => !SYNTAXES[syntax].isForEditor && (syntax !== 'pod' || isAllPod),
  );
  return isForReader ? 'It declares its encoding, and the fix keeps that true.' : undefined;
}

const scanned = recentOnly<Profile, ReaderProof>();

function isOnlyInComments({ path }: Input, { decoded }: NewForm): ReaderProof {
  return remember(scanned, decoded, () => {
    const unprovenAt = firstOutsideComments(extensionOf(path), decoded);
    if (unprovenAt !== undefined) return { unprovenAt };
    return { reason: 'All its characters beyond ASCII are in comments.' };
  });
}
