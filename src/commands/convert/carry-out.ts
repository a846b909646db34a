import { basename } from 'node:path';
import { differenceOf } from '../../core/engine/difference';
import { scanAsNamed, textFor, transcode, type Steps } from '../../core/engine/transcoding';
import { FileFailure } from '../../core/failure';
import { extensionOf } from '../../core/filetypes/extensions';
import { syntaxOfExtension } from '../../core/filetypes/syntaxes';
import { distinctBy } from '../../core/list';
import { declarationsOf } from '../../core/naming/declarations';
import { splicesOfPins, splicesOfScript } from '../../core/naming/renaming';
import { headOf, isLineBreak, wholeOf } from '../../core/text/blocks';
import { LF } from '../../core/text/bytes';
import { encode } from '../../core/text/codec';
import { chunks, contentOf, digest, type Content } from '../../core/text/content';
import { isWide } from '../../core/text/encodings';
import { withPlaces } from '../../core/text/places';
import { profileOf, scan, type Profile } from '../../core/text/profile';
import type { Splice } from '../../core/text/splice';
import { describeChanges, editConfigText } from '../../repo/config/config-edit';
import { CONFIG_NAMES } from '../../repo/config/config-file';
import { assertWritable } from '../../repo/disk/replace';
import type { WorkingFile } from '../../repo/disk/working-tree';
import { isInside, shownPath } from '../../repo/paths';
import type { ScopedSource } from '../../repo/run/select';
import { openWriter, type Writer, type WritingRun } from '../../repo/run/writer';
import { openLoader, type Loader } from '../../repo/selection/loader';
import { isNamedIn } from '../../repo/selection/source';
import { openCopier } from './copies';
import {
  filteredResources,
  kindOfLinesIn,
  linesThatName,
  patternOfNames,
  unpinnedBuilds,
} from './lines-to-edit';
import { planConfigs, type ConfigPlan } from './plan-config';
import {
  oldEncodingsOf,
  type ConvertOptions,
  type PlannedFile,
  type SourcePlan,
} from './plan-files';
import { planPins } from './plan-pins';
import { filesThatAre, type ConvertResult, type RewrittenLine } from './result';

// Writes what was planned for one source: its files, their pins, and then its config.

interface Work {
  job: ConvertOptions & { mode: 'write' | 'plan' | 'diff' };
  /** Set under `--output`: where each file's copy goes. */
  copies: Map<PlannedFile, string> | undefined;
  run: WritingRun;
  result: ConvertResult;
}

const NO_STEPS: Steps = { origin: undefined, edit: {}, splices: [], endings: undefined };

/** These hold data, in which the name of an encoding is only a word. */
const DATA = ['csv', 'tsv', 'log', 'po'];
/** So many bytes of a rewritten line are shown on each side of the name. */
const SHOWN_AROUND = 50;

