// Gathers the facts about a file from their owners, before the engine runs.
import { withReader } from '../../core/engine/subject';
import { extensionOf } from '../../core/filetypes/extensions';
import { isSkippedType } from '../../core/filetypes/skipped';
import type { FileSettings, Input, StagedCopy } from '../../core/policy/facts';
import type { Project } from '../../core/policy/project';
import { MEGABYTE } from '../../core/text/content';
import { scan, type Profile } from '../../core/text/profile';
import type { Scope } from '../config/scope';
import { findConvertingLine } from '../git/attribute-origin';
import type { Attributes } from '../git/attributes';
import { headsBeingMerged, isRegular } from '../git/changes';
import { normalisingOf } from '../git/conversions';
import { storageOf, type InGit, type Side } from '../git/storage';
import type { CommitLog } from '../history/commit-log';
import { readHistory, readStaged } from '../history/earlier-versions';
import type { Loader } from '../selection/loader';
import { isAsCommitted, type SourceFile } from '../selection/source';
import type { ScopedSource } from './select';

export async function inGit(visit: Visit): Promise<InGit> {
  const { file, source, loader } = visit;
  const { path, oid } = file;
  const [attributes, endings] = await Promise.all([visit.attributes(), loader.endingSettings()]);
  return {
    attributes,
    endings,
    blob: oid ? () => loader.blob(oid) : undefined,
    working: () => (source.judges === 'head' ? undefined : loader.working(path)?.content),
    originOfConversion() {
      const attribute = attributes.text ?? attributes.eol ?? attributes.crlf;
      const found = attribute ? findConvertingLine(path, loader.smallText) : undefined;
      const holder = source.nameOf(found?.holder ?? '.gitattributes');
      if (found) return { cause: `${holder}:${found.line}`, holder };
      return { cause: attribute ? 'its attributes' : 'core.autocrlf', holder };
    },
  };
}

function isCleanMerge({ source: { repository } }: Visit, { existing }: FileSettings): boolean {
  return (
    repository !== undefined &&
    headsBeingMerged(repository.env).length > 0 &&
    existing.setBy !== 'flag'
  );
}

/** Whether a file is compared with its previous version. A clean merge always is. */
export function comparesEdits(visit: Visit, settings: FileSettings): boolean {
  return visit.isChange && (settings.existing.value !== 'fix' || isCleanMerge(visit, settings));
}

/** The input for one copy of a file. A copy that Git keeps in an unknown encoding has none. */
export async function gatherInput(
  visit: Visit,
  profile: Profile,
  side: Side,
  stagedCopy?: StagedCopy,
): Promise<Input | undefined> {
  const { file, scope, loader, project, unsafe, isChange } = visit;
  const { path } = file;
  const tracked = await inGit(visit);
  const storage = await storageOf(tracked, profile, side);
  if (!storage) return undefined;

  const settings = scope.settingsFor(path);
  const isNormalised = normalisingOf(tracked.attributes, tracked.endings) !== 'never';
  const copy = { file, profile, side, isNormalised, isEdit: comparesEdits(visit, settings) };
  const isNamed = side === 'disk' && isChange && !stagedCopy;
  const isAsItStands = side === 'disk' && isAsCommitted(visit.source, file);
  const history = {
    ...(await readHistory(copy, loader)),
    laterVersions: [(await readStaged(copy, loader)) ?? [], visit.soundVersions ?? []].flat(),
    isChange: isChange && !isAsItStands,
    isCleanMerge: isCleanMerge(visit, settings),
    isNamed,
    stagedCopy,
  };
  if (history.previous && history.previous.content.size > MEGABYTE) visit.onLargeEdit?.();
  return withReader({ path, profile, settings, storage, history, project, unsafe });
}

/** Nothing, unless the working file is there and is text. */
export async function gatherWorkingFile(visit: Visit, stagedCopy?: StagedCopy) {
  const working = visit.loader.working(visit.file.path);
  const profile = working && scan(working.content);
  const input = profile && (await gatherInput(visit, profile, 'disk', stagedCopy));
  return input && { working, input };
}

/** One selected file's turn in the loop, with the means to read either of its copies. */
export interface Visit {
  file: SourceFile;
  source: ScopedSource;
  scope: Scope;
  loader: Loader;
  project: Project;
  /** Outside a repository there is none. */
  log: CommitLog | undefined;
  /** The first call of a run costs a Git process. */
  attributes(): Promise<Attributes>;
  /** In a range, the versions whose text a later commit has destroyed. */
  soundVersions?: Profile[];
  onLargeEdit: (() => void) | undefined;
  unsafe: boolean;
  takesShortcuts: boolean;
  /** Whether the run judges changes. */
  isChange: boolean;
}

/** Why a file is not even read. */
export function reasonToSkip(
  file: SourceFile,
  scope: Scope,
  attributes: Attributes = {},
): string | undefined {
  if (file.mode && !isRegular(file.mode)) return 'a link or submodule';
  if (attributes.binary === 'set') return 'the attribute binary';
  if (attributes.filter === 'lfs') return 'kept in Git LFS';
  if (isSkippedType(extensionOf(file.path))) return 'its file type';
  return scope.ignores(file.path) ? 'ignored by the config' : undefined;
}
