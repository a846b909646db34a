// `recover` takes the staged copy, HEAD and the history in turn, and then the mojibake itself.
import { fix } from '../../core/engine/fix';
import { judge } from '../../core/engine/judge';
import { withReader } from '../../core/engine/subject';
import { isTestData } from '../../core/filetypes/test-data';
import { FORM_PARTS, NO_HISTORY, type Input } from '../../core/policy/facts';
import { once } from '../../core/remember';
import { beforeAndAfter } from '../../core/rules/lost-characters';
import { RULE_IDS } from '../../core/rules/rules';
import { MEGABYTE, type Store } from '../../core/text/content';
import { LARGEST_COMPARED, scan } from '../../core/text/profile';
import type { OnLateFailure } from '../../repo/disk/replacement-queue';
import { isShallow, objectNamed } from '../../repo/git/changes';
import { openBlobReader, type BlobReader } from '../../repo/history/earlier-versions';
import { eachFile } from '../../repo/run/each-file';
import { gatherWorkingFile, reasonToSkip, type Visit } from '../../repo/run/gather';
import { countSkipped, emptyResult, type Result } from '../../repo/run/result';
import { select, type RunOptions, type ScopedSource } from '../../repo/run/select';
import { openWriter, type Writer } from '../../repo/run/writer';
import { isNamedIn } from '../../repo/selection/source';
import { bareLinesOf } from './carry-forward';
import { readToday, recoverFile, type Recovery, type SuspectChange } from './recover-file';
import { findSuspects, tracesIn, type Suspect, type Traces } from './suspects';

export interface RecoverOptions extends RunOptions {
  onHistory(changes: number): void;
}

export interface RecoverResult extends Result {
  /** Whether all of the history could be searched. */
  isWhole: boolean;
  /** The files that could not be searched, each with the reason. */
  unsearched: string[];
  /** The files that were not named, and whose garbled text no version has in a sound form. */
  garbled: string[];
}

/** What the visits to one source share. */
interface Pass {
  suspects: Map<string, Suspect[]>;
  blobs: BlobReader;
  writer: Writer | undefined;
  result: RecoverResult;
}

const SHALLOW =
  'this clone is shallow, so older commits were not searched. To deepen it, run: ' +
  'git fetch --unshallow';
const UNREAD = `a version is missing, or over ${LARGEST_COMPARED / MEGABYTE} MB`;
const OF_GARBLED_TEXT = ['mojibake', 'replacement-character'];
/** This one is less sure, so it speaks only of a file that the user suspects. */
const OF_NAMED_FILES = [...OF_GARBLED_TEXT, 'question-marks'];

export async function recover(options: RecoverOptions): Promise<RecoverResult> {
  const run = { command: 'recover', cwd: options.cwd, started: Date.now() };
  const sources = await select(options);
  const result: RecoverResult = {
    ...emptyResult(sources, options.cwd),
    isWhole: true,
    unsearched: [],
    garbled: [],
  };
  for (const source of sources) {
    const blobs = openBlobReader(source);
    const noteFailure: OnLateFailure = (_, { message }) => result.failures.push(message);
    const writer = options.writes ? openWriter(source, run, noteFailure) : undefined;
    try {
      const traces = await tracesOf(source, options, result);
      const suspects = await suspectsOf(source, traces, blobs, options, result);
      const files = source.files.filter(({ path }) => traces.has(path));
      const pass = { suspects, blobs, writer, result };
      await eachFile({ ...source, files }, options, { visit: (visit) => recoverAt(visit, pass) });
      await writer?.finish();
    } finally {
      writer?.close();
      blobs.close();
    }
  }
  return result;
}

async function tracesOf(source: ScopedSource, options: RunOptions, result: RecoverResult) {
  const traces = new Map<string, Traces>();
  async function visit({ file, scope, loader, attributes, project }: Visit): Promise<void> {
    const { path } = file;
    const reason = isTestData(project.ownPathOf(path))
      ? 'test data'
      : reasonToSkip(file, scope, await attributes());
    const content = reason ? undefined : loader.working(path)?.content;
    const profile = content && scan(content);
    const isLarge = profile && profile.content.size > LARGEST_COMPARED;
    const why = isLarge
      ? `it is over ${LARGEST_COMPARED / MEGABYTE} MB`
      : (reason ?? 'binary, or missing');
    if (profile && !isLarge) {
      result.checked++;
      traces.set(path, tracesIn(profile));
      return;
    }
    countSkipped(result, why);
    if (isLarge || isNamedIn(source, path)) {
      result.unsearched.push(`${source.nameOf(path)} (${why})`);
    }
  }
  await eachFile(source, options, { visit });
  return traces;
}

