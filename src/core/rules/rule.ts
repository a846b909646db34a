import type { Choice } from '../detect/choices';
import type { Declaration } from '../naming/declarations';
import type { Edit } from '../policy/conversion';
import type { Changes, FileSettings, Input, Severity, Topic } from '../policy/facts';
import type { Obstacle } from '../policy/obstacles';
import type { Reason } from '../policy/ruling';
import type { Rulings } from '../policy/wanted';
import type { Stretch } from '../text/blocks';
import type { EndingCounts } from '../text/endings';
import type { Excerpt } from '../text/places';
import type { Profile } from '../text/profile';
import type { WakesFor } from '../text/traits';

export interface Rule {
  id: string;
  /** Its level where no setting names it. */
  severity: Severity;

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
  /** Any other rule reports only a change's new lines, and obeys disable comments. */
  judgesWholeFile?: true;
  /** It runs on a file whose characters are only a guess too. */
  judgesUnreadable?: true;
  /** It runs on a binary file too, if that was text before or Git takes it for text. */
  judgesBinary?: true;
  /** Gives its faults in the order of the text. It may save its work on what `isPassedOver`. */
  check(subject: Subject, isPassedOver: (stretch: Stretch) => boolean): Iterable<Fault>;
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
export interface Subject extends Rulings {
  input: Input;
  changes: Changes;
  /** Whether a fix would convert it. `profile` is then decoded, whatever the file is in. */
  isConverted: boolean;
  profile: Profile;
  declarations: Declaration[];
  endings: EndingCounts;
  restraintOnConversion: Restraint | undefined;
}

/** The hint of a fault that is a change of form. */
export const SAVED_THAT_WAY = 'An editor may have saved the whole file that way.';

/** Something wrong, at an offset of the text. The engine makes a finding of it. */
export interface Fault {
  at: number;
  /** Where the stretch ends that it explains, so that no later rule reports that again. */
  through?: number;
  /** It lies in a line, though its rule judges the whole file. */
  isInLine?: true;
  message: string;
  /** The ruling that it reports, if it is about the file's form. */
  ruling?: Reason;
  /** The usual cause, or what to do next. */
  hint?: string | undefined;
  /** A line as each likely encoding reads it. */
  choices?: Choice[];
  /** Where a change of form is put back: the flag that makes it on purpose. */
  onPurpose?: string | undefined;
  /** Lines of the file to show under it. */
  excerpts?: Excerpt[];
  /** Its fix may not be what the author meant, so a hook shows it and stops once. */
  needsReview?: boolean;
  /** The user must pick one of the choices. */
  isOpen?: boolean;
  /** It is a warning even where its rule is an error. */
  isWarning?: true;
  /** It lies in what Git has stored, which no change of a working file mends. */
  isMisstored?: true;
  edit?: Edit | undefined;
}

export interface Restraint {
  /** In sentences. */
  reason: string;
  /** Otherwise `--unsafe-fixes` overrules it. */
  isFinal?: true;
  /** Set where something may depend on the form that the file has. */
  kept?: KeptForm;
}

/** What a report needs to say how to accept that form, or how to leave it. */
export interface KeptForm {
  obstacle: Obstacle;
  /** Whether it is only the BOM, or the encoding. */
  isBom: boolean;
  encoding: string;
  accepted: string[];
  excerpt: Excerpt | undefined;
}
