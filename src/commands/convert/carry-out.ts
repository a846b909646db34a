import { basename } from 'node:path';
import { describeChanges, editConfigText } from '../../repo/config/config-edit';
import { CONFIG_NAMES } from '../../repo/config/config-file';
import { assertWritable } from '../../repo/disk/replace';
import type { WorkingFile } from '../../repo/disk/working-tree';
import { differenceOf } from '../../core/engine/difference';
import { scanAsNamed, textFor, transcode, type Steps } from '../../core/engine/transcoding';
import { FileFailure } from '../../core/failure';
import { isInside, shownPath } from '../../repo/paths';
import type { ScopedSource } from '../../repo/run/select';
import { openWriter, type Writer, type WritingRun } from '../../repo/run/writer';
import { openLoader, type Loader } from '../../repo/selection/loader';
import { wholeOf } from '../../core/text/blocks';
import { encode } from '../../core/text/codec';
import { chunks, contentOf, digest, type Content } from '../../core/text/content';
import { withPlaces } from '../../core/text/places';
import { scan } from '../../core/text/profile';
import { openCopier } from './copies';
import {
  linesThatName,
  patternOfNames,
  splicesOfAscii,
  splicesOfOwnMentions,
  splicesOfPins,
} from './old-names';
import { planConfigs, type ConfigPlan } from './plan-config';
import {
  isNamedBy,
  oldEncodingsOf,
  type ConvertOptions,
  type PlannedFile,
  type SourcePlan,
} from './plan-files';
import { planPins } from './plan-pins';
import type { ConvertResult } from './result';
import { describeUnpinnedBuilds } from './unpinned-builds';

// Writes what was planned for one source: its files, their pins, and then its config.

interface Work {
  job: ConvertOptions & { mode: 'write' | 'plan' | 'diff' };
  /** Set under `--output`: where each file's copy goes. */
  copies: Map<PlannedFile, string> | undefined;
  run: WritingRun;
  result: ConvertResult;
}

const NO_STEPS: Steps = { origin: undefined, edit: {}, splices: [], endings: undefined };

export async function carryOut(plan: SourcePlan, work: Work): Promise<void> {
  const { source, files } = plan;
  const { job, copies, run, result } = work;
  const { to } = job.target;
  const { moving, isHeldBack } = planPins(plan, job);
  const old = oldEncodingsOf(files);
  const oldNames = old.length > 0 ? patternOfNames(old) : undefined;
  result.builds.push(...describeUnpinnedBuilds(plan, to));

  const isInPlace = job.mode === 'write' && !copies;
  const going = files.filter(({ fate }) => fate.is === 'ready').map(({ path }) => path);
  if (isInPlace) assertWritable(source.root, [...going, ...moving.keys()], source.nameOf);
  const loader = openLoader(source, source.nameOf);
  const noteFailure = (_: string, { message }: FileFailure) => result.failures.push(message);
  const writer = isInPlace ? openWriter(source, run, noteFailure) : undefined;

  const copier = copies && job.mode === 'write' ? openCopier(run, noteFailure) : undefined;

  /** `file` is missing for one that only holds a pin, and was not selected. */
  function rewritten(working: WorkingFile, file?: PlannedFile): Content | undefined {
    const { path, content } = working;
    const name = source.nameOf(path);
    const fate = file?.fate.is === 'ready' ? file.fate : undefined;
    if (fate && fate.sha256 !== digest(chunks(content))) {
      throw new FileFailure(`${name} has changed meanwhile, and was left as it is. Run again.`);
    }
    const steps = fate?.steps ?? NO_STEPS;
    const named = scanAsNamed(
      content,
      isNamedBy(job, { source, file: working }) ? job.target.from : [],
    );
    const raw = named && 'refusal' in named ? undefined : named;
    const text = raw && textFor(raw, steps);
    if (!raw || !text) return undefined;

    const renames = splicesOfPins(moving.get(path) ?? [], text, to);
    if (steps.origin) renames.push(...splicesOfOwnMentions(path, text, steps.origin.encoding, to));
    const ofAscii =
      file?.isOwnCode && !steps.edit.encoding ? splicesOfAscii(path, text, old, to) : [];
    if (ofAscii.length > 0 && !isHeldBack(path)) renames.push(...ofAscii);
    renames.sort((a, b) => a.start - b.start);
    const places = withPlaces(
      text,
      renames.map(({ start }) => ({ at: start })),
    );
    result.pins.push(...new Set(places.map(({ line }) => `${name}:${line}`)));

    const isChanged = fate !== undefined || renames.length > 0;
    const after = isChanged ? transcode(text, steps, renames, loader.store) : raw;
    if (!after) throw new FileFailure(`${name} would not read back as the same characters`);
    if (oldNames && file?.isOwnCode && !file.isProse && !isConfig(path)) {
      result.namings.push(...linesThatName(oldNames, after).map((found) => ({ name, ...found })));
    }
    if (isChanged && job.mode === 'diff') {
      result.differences.push({ name, difference: differenceOf(raw, after) });
    }
    return isChanged ? after.content : undefined;
  }

  async function write(path: string, file?: PlannedFile): Promise<void> {
    const copy = file && copies?.get(file);
    const isRead = moving.has(path) || file?.fate.is === 'ready' || (oldNames && file?.isOwnCode);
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
    const isStopped = ({ fate }: PlannedFile) =>
      fate.is === 'uncertain' || fate.is === 'impossible';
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
    for (const config of planConfigs(plan, job)) {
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
