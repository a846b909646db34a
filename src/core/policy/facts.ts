// All that is known of one copy of a file. Each of four owners says its part once, and nobody
// edits it: `config/` the settings, `filetypes/` the reader, `git/` the storage and `history/` the
// history.
import type { From } from '../detect/evidence';
import type { NonEmpty } from '../list';
import type { NamedForm } from '../naming/editor-settings';
import type { Project } from './project';
import { CONDITIONS } from '../filetypes/conditions';
import type { Reader } from '../filetypes/reader';
import type { FileType } from '../filetypes/table';
import type { EndingStyle, Newline } from '../text/endings';
import type { Profile } from '../text/profile';

export type Input = Readonly<{
  /** From the root, with slashes. */
  path: string;
  profile: Profile;
  settings: FileSettings;
  reader: Reader;
  storage: Storage;
  history: History;
  project: Project;
  /** Whether `--unsafe-fixes` was given. */
  unsafe: boolean;
}>;

export type Severity = 'error' | 'warn' | 'off';
export type BomSetting = 'forbid' | 'allow' | 'require' | 'non-ascii';
export type NewlineSetting = Newline | 'consistent' | 'keep' | 'any';

export type Accepted = Readonly<{
  /** A fix converts to the first. */
  encodings: NonEmpty<string>;
  also?: 'legacy' | 'any';
}>;

export type Setting<Value> = Readonly<{
  value: Value;
  /** Where it was written. */
  setBy: string;
  /** A file's type overrules a default and a general setting, but not a specific one. */
  rank: 'default' | 'general' | 'specific';
  isOfEditorconfig: boolean;
}>;

/** What the user wrote for this path. */
export type FileSettings = Readonly<{
  encoding: Setting<Accepted>;
  bom: Setting<BomSetting>;
  newline: Setting<NewlineSetting>;
  from: Setting<From>;
  existing: Setting<'auto' | 'fix' | 'keep'>;
  siblings: Setting<'auto' | 'ignore' | 'follow'>;
  /** What .editorconfig says, even where the config overrules that. */
  editorconfig: NamedForm;
  rules: Readonly<Partial<Record<string, Severity>>>;
  /** What the rules that are off would judge. */
  unjudged: readonly Topic[];
  /** Whether an override or a section of .editorconfig names the encoding of just such files. */
  hasOwnEncoding: boolean;
  /** The rules that a setting for this very path speaks of. */
  ownRules: readonly string[];
  /** Sentences about the lines of .editorconfig that set nothing. */
  ignoredLines: readonly string[];
}>;

/** What Git does to the file. */
export type Storage = Readonly<{
  /** It has the attribute `-text`. */
  isVerbatim: boolean;
  /** The name of the filter that stands between its blob and its working file. */
  filter: string | undefined;
  recoding: Recoding | undefined;
  /** The endings of this copy that `git add` stores as LF. */
  normalises: EndingStyle[];
  /** Set where Git stores CRLF though an attribute says LF. It is what this copy should have. */
  misstoredAs: Newline | undefined;
  /** Set where Git converts line endings in bytes that are not 8-bit text. */
  byteConversion: ByteConversion | undefined;
  /** Whether a checkout on this machine gives it CRLF. */
  getsCrlf: boolean;
  /** The line ending that Git would write on this machine, were the file tracked. */
  checkoutEnding: Newline;
}>;

/** The storage of bytes that Git never sees. */
export const NOT_IN_GIT: Storage = {
  isVerbatim: false,
  filter: undefined,
  recoding: undefined,
  normalises: [],
  misstoredAs: undefined,
  byteConversion: undefined,
  getsCrlf: false,
  checkoutEnding: 'lf',
};

export type ByteConversion = Readonly<{
  /** When it damages the file. */
  harm: 'done' | 'when-added' | 'when-checked-out' | 'none-known';
  /** The line or the setting that turns the conversion on, such as ".gitattributes:1". */
  cause: string;
  /** The attributes file in which a line would turn it off. */
  holder: string;
}>;

/** What the attribute `working-tree-encoding` means for this copy. */
export type Recoding = Readonly<{
  /** The encodings that Git takes here. */
  encodings: NonEmpty<string>;
  /** The encoding of the working file, unless we do not know Git's name for it. */
  onDisk: string | undefined;
  /** Whether Git demands a BOM on UTF-16 and UTF-32, or refuses one. */
  hasWideBom: boolean;
}>;

