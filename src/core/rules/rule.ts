import type { Choice } from '../detect/evidence';
import type { BomRuling } from '../policy/bom';
import type { Edit } from '../policy/edit';
import type { EncodingRuling } from '../policy/encoding';
import type { FileSettings, Input, Severity, Topic } from '../policy/facts';
import type { NewlineRuling } from '../policy/newline';
import type { Grounds } from '../policy/ruling';
import type { Declaration } from '../naming/declarations';
import type { EndingCounts } from '../text/endings';
import type { Excerpt } from '../text/places';
import type { Profile } from '../text/profile';
import type { WakesFor } from '../text/traits';

export interface Rule {
  id: string;
  /** Its level where no setting names it. */
  severity: Severity;
  /** Its level in the config that `init` writes, if that is another. */
  severityAtInit?: Severity;
  explanation: Explanation;
  /**
   * The traits without which it finds nothing in a plain file, unless the file's type wakes too.
   * Left out, the rule sees every file. So a new rule is right before it is fast.
   */
  wakesFor?: WakesFor | ((settings: FileSettings) => WakesFor);
  judges?: Topic;
  /** A writer may have meant what it finds. */
  fixIsUnsafe?: true;
  /** What it finds is an error in test data too, and in a file that was not compared. */
  isCertain?: true;
  /** Test data is full of what it finds, so it is silent there unless an override names it. */
  skipsTestData?: true;
  /** Disable comments exempt a line or a file from it. */
  aboutCharacters?: true;
  /** It runs on a file whose characters are only a guess too. */
  judgesUnreadable?: true;
  /** It runs on a binary file too, if that was text before or Git takes it for text. */
  judgesBinary?: true;
  /** Gives its faults in the order of the text. */
  check(subject: Subject): Iterable<Fault>;
}

export function levelOf({ id, severity }: Rule, { rules }: Pick<FileSettings, 'rules'>): Severity {
  return rules[id] ?? severity;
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

/** One file as the rules see it: the facts, and the answers about its form. */
export interface Subject {
  input: Input;
  encoding: EncodingRuling;
  bom: BomRuling;
  newline: NewlineRuling;
  /** Whether a fix would convert it. `profile` is then decoded, whatever the file is in. */
  isConverted: boolean;
  profile: Profile;
  declarations: Declaration[];
  endings: EndingCounts;
  /** Whether its reader wants the encoding of its decoded previous version. Asking takes time. */
  isTiedTo(old: Profile): boolean;
}

/** The hint of a fault that is a change of form. */
export const SAVED_THAT_WAY =
  'An editor may have saved the whole file that way, which "existing: keep" does not allow.';

/** Something wrong, at an offset of the text. The engine makes a finding of it. */
export interface Fault {
  at: number;
  /** Where the stretch ends that it explains, so that no later rule reports that again. */
  through?: number;
  /** It lies in a line, though its rule is not about characters. */
  isInLine?: true;
  message: string;
  /** Those of the ruling that it reports, if it is about the file's form. */
  grounds?: Grounds;
  /** The usual cause, or what to do next. */
  hint?: string | undefined;
  /** A line as each likely encoding reads it. */
  choices?: Choice[];
  /** Where a change of form is put back: the flag that makes it on purpose. */
  onPurpose?: string | undefined;
  /** Lines of the file to show under it. */
  excerpts?: Excerpt[];
  /** The user must pick one of the choices. */
  isOpen?: boolean;
  /** It is a warning even where its rule is an error. */
  isWarning?: true;
  /** It lies in what Git has stored, which no change of a working file mends. */
  isMisstored?: true;
  edit?: Edit | undefined;
}