async function suspectsOf(
  source: ScopedSource,
  traces: Map<string, Traces>,
  blobs: BlobReader,
  options: RecoverOptions,
  result: RecoverResult,
): Promise<Map<string, Suspect[]>> {
  const { repository } = source;
  if (!repository || !(await objectNamed(repository, 'HEAD', 'commit'))) return new Map();
  if (await isShallow(repository)) {
    result.notes.push(SHALLOW);
    result.isWhole = false;
  }
  const unread = new Map<string, string>();
  const onUnread = (path: string, commit: string) => unread.set(path, commit);
  const suspects = await findSuspects({
    repository,
    traces,
    blobs,
    onUnread,
    onProgress: options.onHistory,
  });
  for (const [path, commit] of unread) {
    result.notes.push(`${source.nameOf(path)} was not compared in commit ${commit}: ${UNREAD}`);
  }
  return suspects;
}

async function* changesOfFile(
  { profile, history }: Input,
  suspects: Suspect[],
  blobs: BlobReader,
): AsyncGenerator<SuspectChange> {
  const uncommitted = [profile, ...history.laterVersions, history.previous ?? []].flat();
  for (const [index, before] of uncommitted.slice(1).entries()) {
    yield { commit: undefined, before, after: uncommitted[index] ?? profile };
  }
  for (const suspect of suspects) {
    const [before, after] = [await blobs.read(suspect.before), await blobs.read(suspect.after)];
    if (before && after) yield { commit: suspect.commit, before, after };
  }
}

async function recoverAt(visit: Visit, { suspects, blobs, writer, result }: Pass): Promise<void> {
  const { file, source, loader } = visit;
  const { working, input } = (await gatherWorkingFile(visit)) ?? {};
  if (!working || !input) return;
  const { reader, profile, history } = input;
  if (reader.isSkipped || reader.isSigned) return;
  const name = source.nameOf(file.path);
  const own = suspects.get(file.path) ?? [];

  const hasChanges =
    own.length > 0 || history.previous !== undefined || history.laterVersions.length > 0;
  const oldest = (await blobs.read(own.at(-1)?.before)) ?? history.previous;
  const today = hasChanges ? readToday(input, oldest) : undefined;
  if (hasChanges && !today) result.unsearched.push(`${name} (its encoding is not certain)`);
  const byHistory =
    today && (await recoverFile(input, today, changesOfFile(input, own, blobs), loader.store));
  const isNamed = isNamedIn(source, file.path);
  const byItself = repairMojibake(
    { ...input, profile: byHistory?.fixed ?? profile },
    isNamed ? OF_NAMED_FILES : OF_GARBLED_TEXT,
    loader.store,
  );
  const known = new Set(byHistory?.findings.map(({ line }) => line));
  const rest = byItself.findings.filter(({ line }) => !known.has(line));
  if (!isNamed && rest.length > 0) result.garbled.push(name);

  const findings = [...(byHistory?.findings ?? []), ...(isNamed ? rest : [])];
  const fixed = (isNamed ? byItself.fixed : undefined) ?? byHistory?.fixed;
  if (writer && fixed) await writer.replaceWorkingFile(working, fixed.content);
  if (findings.length === 0) return;
  result.files.push({
    path: name,
    pathInRoot: source.repository && file.path,
    encoding: profile.encoding ?? 'unknown',
    findings: findings.map((finding) => ({
      ...finding,
      fixed: writer !== undefined && finding.fixable,
    })),
  });
}

/** What the rules on garbled text find in a version by itself, and what they can make of it. */
function repairMojibake(input: Input, ruleIds: string[], store: Store): Recovery {
  const { profile } = input;
  const isOn = (id: string) => ruleIds.includes(id) && input.settings.rules[id] !== 'off';
  const levels = RULE_IDS.map((id) => [id, isOn(id) ? 'error' : 'off'] as const);
  const settings = {
    ...input.settings,
    rules: Object.fromEntries(levels),
    unjudged: [...FORM_PARTS, 'mixture' as const],
  };
  const outcome =
    profile.decoded &&
    judge(
      withReader({ ...input, settings, history: { ...NO_HISTORY, isChange: true }, unsafe: true }),
    );
  if (!outcome) return { findings: [], fixed: undefined };
  const fixed = fix(outcome, store).profile;
  const [before, after] = [
    once(() => bareLinesOf(profile)),
    once(() => (fixed ? bareLinesOf(fixed) : [])),
  ];
  const findings = outcome.findings.map((finding) => {
    const [line = '', restored] = [before, after].map((all) => all()[finding.line - 1]?.text);
    const fixable = finding.fixable && restored !== undefined;
    const excerpts = fixable ? beforeAndAfter({ line, restored }) : [{ label: 'damaged', line }];
    return {
      ...finding,
      fixable,
      excerpts,
      hint: fixable ? undefined : 'No version has the text, so retype it.',
    };
  });
  return { findings, fixed };
}
