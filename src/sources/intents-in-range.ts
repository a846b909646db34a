// Finds the commit of a range that last changed each part of a file's form.
import { FORM_PARTS, type FormPart, type Intent } from '../form/facts';
import { hasChanged, partOf } from '../form/only-converted';
import type { Change } from '../git/changes';
import { commitsIn } from '../git/commits';
import type { Range } from '../git/ranges';
import type { Repository } from '../git/repository';
import { groupBy } from '../list';
import { once, remember } from '../remember';
import type { Profile } from '../text/profile';
import { asConversion, type ConversionCommit } from './conversion-commit';
import type { BlobReader } from './versions';

/** One commit's change of one file. `age` counts the commits after it. */
interface Step {
  change: Change;
  commit: Change[];
  age: number;
}

export function intentFinderOfRange(
  repository: Repository,
  range: Range,
  versions: BlobReader,
): (path: string, now: Profile) => Promise<{ intent?: Intent; isCutOff?: boolean }> {
  const history = once(async () => {
    const { commits, isCutOff } = await commitsIn(repository, range);
    const steps = commits.flatMap((commit, age) =>
      commit.map((change) => ({ change, commit, age })),
    );
    return { stepsByPath: groupBy(steps, ({ change }) => change.path), isCutOff };
  });
  const conversions = new Map<Change[], Promise<ConversionCommit | undefined>>();

  return async (path, now) => {
    const { stepsByPath, isCutOff } = await history();
    const open = new Set<FormPart>(FORM_PARTS);
    const parts: FormPart[] = [];
    let isOfManyFiles = false;
    for (const { change, commit } of stepsOf(path, stepsByPath)) {
      const before = await versions.read(change.previous);
      const after = await versions.read(change.oid);
      if (!before || !after) continue;
      const changed = [...open].filter(
        (part) => hasChanged(before, after, part) && leadsTo(now, after, part),
      );
      if (changed.length === 0) continue;
      changed.forEach((part) => open.delete(part));
      const conversion = await remember(conversions, commit, () => asConversion(commit, versions));
      if (conversion) parts.push(...changed);
      isOfManyFiles ||= conversion?.isOfManyFiles === true;
    }
    if (isCutOff && open.size === FORM_PARTS.length) return { isCutOff };
    return parts.length > 0 ? { intent: { parts, isOfManyFiles } } : {};
  };
}

/** A later edit may give ASCII its first other character. */
function leadsTo(now: Profile, after: Profile, part: FormPart): boolean {
  const [value, final] = [partOf(after, part), partOf(now, part)];
  return value === undefined || final === undefined || value === final;
}

/** The changes of a file, newest first, and through its renames. */
function* stepsOf(path: string, byPath: Map<string, Step[]>): Generator<Step> {
  let name: string | undefined = path;
  let youngest = 0;
  while (name !== undefined) {
    const own: Step[] = (byPath.get(name) ?? []).filter(({ age }) => age >= youngest);
    name = undefined;
    for (const step of own) {
      yield step;
      name = step.change.oldPath;
      youngest = step.age + 1;
      if (name !== undefined) break;
    }
  }
}
