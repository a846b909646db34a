import { subjectOf } from '../../core/engine/subject';
import {
  planTranscoding,
  scanAsNamed,
  type Steps,
  type Transcoding,
  type WantedForm,
} from '../../core/engine/transcoding';
import { FileFailure } from '../../core/failure';
import { isProse } from '../../core/filetypes/prose';
import { typeThatTakes } from '../../core/filetypes/reader';
import { isNonEmpty } from '../../core/list';
import type { Input } from '../../core/policy/facts';
import { obstacles, type ObstacleKind } from '../../core/policy/obstacles';
import { noProject, type Project } from '../../core/policy/project';
import { LEGACY } from '../../core/policy/survey';
import { mojibake } from '../../core/rules/mojibake';
import { hasControls } from '../../core/text/binary';
import { chunks, digest } from '../../core/text/content';
import { lineNumberAt } from '../../core/text/places';
import { LARGEST_COMPARED, withoutBytes, type Scanned } from '../../core/text/profile';
import type { Scope } from '../../repo/config/scope';
import { filterOf } from '../../repo/git/conversions';
import { eachFile } from '../../repo/run/each-file';
import { gatherInput, reasonToSkip, type Visit } from '../../repo/run/gather';
import { select, type RunOptions, type ScopedSource } from '../../repo/run/select';
import { isNamedIn } from '../../repo/selection/source';

// Reads each selected file once, and says what `convert` would do to it. Pins are not asked yet.

export interface ConvertOptions extends RunOptions {
  target: WantedForm;
  /** It converts types whose reader cannot take the result. `unsafe` believes `from`. */
  force: boolean;
  /** Copies are made whatever a file's type. */
  makesCopies: boolean;
}

export type FilePlan =
  /** The names of encodings in test data and its like are not listed. */
  | { is: 'needless'; isListed: boolean; isGarbled: boolean }
  | { is: 'ready'; steps: Steps; scanned: Scanned; sha256: string }
  /** `by` is what keeps it. A type and test data need no setting to pass. */
  | { is: 'left'; by: ObstacleKind | 'setting'; reason: string; line?: number | undefined }
  | (Transcoding & { is: 'uncertain' | 'impossible' })
  /** It is not text, or not ours to read. */
  | { is: 'skipped' };

export interface PlannedFile {
  path: string;
  /** How a report names it. */
  name: string;
  /** Our name for the encoding that it is in, if that is known. */
  from: string | undefined;
  plan: FilePlan;
  scope: Scope;
  isProse: boolean;
  /** Since it stays, a pin must stay, and that pin's other files too. */
  keepsPin?: true;
  isAscii: boolean;
}

export interface SourcePlan {
  source: ScopedSource;
  project: Project;
  files: PlannedFile[];
}

export async function planFiles(
  options: ConvertOptions,
  failures: string[],
): Promise<SourcePlan[]> {
  const plans: SourcePlan[] = [];
  for (const source of await select(options)) {
    const plan: SourcePlan = { source, project: noProject(), files: [] };
    async function visit(turn: Visit): Promise<void> {
      const { file, scope, project } = turn;
      const name = source.nameOf(file.path);
      plan.project = project;
      try {
        plan.files.push({ path: file.path, name, scope, ...(await planFile(turn, options)) });
      } catch (error) {
        if (!(error instanceof FileFailure)) throw error;
        failures.push(error.message);
      }
    }
    await eachFile(source, { ...options, readsProjectFromDisk: true }, { visit });
    plans.push(plan);
  }
  return plans;
}

type Planned = Pick<PlannedFile, 'from' | 'plan' | 'isProse' | 'isAscii'>;

const SKIPPED: Planned = {
  from: undefined,
  plan: { is: 'skipped' },
  isProse: false,
  isAscii: false,
};

