// The way of each file: select, read, judge, fix, write. The caller reports.
import { differenceOf } from '../../core/engine/difference';
import { refuseFix, type DetailedFinding } from '../../core/engine/finding';
import { judge, type Outcome } from '../../core/engine/judge';
import { describeObjections } from '../../core/engine/restraint';
import { encodingName } from '../../core/engine/subject';
import { FileFailure } from '../../core/failure';
import { groupBy } from '../../core/list';
import { FORM_PARTS, isConvertedOnPurpose } from '../../core/policy/facts';
import { unjudged } from '../../core/policy/ruling';
import type { Content } from '../../core/text/content';
import { isTextButForNuls } from '../../core/text/damaged-binary';
import { scan, scanBinary } from '../../core/text/profile';
import type { OnLateFailure } from '../../repo/disk/replacement-queue';
import { commandThatMissesFixes } from '../../repo/git/caller';
import { isRegular } from '../../repo/git/changes';
import { filterOf } from '../../repo/git/conversions';
import { isTakenForText } from '../../repo/git/storage';
import { eachFile } from '../../repo/run/each-file';
import { gatherInput, inGit, type Visit } from '../../repo/run/gather';
import {
  judgeBlob,
  judgeWorkingFile,
  type JudgedFile,
  type Skipped,
} from '../../repo/run/judge-file';
import {
  countSkipped,
  emptyResult,
  summaryOf,
  type FileResult,
  type Result,
} from '../../repo/run/result';
import { select, type RunOptions, type ScopedSource } from '../../repo/run/select';
import { openWriter, type Writer, type WritingRun } from '../../repo/run/writer';
import { openGuards, type Guards } from './guards';
import { lookAgain } from './second-look';
import { fixCommittedBlob, fixCopy, fixStagedBlob, fixWorkingFile } from './write-back';

export type Mode = 'check' | 'diff' | 'fix';

/** What the visits to one source share. */
interface Pass {
  source: ScopedSource;
  mode: Mode;
  writer: Writer | undefined;
  guards: Guards;
  /** The names of the files that turned out not to be writable after their visit. */
  unwritten: Set<string>;
  uncompared: Uncompared[];
  /** For each binary file that Git takes for text, the place of the attribute. */
  takenForText: string[];
  result: Result;
}

const UNREADABLE: Skipped = { reason: 'unreadable' };

export async function lint(options: RunOptions, mode: Mode): Promise<Result> {
  const run = { command: 'fix', cwd: options.cwd, started: Date.now() };
  const sources = await select({ ...options, writes: mode === 'fix' });
  try {
    options.onSelected?.(sources);
    return await lintSources(sources, mode, run, options);
  } finally {
    // Git waits for requests until it is told that there are none, and Node waits for Git.
    for (const { blobs } of sources) blobs?.close();
  }
}

async function lintSources(
  sources: ScopedSource[],
  mode: Mode,
  run: WritingRun,
  options: RunOptions,
): Promise<Result> {
  const result = emptyResult(sources, options.cwd);
  for (const source of sources) {
    const unwritten = new Set<string>();
    const noteLateFailure: OnLateFailure = (path, failure) => {
      noteFailure(failure, result);
      unwritten.add(source.nameOf(path));
    };
    const writer = mode === 'fix' ? openWriter(source, run, noteLateFailure) : undefined;
    try {
      const pass = { source, mode, writer, guards: openGuards(source), unwritten, result };
      await lintSource({ ...pass, uncompared: [], takenForText: [] }, options);
    } finally {
      writer?.close();
    }
  }
  return result;
}

async function lintSource(pass: Pass, options: RunOptions): Promise<void> {
  const { source, writer, result } = pass;
  const earlierFiles = result.files.length;
  await eachFile(source, options, {
    visit: (visit) => lintFile(visit, pass),
    countPassed(count) {
      result.checked += count;
    },
    flush: writer?.flush,
  });
  const restaged = await writer?.finish();
  for (const file of result.files) {
    if (pass.unwritten.has(file.path)) file.findings = asUnwritten(file.findings);
  }
  result.newlyIgnored.push(...(await pass.guards.newlyIgnored()).map(source.nameOf));
  result.notes.push(...notesOnUncompared(pass.uncompared));
  if (source.isWholeIndex) result.notes.push(...notesOnTakenForText(pass.takenForText));
  const own = result.files.slice(earlierFiles);
  if (own.length > 0) result.config ??= (await source.scopeOf('')).describeConfig();
  const isFixed = own.some(({ findings }) => findings.some(({ fixed }) => fixed));
  if (isFixed && source.repository) result.resumeWith ??= commandThatMissesFixes(source.repository);

  if (restaged?.size && (await source.isEmptyWith?.(restaged))) result.emptied = true;
  if (summaryOf(result).errors > 0) return;
  result.overlooked = await lookAgain(source, { restaged, converted: result.converted }, options);
}

async function lintFile(visit: Visit, pass: Pass): Promise<void> {
  const { source, result } = pass;
  const { path } = visit.file;
  const judged = await judgeFile(visit).catch((error) => noteFailure(error, result));
  if (judged === 'passed') {
    result.checked++;
    return;
  }
  if ('reason' in judged) return lintSkipped(judged, visit, pass);
  result.checked++;
  const { input } = judged.outcome;
  const { uncompared: why } = input.history;
  const isConverted = FORM_PARTS.some((part) => isConvertedOnPurpose(input, part));
  if (isConverted && !describeObjections(judged.outcome.subject)) result.converted++;
  // A large file has been counted, and its form compared.
  if (why && !input.history.previous) pass.uncompared.push({ name: source.nameOf(path), why });
  if (judged.outcome.findings.length === 0) return;

  const { subject } = judged.outcome;

  const found = await actOn(judged, visit, pass);
  const encoding = encodingName(subject.profile, subject.encoding.origin);
  result.files.push({ ...namesOf(visit), encoding, ...found });
}