export async function carryOut(sourcePlan: SourcePlan, work: Work): Promise<void> {
  const { source, files } = sourcePlan;
  const { job, copies, run, result } = work;
  const { to } = job.target;
  const moving = planPins(sourcePlan, job);
  const old = oldEncodingsOf(files.filter(({ isProse }) => !isProse)).filter(
    (encoding) => !isWide(encoding),
  );
  const oldNames = old.length > 0 && !source.stream ? patternOfNames(old) : undefined;
  result.toEdit.push(
    ...unpinnedBuilds(sourcePlan, to),
    ...filteredResources(sourcePlan, [...moving.keys()]),
  );

  const isInPlace = job.mode === 'write' && !copies;
  const going = filesThatAre('ready', files).map(({ path }) => path);
  if (isInPlace && !source.stream) {
    assertWritable(source.root, [...going, ...moving.keys()], source.nameOf);
  }
  const loader = openLoader(source, source.nameOf);
  const noteFailure = (_: string, { message }: FileFailure) => result.failures.push(message);
  const writer = isInPlace ? openWriter(source, run, noteFailure) : undefined;
  const copier = copies && job.mode === 'write' ? openCopier(run, noteFailure) : undefined;

  function isSearched(file: PlannedFile | undefined): boolean {
    if (
      !oldNames ||
      !file ||
      file.isProse ||
      isConfig(file.path) ||
      DATA.includes(extensionOf(file.path))
    ) {
      return false;
    }
    return file.plan.is === 'ready' || (file.plan.is === 'needless' && file.plan.isListed);
  }

  /** `file` is missing for one that only holds a pin, and was not selected. */
  function rewritten(working: WorkingFile, file?: PlannedFile): Content | undefined {
    const { path, content } = working;
    const name = source.nameOf(path);
    const plan = file?.plan.is === 'ready' ? file.plan : undefined;
    if (plan && plan.sha256 !== digest(chunks(content))) {
      throw new FileFailure(`${name} has changed meanwhile, and was left as it is. Run again.`);
    }
    const steps = plan?.steps ?? NO_STEPS;
    const from = isNamedIn(source, path) ? job.target.from : [];
    const raw = plan ? profileOf(content, plan.scanned) : scanAsNamed(content, from);
    if (!raw || 'refusal' in raw) return undefined;
    const text = textFor(raw, steps);
    if (!text) return undefined;

    const ofScript = steps.origin ? splicesOfScript(path, text, steps.origin.encoding, to) : [];
    const all = [...steps.splices, ...splicesOfPins(moving.get(path) ?? [], text, to), ...ofScript];
    const splices = distinctBy(all, ({ start }) => start).sort((a, b) => a.start - b.start);
    result.rewritten.push(...rewrittenLines(name, text, splices));

    const isChanged = plan !== undefined || splices.length > 0;
    const after = isChanged ? transcode(text, { ...steps, splices }, [], loader.store) : raw;
    if (!after) throw new FileFailure(`${name} would not read back as the same characters`);
    if (oldNames && isSearched(file)) {
      // What ASCII declares of itself stays true.
      const declared = declarationsOf(after, syntaxOfExtension(extensionOf(path))).filter(
        ({ syntax }) => syntax !== 'html',
      );
      const kind = kindOfLinesIn(sourcePlan.project.ownPathOf(path));
      for (const { line, text } of linesThatName(oldNames, after, declared)) {
        result.toEdit.push({ place: `${name}:${line}`, text, kind });
      }
    }
    if (isChanged && job.mode === 'diff') {
      result.differences.push({ name, difference: differenceOf(raw, after) });
    }
    return isChanged ? after.content : undefined;
  }

  async function write(path: string, file?: PlannedFile): Promise<void> {
    const copy = file && copies?.get(file);
    const isRead = moving.has(path) || file?.plan.is === 'ready' || isSearched(file);
    const working = isRead || copy ? loader.working(path) : undefined;
    if (!working) return;
    const content = isRead ? rewritten(working, file) : undefined;
    if (content) await writer?.replaceWorkingFile(working, content);
    if (!copy) return;
    result.copies++;
    await copier?.write(copy, content ?? working.content, working.file);
  }

  try {
    const planned = new Set(files.map(({ path }) => path));
    const holders = copies ? [] : [...moving.keys()].filter((path) => !planned.has(path));
    const isStopped = ({ plan }: PlannedFile) =>
      plan.is === 'uncertain' || plan.is === 'impossible';
    const turns = [
      ...files
        .filter((file) => !(copies && isStopped(file)))
        .map((file) => ({ path: file.path, file })),
      ...holders.map((path) => ({ path, file: undefined })),
    ];
    for (const [index, { path, file }] of turns.entries()) {
      try {
        await write(path, file);
      } catch (error) {
        if (!(error instanceof FileFailure)) throw error;
        noteFailure(path, error);
      }
      loader.release();
      job.onProgress?.(index + 1, turns.length);
    }
    // The config may be one of those files.
    await writer?.flush();
    for (const config of planConfigs(sourcePlan, job)) {
      result.configs.push(await editConfig(config, source, loader, writer));
    }
    await writer?.finish();
    await copier?.finish();
  } finally {
    copier?.close();
    writer?.close();
    loader.close();
  }
}

function rewrittenLines(name: string, text: Profile, splices: Splice[]): RewrittenLine[] {
  const head = headOf(text.text, (splices.at(-1)?.end ?? 0) + SHOWN_AROUND);
  const places = splices.map((splice) => ({ at: splice.start, ...splice }));
  return withPlaces(text, places).map(({ start, end, bytes, line }) => {
    const from = Math.max(0, start - SHOWN_AROUND);
    const lead = head
      .toString('utf8', from, start)
      .replace(/^[^]*\n/, '')
      .replace(/^\ufffd+/, '');
    const rest = head.toString('utf8', end, end + SHOWN_AROUND).replace(/[\r\n][^]*|\ufffd+$/, '');
    const isCutBefore = from > 0 && !head.subarray(from - 1, start).includes(LF);
    const isCutAfter =
      head.length > end + SHOWN_AROUND &&
      !head.subarray(end, end + SHOWN_AROUND + 1).some(isLineBreak);
    const around = (name: string) =>
      `${isCutBefore ? '…' : ''}${lead.trimStart()}${name}${rest}${isCutAfter ? '…' : ''}`;
    return {
      place: `${name}:${line}`,
      before: around(head.toString('utf8', start, end)),
      after: around(bytes.toString()),
    };
  });
}

function isConfig(path: string): boolean {
  return CONFIG_NAMES.includes(basename(path)) && basename(path) !== 'package.json';
}

async function editConfig(
  { config, changes }: ConfigPlan,
  { root, nameOf }: ScopedSource,
  loader: Loader,
  writer: Writer | undefined,
): Promise<ConvertResult['configs'][number]> {
  const path = config ? shownPath(root, config.file) : '.encodingrc';
  const name = nameOf(path);
  const working = config && isInside(root, config.file) ? loader.working(path) : undefined;
  const profile = working && scan(working.content);
  const text = profile?.decoded ? wholeOf(profile.text).toString() : undefined;
  const edited = config && text !== undefined ? editConfigText(text, config, changes) : undefined;
  if (!working || !profile || edited === undefined) {
    return { name, lines: describeChanges(changes) };
  }

  const bytes = encode(profile.bom ? `\ufeff${edited}` : edited, profile.encoding ?? 'utf-8');
  await writer?.replaceWorkingFile(working, contentOf(bytes));
  return { name };
}
