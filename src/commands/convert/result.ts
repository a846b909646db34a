import type { Difference } from '../../core/engine/difference';
import { groupBy, type NonEmpty } from '../../core/list';
import type { NamingLine } from './old-names';
import type { Fate, PlannedFile } from './plan-files';

/** What `convert` did, or would do. */
export interface ConvertResult {
  to: string;
  files: PlannedFile[];
  /** The places that were rewritten, such as "pom.xml:2". */
  pins: string[];
  /** The other lines of code that name an old encoding. */
  namings: (NamingLine & { name: string })[];
  /** Sentences about builds that name no encoding. */
  builds: string[];
  /** `lines` are given where the config could not be edited. */
  configs: { name: string; lines?: string[] }[];
  differences: { name: string; difference: Difference }[];
  copies: number;
  failures: string[];
  undoable: boolean;
}

export function emptyConvertResult(to: string): ConvertResult {
  const lists = { files: [], pins: [], namings: [], builds: [], configs: [], differences: [] };
  return { to, ...lists, copies: 0, failures: [], undoable: false };
}

export type FileWith<Kind extends Fate['is']> = PlannedFile & { fate: Fate & { is: Kind } };

export function filesThatAre<Kind extends Fate['is']>(kind: Kind, files: PlannedFile[]) {
  return files.filter((file): file is FileWith<Kind> => file.fate.is === kind);
}

/** Files are alike where the same encodings are likely, in the same order. */
export function groupUncertain(files: PlannedFile[]): NonEmpty<FileWith<'uncertain'>>[] {
  const keyOf = ({ fate }: FileWith<'uncertain'>) =>
    fate.choices.map(({ encoding }) => encoding).join() || fate.message;
  return [...groupBy(filesThatAre('uncertain', files), keyOf).values()];
}

/** Whether a file should have been converted, and was not. */
export function needsTheUser({ fate }: PlannedFile): boolean {
  if (fate.is === 'left') return fate.by === 'pin';
  return fate.is === 'uncertain' || fate.is === 'impossible';
}