async function lintSkipped(skipped: Skipped, visit: Visit, pass: Pass): Promise<void> {
  const { result } = pass;
  const { reason, binary } = skipped;
  let outcome: Outcome | undefined;
  try {
    if (skipped !== UNREADABLE) outcome = await judgeBinary(visit, binary);
  } catch (error) {
    noteFailure(error, result);
  }
  const findings = outcome?.findings ?? [];
  const conversion = outcome?.input.storage.byteConversion;
  const isWatched = outcome && !unjudged(outcome.input, 'attributes');
  if (isWatched && conversion?.harm === 'none-known') pass.takenForText.push(conversion.cause);
  if (findings.length === 0) return countSkipped(result, reason);
  result.checked++;
  result.files.push({ ...namesOf(visit), encoding: 'unknown', findings });
}

function namesOf({ source, file: { path } }: Visit): Pick<FileResult, 'path' | 'pathInRoot'> {
  return { path: source.nameOf(path), pathInRoot: source.repository && path };
}

async function judgeFile(visit: Visit): Promise<JudgedFile | Skipped | 'passed'> {
  if (visit.source.judges !== 'disk') return judgeBlob(visit);
  // Only its blob says what Git stores of a filtered file.
  const hasOnlyBlob = visit.file.oid !== undefined && filterOf(await visit.attributes());
  return hasOnlyBlob ? judgeBlob(visit) : judgeWorkingFile(visit);
}

/** Fixes a file, works out its difference, or does neither, as the mode asks. */
async function actOn(
  judged: JudgedFile,
  visit: Visit,
  { source, mode, writer, guards, result }: Pass,
): Promise<Pick<FileResult, 'findings' | 'difference'>> {
  const { outcome } = judged;
  const { findings } = outcome;
  if (outcome.edits.length === 0) return { findings };
  if (writer) {
    const objection = await guards.objectionTo(visit.file.path);
    if (objection) {
      result.postponed.push(source.nameOf(visit.file.path));
      return { findings: findings.map((finding) => refuseFix(finding, objection)) };
    }
    try {
      return { findings: await writeBack(judged, visit, writer) };
    } catch (error) {
      noteFailure(error, result);
      return { findings: asUnwritten(findings) };
    }
  }
  const fixed = mode === 'diff' ? (await fixCopy(visit, outcome)).profile : undefined;
  return { findings, difference: fixed && differenceOf(outcome.input.profile, fixed) };
}

async function writeBack(
  { outcome, working }: JudgedFile,
  visit: Visit,
  writer: Writer,
): Promise<DetailedFinding[]> {
  if (working) return fixWorkingFile(visit, working, outcome, writer);
  if (visit.source.judges === 'index') return fixStagedBlob(visit, outcome, writer);
  return fixCommittedBlob(visit, outcome, writer);
}

function asUnwritten(findings: DetailedFinding[]): DetailedFinding[] {
  return findings.map((finding) => refuseFix(finding, 'the file could not be written'));
}

/** One file that cannot be read or written does not stop the others. Any other error does. */
function noteFailure(error: unknown, result: Result): Skipped {
  if (!(error instanceof FileFailure)) throw error;
  result.failures.push(error.message);
  return UNREADABLE;
}

// What a run says of files that have no finding, and that it could not vouch for.

interface Uncompared {
  name: string;
  why: string;
}

/** More files with one cause are counted. */
const MOST_NAMED = 5;

function notesOnUncompared(files: Uncompared[]): string[] {
  return [...groupBy(files, ({ why }) => why)].flatMap(([why, same]) => {
    if (same.length > MOST_NAMED) {
      return `${same.length} files were not compared with their previous versions, because ${why}`;
    }
    return same.map(
      ({ name }) => `${name} was not compared with its previous version, because ${why}`,
    );
  });
}

/** `places` has the place of an attribute once for each binary file that it marks as text. */
function notesOnTakenForText(places: string[]): string[] {
  return Array.from(
    groupBy(places, (place) => place),
    ([place, { length }]) => {
      const files = length === 1 ? '1 binary file' : `${length} binary files`;
      return (
        `because of ${place}, Git takes ${files} for text, and can damage such files as they are ` +
        'added. Write "text=auto" there, or mark their types "binary" below it.'
      );
    },
  );
}

// Judges a file that is not text, where Git converts it or it may have been text before.

/** `read` is the content of the copy that is judged, where it was read and found to be binary. */
async function judgeBinary(visit: Visit, read: Content | undefined): Promise<Outcome | undefined> {
  const { file, source, scope, isChange } = visit;
  const isOurs = (!file.mode || isRegular(file.mode)) && !scope.ignores(file.path);
  const isOnlyMoved = source.judges !== 'disk' && file.oid === file.previous;
  if (!source.repository || !isOurs || isOnlyMoved) return undefined;

  const tracked = await inGit(visit);
  const isMarked = tracked.attributes.binary === 'set' || filterOf(tracked.attributes);
  const mayHaveBeenText = read && file.previous && !isMarked && isTextButForNuls(read);
  if (!mayHaveBeenText && !isTakenForText(tracked, isChange)) return undefined;

  const side = source.judges === 'disk' ? 'disk' : 'blob';
  const content = read ?? (side === 'disk' ? tracked.working() : await tracked.blob?.());
  if (!content || (!read && scan(content))) return undefined;
  const input = await gatherInput(visit, scanBinary(content), side);
  return input && judge(input);
}
