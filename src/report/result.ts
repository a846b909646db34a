import type { Difference } from '../fix/difference';
import type { Report } from '../public-types';
import type { PlacedFinding } from '../rules/check';

export interface FileResult {
  /** From the current folder, with slashes. */
  path: string;
  /** From the root of its repository, as a code host names it. */
  pathInRoot?: string | undefined;
  findings: PlacedFinding[];
  difference?: Difference | undefined;
}

export interface Result {
  /** Only those with findings. */
  files: FileResult[];
  /** Files too large to be compared with their previous version. */
  uncompared: string[];
  checked: number;
  skipped: number;
  /** The fix left nothing to commit. */
  emptied: boolean;
  undoable: boolean;
}

export function summaryOf({ files, checked, skipped }: Result): Report['summary'] {
  const summary = { checked, skipped, errors: 0, warnings: 0, fixed: 0 };
  for (const { findings } of files)
    for (const { fixed, severity } of findings)
      summary[fixed ? 'fixed' : severity === 'error' ? 'errors' : 'warnings']++;
  return summary;
}

/** What a CI system should show: each finding that is left, with its hint. */
export function openFindings({ files }: Result): (PlacedFinding & { path: string })[] {
  return files.flatMap(({ path, pathInRoot, findings }) =>
    findings
      .filter(({ fixed }) => !fixed)
      .map((finding) => ({
        ...finding,
        path: pathInRoot ?? path,
        message: [`${finding.message}.`, finding.hint].filter(Boolean).join(' '),
      })),
  );
}
