import {
  endings,
  endingStyleOf,
  isNewline,
  NEWLINE_BYTES,
  type Ending,
  type EndingStyle,
  type Newline,
} from '../text/endings';
import type { Splice } from '../text/splice';
import { ON_PURPOSE, type Rule, type Subject } from './rule';

const CAUSES: Partial<Record<EndingStyle, string>> = {
  mixed: 'Lines were pasted or appended by a tool that ends them differently.',
  cr: 'Classic Mac OS wrote these, and most tools see one long line.',
  crcrlf: 'CRLF was written to a stream that adds a CR of its own.',
};

export const newline: Rule = {
  id: 'newline',
  severity: 'error',
  explanation: {
    finds:
      'Line endings that are mixed or not the ones you set, CR alone, or CR CR LF on every line.',
    example: 'A script appends two CRLF lines to a file whose other lines end in LF.',
    cause:
      'PowerShell and .NET end lines with CRLF on Windows, whatever the file has. CRLF that is ' +
      'written to a text-mode stream there becomes CR CR LF.',
    fix:
      'It gives every line the ending that you set. Under `consistent` it takes the previous ' +
      "version's ending, or else the one that most lines have. A tie goes to LF.",
    cure:
      'Put `* text=auto` in `.gitattributes`, so that Git normalises endings, or set ' +
      '`end_of_line` in `.editorconfig`.',
  },
  check(subject) {
    const wanted = subject.wantedNewline;
    if (!wanted) return [];
    const splices = () => wrongEndings(subject, wanted);
    const [first] = splices();
    if (!first) return [];
    const style = endingStyleOf(subject.endings);
    const isKept = subject.policy.newline === 'keep' && isNewline(style);
    const expected = wanted.toUpperCase() + (isKept ? ' as in the previous version' : '');
    const message = `${describeEndings(subject)}, expected ${expected}`;
    const edit = mayBeData(subject) ? undefined : { splices };
    const hint = isKept && subject.kept ? ON_PURPOSE : CAUSES[style];
    return [{ at: first.start, message, hint, edit }];
  },
};

function describeEndings({ endings: counts }: Subject): string {
  const style = endingStyleOf(counts);
  if (style === 'crcrlf') return 'CR CR LF line endings';
  if (style !== 'mixed') return `${style.toUpperCase()} line endings`;
  return `mixed line endings (${counts.lf} LF, ${counts.crlf + counts.crcrlf} CRLF)`;
}

function* wrongEndings(subject: Subject, wanted: Newline): Generator<Splice> {
  const style = endingStyleOf(subject.endings);
  for (const ending of endings(subject.profile, subject.policy.dataEndings)) {
    if (!isWrong(ending, style, wanted)) continue;
    yield { start: ending.start, end: ending.end, bytes: NEWLINE_BYTES[wanted] };
  }
}

/** Among other endings, a lone CR, or an extra one before a wanted CRLF, is a stray character. */
function isWrong({ name }: Ending, style: EndingStyle, wanted: Newline): boolean {
  if (name === style) return true;
  if (name === 'cr') return false;
  const meant = name === 'lf' ? 'lf' : 'crlf';
  return meant !== wanted;
}

/** One CR among unreadable bytes is more likely data than the end of a line. */
function mayBeData({ endings: counts, origin }: Subject): boolean {
  const hasOnlyOneCr = endingStyleOf(counts) === 'cr' && counts.cr === 1;
  return hasOnlyOneCr && origin !== undefined && origin.status !== 'known';
}
