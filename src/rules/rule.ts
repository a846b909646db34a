import type { Choice } from '../detect/evidence';
import type { Origin } from '../detect/identify';
import type { Declaration } from '../file-types/declarations';
import type { Pin } from '../file-types/pins';
import type { Policy, Severity } from '../file-types/policy';
import type { EndingCounts, Newline } from '../text/endings';
import type { Profile } from '../text/profile';
import type { Splice } from '../text/splice';

export interface Rule {
  id: string;
  /** Its level where no setting names it. */
  severity: Severity;
  /** Its edits are applied only with `--unsafe-fixes`. */
  unsafe?: true;
  /** Disable comments exempt a line or a file from it. */
  aboutCharacters?: true;
  /** It runs on a file whose characters are only a guess too. */
  judgesUnreadable?: true;
  explanation: Explanation;
  /** Gives its faults in the order of the text. */
  check(subject: Subject): Iterable<Fault>;
}

/** The one source of `explain`, of SARIF's rule help, and of docs/rules.md. */
export interface Explanation {
  finds: string;
  example: string;
  cause: string;
  fix: string;
  cure: string;
  /** Which of the recipes for Windows tools help. */
  recipes?: 'writing' | 'reading';
}

/** One file as the rules see it, with all that more than one of them needs worked out. */
export interface Subject {
  profile: Profile;
  policy: Policy;
  previous: Profile | undefined;
  declarations: Declaration[];
  endings: EndingCounts;
  /** The ending that all its lines should get, unless its endings pass. */
  wantedNewline: Newline | undefined;
  /** Set where 8-bit bytes are neither UTF-8 nor accepted. */
  origin?: Origin | undefined;
  /** Set where the file is not in one accepted encoding, and its characters are known. */
  conversion?: Conversion | undefined;
}

/** How a file would get into an accepted encoding, or what stands in the way. */
export interface Conversion {
  to: string;
  edit?: Edit;
  obstacle?: { at?: number; reason: string };
  /**
   * Set where it would change what the file's reader sees. It has an edit only if that was asked
   * for.
   */
  risk?: Risk;
}

/**
 * Why a conversion is unsafe. All the files with the same `why` get one paragraph of the report.
 */
export interface Risk {
  /** In sentences. */
  why: string;
  /** The encoding that the file is in, and those that are accepted. */
  encoding: string;
  accepted: string[];
  /** Where it is pinned, such as "pom.xml:2". */
  place?: string;
  /** The pins in other files, which no fix of this file rewrites. */
  pins: Pin[];
}

/** Something wrong, at an offset of the text. The engine makes a finding of it. */
export interface Fault {
  at: number;
  /** Where the stretch ends that it explains, so that no later rule reports that again. */
  through?: number;
  message: string;
  /** The usual cause, or what to do next. */
  hint?: string | undefined;
  /** A line as each likely encoding reads it. */
  choices?: Choice[];
  /** The user must pick one of the choices. */
  isOpen?: boolean;
  risk?: Risk | undefined;
  edit?: Edit | undefined;
}

/** The change that mends a fault. */
export interface Edit {
  encoding?: string;
  bom?: boolean;
  /** In order. A function, because there may be millions. */
  splices?: () => Iterable<Splice>;
}

export function replacing(start: number, end: number, bytes: Buffer): Edit {
  return { splices: () => [{ start, end, bytes }] };
}

export function isRuleOff(policy: Policy, id: string): boolean {
  return policy.rules[id] === 'off';
}
