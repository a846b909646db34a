// Follows a file back through some commits, and through its renames.
import type { FileChange } from '../git/changes';
import type { Commit } from '../git/commits';
import { groupBy } from '../../core/list';

/** One commit's change of one file. */
export interface Step {
  change: FileChange;
  commit: Commit;
}

/** Makes a function that gives the steps of a file. Both lists have the newest first. */
export function stepFinder(commits: Commit[]): (path: string) => Step[] {
  const all = commits.flatMap((commit, age) =>
    commit.changes.map((change) => ({ change, commit, age })),
  );
  const byPath = groupBy(all, ({ change }) => change.path);

  return (path) => {
    const steps: Step[] = [];
    let name: string | undefined = path;
    let youngest = 0;
    while (name !== undefined) {
      const own: typeof all = byPath.get(name) ?? [];
      name = undefined;
      for (const step of own.filter(({ age }) => age >= youngest)) {
        if (step.change.status !== 'D') steps.push(step);
        name = step.change.oldPath;
        youngest = step.age + 1;
        if (name !== undefined) break;
      }
    }
    return steps;
  };
}

/** The name that a file had before some steps. */
export function pathBefore(steps: Step[], path: string): string {
  const oldest = steps.at(-1)?.change;
  return oldest?.oldPath ?? oldest?.path ?? path;
}
