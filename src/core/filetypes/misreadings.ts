// The forms that a reader gets wrong. A row of the table of file types may name one.
import { holds } from '../text/blocks';
import type { Profile } from '../text/profile';
import type { WakesFor } from '../text/traits';
import { holdsMatch } from './conditions';

export interface Misreading {
  /** The form, in the words of messages and of the manual. */
  words: string;
  /** The part of the form that is at fault. */
  part: 'lack-of-bom' | 'bom' | 'code-page' | 'crlf';
  /** A plain file with none of these traits is not in that form. Left out, any may be. */
  wakesFor?: WakesFor;
  holds(profile: Profile): boolean;
}

/** Nothing after `rem` or `::` runs, and nothing after `echo` until the next command. */
const OUTSIDE_REMARK = /(?<!(?:^|[&|(@])[ \t]*(?:rem\b.*|:.*|echo\b[^&|\n]*))/;
const SWITCHES_TO_UTF_8 = new RegExp(
  `(?=\\bchcp(?:\\.com)?"?\\s+65001\\b)${OUTSIDE_REMARK.source}`,
  'im',
);
/** `RUN <<END` or `COPY <<-"EOF" /etc/motd` */
const HEREDOC = /^[ \t]*(?:RUN|COPY|ADD)\b.*(?<!<)<<-?["']?[a-z_]/im;

function isUtf8BeyondAscii({ encoding, ascii }: Profile): boolean {
  return encoding === 'utf-8' && !ascii;
}

function hasCrlf({ hasCr, text }: Profile): boolean {
  return hasCr && holds(text, '\r\n');
}

export function hasHeredoc(profile: Profile): boolean {
  return holdsMatch(profile, HEREDOC);
}

export const MISREADINGS = {
  'no-bom': {
    words: 'UTF-8 beyond ASCII with no BOM',
    part: 'lack-of-bom',
    wakesFor: ['beyond-ascii'],
    holds: (profile) => isUtf8BeyondAscii(profile) && !profile.bom,
  },
  'no-chcp': {
    words: 'UTF-8 beyond ASCII with no "chcp 65001"',
    part: 'code-page',
    wakesFor: ['beyond-ascii'],
    holds: (profile) => isUtf8BeyondAscii(profile) && !holdsMatch(profile, SWITCHES_TO_UTF_8),
  },
  'utf-8-bom': {
    words: 'a UTF-8 BOM',
    part: 'bom',
    wakesFor: [],
    holds: ({ encoding, bom }) => encoding === 'utf-8' && bom,
  },
  crlf: { words: 'CRLF line endings', part: 'crlf', wakesFor: ['crlf'], holds: hasCrlf },
  'crlf-in-heredoc': {
    words: 'CRLF line endings and a heredoc',
    part: 'crlf',
    wakesFor: ['crlf'],
    holds: (profile) => hasCrlf(profile) && hasHeredoc(profile),
  },
} satisfies Record<string, Misreading>;