async function planFile(visit: Visit, options: ConvertOptions): Promise<Planned> {
  const { file, scope } = visit;
  const attributes = await visit.attributes();
  const isNamed = isNamedIn(visit.source, visit.file.path);
  // Whoever names a file and its encoding, or asks for a copy, is told if nothing is done.
  const isDemanded = isNamed && (options.makesCopies || options.target.from.length > 0);
  const refuse = (message: string): Planned =>
    isDemanded ? { ...SKIPPED, plan: { is: 'impossible', from: '', line: 1, message } } : SKIPPED;
  const reason =
    reasonToSkip(file, scope, attributes) ??
    (filterOf(attributes) && 'passed through a Git filter');
  if (reason) return refuse(`it is skipped (${reason})`);
  const working = visit.loader.working(file.path);
  if (!working) return refuse('it is a link, or no regular file');
  const profile = scanAsNamed(working.content, isNamed ? options.target.from : []);
  if (!profile) return refuse('it is not text');
  if ('refusal' in profile) return refuse(profile.refusal);
  const input = await gatherInput(visit, profile, 'disk');
  if (!input || input.reader.isSkipped) return refuse('it is skipped (its file type)');

  const transcoding = planTranscoding(input, options.target);
  if (
    transcoding.is === 'uncertain' &&
    transcoding.status === 'no-text' &&
    hasControls(profile.content)
  ) {
    return refuse('it is not text');
  }
  const from = transcoding.is === 'uncertain' ? undefined : transcoding.from;
  const facts = { from, isProse: isProse(file.path, profile), isAscii: profile.ascii };
  const left = options.makesCopies ? undefined : whyLeft(visit, input, transcoding, options);
  if (transcoding.is === 'needless') {
    // Whoever names a file that needs no conversion may have come for its mojibake.
    const isGarbled = isNamed && profile.decoded && holdsMojibake(input);
    return { ...facts, plan: { is: 'needless', isListed: !left, isGarbled } };
  }
  if (left) return { ...facts, plan: { is: 'left', ...left } };
  if (transcoding.is !== 'ready') return { ...facts, plan: transcoding };

  const sha256 = digest(chunks(profile.content));
  const scanned = withoutBytes(profile);
  return { ...facts, plan: { is: 'ready', steps: transcoding.steps, scanned, sha256 } };
}

function holdsMojibake(input: Input): boolean {
  return (
    input.profile.content.size <= LARGEST_COMPARED &&
    isNonEmpty([...mojibake.check(subjectOf(input), () => false)])
  );
}

function whyLeft(
  visit: Visit,
  input: Input,
  plan: Transcoding,
  options: ConvertOptions,
): Omit<FilePlan & { is: 'left' }, 'is'> | undefined {
  const { reader, storage, profile } = input;
  const { force, target } = options;
  if (storage.recoding) {
    return {
      by: 'type',
      reason: 'Git stores it in UTF-8 already, because of working-tree-encoding.',
    };
  }
  const isNamed = isNamedIn(visit.source, visit.file.path);
  const isLifted = {
    signature: false,
    'test-data': force && isNamed,
    twin: force || isNamed,
    type: force || plan.is === 'needless',
    bytes: force || plan.is === 'needless',
  };
  const kinds = (Object.keys(isLifted) as (keyof typeof isLifted)[]).filter(
    (kind) => !isLifted[kind],
  );
  const from = profile.encoding ?? LEGACY;
  const move =
    plan.is === 'ready'
      ? {
          decoded: plan.text,
          from: plan.from,
          to: plan.steps.edit.encoding ?? plan.from,
          bom: plan.steps.edit.bom === true,
          newline: plan.steps.endings?.newline,
        }
      : { decoded: profile, from, to: target.to, bom: true };
  const [obstacle] = obstacles(input, move, kinds);
  if (!obstacle) return undefined;
  const needsSetting = obstacle.kind === 'type' && !typeThatTakes(reader, from);
  const line = obstacle.at === undefined ? undefined : lineNumberAt(move.decoded, obstacle.at);
  return { by: needsSetting ? 'setting' : obstacle.kind, reason: obstacle.reason, line };
}

/** The encodings that files leave. */
export function oldEncodingsOf(files: PlannedFile[]): string[] {
  const old = files.flatMap(({ from, plan }) => {
    const to = plan.is === 'ready' ? plan.steps.edit.encoding : undefined;
    return from && to && from !== to ? from : [];
  });
  return [...new Set(old)];
}
