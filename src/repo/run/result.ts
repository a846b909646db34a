import type { ConfigSummary } from '../config/scope';
import type { Difference } from '../../core/engine/difference';
import type { DetailedFinding } from '../../core/engine/finding';
import { sum } from '../../core/list';
import type { Report } from '../../public-types';
import type { Source } from '../selection/source';
import { isUndoable } from './writer';

/** The files that passed as they were staged and that CI would refuse, by the cause. */
export interface Overlooked {
  /** An edit is being amended into a conversion. */
  byAmend: string[];
  /** With the fixes staged, the commit shows a rename, or is no longer a conversion. */
  byFix: string[];
}

export interface FileResult {
  /** From the current folder, with slashes. */
  path: string;
  /** From the root of its repository, as a code host names it. */
  pathInRoot?: string | undefined;
  /** What it was in before any fix: our name for that, or `mixed` or `unknown`. */
  encoding: string;
  findings: DetailedFinding[];

  difference?: Difference | undefined;
}

/** What a run found and did. Every format of report is made from this. */
export interface Result {
  /** Only those with findings. */
  files: FileResult[];
  checked: number;
  /** How many files pass in a new form, because a commit converts them on purpose. */
  converted: number;
  /** How many files were left alone, for each reason. */
  skipped: Map<string, number>;
  /** What is doubtful about the selection itself. */
  warnings: string[];
  /** A message for each file that could not be read or written. */
  failures: string[];
  /** Messages about what could not be compared or read, though the run went on. */
  notes: string[];

  /** The files that were not fixed while a hook manager holds their unstaged edits. */
  postponed: string[];
  /** The staged files that Git ignores, now that a fix has mended a .gitignore. */
  newlyIgnored: string[];
  /** Set for staged files that have no errors left. */
  overlooked?: Overlooked | undefined;
  /** The fix left nothing to commit. */
  emptied: boolean;
  /** Set where Git must be stopped, or it would commit without the fix: the command to go on. */
  resumeWith?: string | undefined;
  undoable: boolean;
  /** Whether any of the files lie in a repository. */
  hasRepository: boolean;
  /** The config at the root, for the advice to add to it. */
  config?: ConfigSummary | undefined;
}

export function emptyResult(sources: Source[], cwd: string): Result {
  return {
    files: [],
    checked: 0,
    converted: 0,
    skipped: new Map(),
    warnings: sources.flatMap(({ warning }) => warning ?? []),
    failures: [],
    notes: [],

    postponed: [],
    newlyIgnored: [],
    emptied: false,
    hasRepository: sources.some(({ repository }) => repository),
    undoable: sources.every((source) => isUndoable(source, cwd)),
  };
}

export function countSkipped({ skipped }: Result, reason: string): void {
  skipped.set(reason, (skipped.get(reason) ?? 0) + 1);
}

export function summaryOf({ files, checked, skipped }: Result): Report['summary'] {
  const skippedCount = sum([...skipped.values()]);
  const summary = { checked, skipped: skippedCount, errors: 0, warnings: 0, fixed: 0 };
  for (const { fixed, severity } of files.flatMap(({ findings }) => findings)) {
    if (fixed) summary.fixed++;
    else if (severity === 'error') summary.errors++;
    else summary.warnings++;
  }
  return summary;
}