/** The file's earlier versions, and what is being done to it. */
export type History = Readonly<{
  previous: Profile | undefined;
  /**
   * Later ones that may have text which it lacks, the newest first: a working file's staged copy,
   * or those that a commit of a range has damaged.
   */
  laterVersions: Profile[];
  /** Whether the run judges a change of the file, as opposed to the file as it stands. */
  isChange: boolean;
  /** Its versions in the other parents of a merge, or in the parent of a commit that is amended. */
  otherParents: Profile[];
  /** Why the commit may change each part of its form. Only `classify` knows that. */
  purposes: Purposes;
  /** Whether it is an edit that is compared with its previous version, and not judged as new. */
  isEdit: boolean;
  /** Nobody has edited a merge without conflicts, so no setting is held against an old form. */
  isCleanMerge: boolean;
  /** Whether it is a working file that the user named. */
  isNamed: boolean;
  /** Why it has a previous version and was not compared with that. */
  uncompared: string | undefined;
  /** Set for a working file whose staged copy has just been fixed. */
  stagedCopy: StagedCopy | undefined;
}>;

/** The history of a file that has no earlier version. */
export const NO_HISTORY: History = {
  previous: undefined,
  laterVersions: [],
  isChange: false,
  otherParents: [],
  purposes: {},
  isEdit: false,
  isCleanMerge: false,
  isNamed: false,
  uncompared: undefined,
  stagedCopy: undefined,
};

/** What a rule can judge, where other code must know that. `mixture` is two encodings in a file. */
export type Topic = FormPart | 'mixture' | 'losses' | 'attributes';

/** The three parts of a form. */
export const FORM_PARTS = ['encoding', 'bom', 'newline'] as const;
export type FormPart = (typeof FORM_PARTS)[number];

export type Purpose =
  /** The commit does little else, and the settings accept the new form. */
  | 'conversion'
  /** So many files were converted at once that it is no accident, whatever their form. */
  | 'conversion-of-many'
  /** The same, but they turned CRLF unasked, beside a real edit. That may not be meant. */
  | 'crlf-beside-edit'
  /** An earlier commit answers for it, whatever the previous version has. */
  | 'approved-earlier';
export type Purposes = Readonly<Partial<Record<FormPart, Purpose>>>;

/** What a commit does to one part of a file's form. */
export type Change =
  /** There is no earlier form to go by, or the change is meant. The settings decide. */
  | { is: 'new' | 'deliberate' }
  | { is: 'same'; previous: Profile; reason: string }
  | { is: 'accident'; previous: Profile };
export type Changes = Readonly<Record<FormPart, Change>>;

export const NEW: Change = { is: 'new' };

export type StagedCopy = Readonly<{
  /** The legacy encoding that it was found to be in, and its characters. */
  encoding: string | undefined;
  decoded: Profile | undefined;
  /** The line ending that the working file has after the fix, and whether the fix chose that. */
  newline: Newline | undefined;
  hasNewEndings: boolean;
}>;

/** Whether a setting wins over a file's type. No .editorconfig may break a `#!` script. */
export function outranks(setting: Setting<unknown>, { condition }: FileType): boolean {
  const wouldBreakScript = setting.isOfEditorconfig && condition === CONDITIONS.shebang;
  return setting.rank === 'specific' && !wouldBreakScript;
}

/** The previous version whose form and lines an edit is compared with. */
export function keptVersion({ history, profile }: Input): Profile | undefined {
  const { previous, isEdit, uncompared } = history;
  if (!isEdit || uncompared || profile.isBinary) return undefined;
  // An empty file has no form to keep.
  return previous?.content.size === 0 ? undefined : previous;
}

export function isConvertedOnPurpose({ history }: Input, part: FormPart): boolean {
  const purpose = history.purposes[part];
  return purpose !== undefined && purpose !== 'approved-earlier';
}

/** Under `auto`, a setting that somebody wrote wins over the old form and over the siblings. */
export function isSet({ settings }: Input, part: FormPart): boolean {
  return settings[part].rank !== 'default';
}

/** Whether a form that the commit has left as it was may stay, whatever the settings say. */
export function mayStay(input: Input, part: FormPart): boolean {
  const { settings, history } = input;
  return settings.existing.value === 'keep' || history.isCleanMerge || !isSet(input, part);
}

/** The previous version, and those of a merge's other parents. A form that one has is no change. */
export function earlierVersions({ history }: Input): Profile[] {
  return [history.previous ?? [], history.otherParents].flat();
}
