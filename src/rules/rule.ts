import type { Declaration } from '../text/declaration';
import type { EndingCounts } from '../text/endings';
import type { Choice, Origin } from '../text/origin/identify';
import type { Profile } from '../text/profile';
import type { Policy, Severity } from './policy';

/** Puts `bytes` in the place of a stretch of the profile's text. */
export interface Splice {
  start: number;
  end: number;
  bytes: Buffer;
}

export interface Edit {
  encoding?: string;
  bom?: boolean;
  /** In order. A function, because there may be millions. */
  splices?: () => Iterable<Splice>;
}

export interface Finding {
  /** An offset in the profile's text. */
  at: number;
  /** Where the stretch ends that this finding explains, so that no later rule reports it again. */
  through?: number;
  message: string;
  /** The usual cause, or what to do next. */
  hint?: string | undefined;
  /** A line as each likely encoding reads it. */
  choices?: Choice[];
  /** The user must pick one of the choices. */
  isOpen?: boolean;
  edit?: Edit | undefined;
}

/** How a file would get into an accepted encoding, or what stands in the way. */
export type Conversion = { to: string } & (
  { edit: Edit; obstacle?: never } | { edit?: never; obstacle: { at?: number; reason: string } }
);

export interface Subject {
  profile: Profile;
  policy: Policy;
  previous: Profile | undefined;
  endings: EndingCounts;
  declarations: Declaration[];
  /** Set where 8-bit bytes are neither UTF-8 nor accepted. */
  origin?: Origin;
  /** Set where the file is not in one accepted encoding, and its characters are known. */
  conversion?: Conversion | undefined;
}

export interface Rule {
  id: string;
  severity: Severity;
  /** Its edits are applied only with `--unsafe-fixes`. */
  unsafe?: true;
  /** Disable comments exempt a line or a file from it. */
  aboutCharacters?: true;
  /** Findings in the order of the text. */
  check(subject: Subject): Iterable<Finding>;
}

export function replacing(start: number, end: number, bytes: Buffer): Edit {
  return { splices: () => [{ start, end, bytes }] };
}
