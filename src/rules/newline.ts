import {
  endings,
  majorityOf,
  NEWLINE_BYTES,
  newlineOf,
  styleOf,
  type Ending,
  type Newline,
} from '../text/endings';
import type { Rule, Subject } from './rule';

/** The style that a file's line endings should all have, or nothing where they pass. */
export function wantedNewline({ policy, previous, endings: counts }: Subject): Newline | undefined {
  const style = styleOf(counts);
  const { newline: setting, alwaysPasses } = policy;
  if (setting === 'any' || style === 'none' || style === setting) return undefined;
  if (
    alwaysPasses &&
    (style === 'lf' || (alwaysPasses === 'lf-and-crlf' && (style === 'crlf' || style === 'mixed')))
  )
    return undefined;
  if (setting === 'lf' || setting === 'crlf') return setting;
  if (setting === 'consistent' && (style === 'lf' || style === 'crlf')) return undefined;
  const before = previous && newlineOf(previous, policy.dataEndings);
  if (style === 'lf' || style === 'crlf') return before === style ? undefined : before;
  return (
    (setting === 'keep' ? (before ?? policy.mixedBecomes) : (policy.mixedBecomes ?? before)) ??
    majorityOf(counts)
  );
}

export const newline: Rule = {
  id: 'newline',
  severity: 'error',
  check(subject) {
    const wanted = wantedNewline(subject);
    if (!wanted) return [];
    const { profile, policy, origin, endings: counts } = subject;
    const style = styleOf(counts);
    // Among other endings, a lone CR or an extra one before CRLF is a stray character.
    const isWrong = ({ kind }: Ending) =>
      kind === style ||
      (style === 'mixed' && kind !== 'cr' && (kind === 'lf') !== (wanted === 'lf')) ||
      (style === 'crlf' && kind === 'crcrlf');
    function* splices() {
      for (const ending of endings(profile, policy.dataEndings))
        if (isWrong(ending))
          yield { start: ending.start, end: ending.end, bytes: NEWLINE_BYTES[wanted!] };
    }
    const [found, hint] = {
      mixed: [
        `mixed line endings (${counts.lf} LF, ${counts.crlf + counts.crcrlf} CRLF)`,
        'Lines were pasted or appended by a tool that ends them differently.',
      ],
      cr: ['CR line endings', 'Classic Mac OS wrote these, and most tools see one long line.'],
      crcrlf: ['CR CR LF line endings', 'CRLF was written to a stream that adds its own CR.'],
    }[style as string] ?? [`${style.toUpperCase()} line endings`, undefined];
    // One CR among unreadable bytes is more likely data than the end of a line.
    const isDoubtful =
      style === 'cr' && counts.cr === 1 && origin !== undefined && origin.verdict.kind !== 'known';
    const message = `${found}, expected ${wanted.toUpperCase()}${policy.newline === 'keep' && !hint ? ' as in the previous version' : ''}`;
    return [
      {
        at: splices().next().value!.start,
        message,
        hint,
        edit: isDoubtful ? undefined : { splices },
      },
    ];
  },
};
