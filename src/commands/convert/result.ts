import type { Difference } from '../../core/engine/difference';
import { groupBy, type NonEmpty } from '../../core/list';
import type { LineToEdit } from './lines-to-edit';
import type { FilePlan, PlannedFile } from './plan-files';

/** What `convert` did, or would do. */
export interface ConvertResult {
  to: string;
  files: PlannedFile[];
  rewritten: RewrittenLine[];
  toEdit: LineToEdit[];
  /** `lines` are given where the config could not be edited. */
  configs: { name: string; lines?: string[] }[];
  differences: { name: string; difference: Difference }[];
  /** The files that are in the new encoding already, but hold mojibake. */
  garbled: string[];
  copies: number;
  failures: string[];
  undoable: boolean;
}

/** A line that named the old encoding. */
export interface RewrittenLine {
  /** Such as "pom.xml:2". */
  place: string;
  before: string;
  after: string;
}

export function emptyConvertResult(to: string): ConvertResult {
  const lists = { files: [], rewritten: [], toEdit: [], configs: [], differences: [], garbled: [] };
  return { to, ...lists, copies: 0, failures: [], undoable: false };
}

export type FileWith<Kind extends FilePlan['is']> = PlannedFile & { plan: FilePlan & { is: Kind } };

export function filesThatAre<Kind extends FilePlan['is']>(kind: Kind, files: PlannedFile[]) {
  return files.filter((file): file is FileWith<Kind> => file.plan.is === kind);
}

/** Files are alike where the same encodings are likely, in the same order. */
export function groupUncertain(files: PlannedFile[]): NonEmpty<FileWith<'uncertain'>>[] {
  const keyOf = ({ plan }: FileWith<'uncertain'>) =>
    plan.choices.map(({ encoding }) => encoding).join() || plan.message;
  return [...groupBy(filesThatAre('uncertain', files), keyOf).values()];
}

/** Whether a file should have been converted, and was not. */
export function isDue({ plan }: PlannedFile): boolean {
  if (plan.is === 'left') return plan.by === 'pin' || plan.by === 'bytes';
  return plan.is === 'uncertain' || plan.is === 'impossible';
}

/** The job is done when this is all zeros. */
export function workLeft({ files, toEdit }: ConvertResult): { files: number; lines: number } {
  return {
    files: files.filter(isDue).length,
    lines: toEdit.filter(({ kind }) => kind !== 'test').length,
  };
}
