import type { Scope } from '../config/scope';
import type { Attributes } from '../git/attributes';
import { isRegular } from '../git/changes';
import type { Project } from '../../core/policy/project';
import { extensionOf } from '../../core/filetypes/extensions';
import { isSkippedType } from '../../core/filetypes/skipped';
import type { Loader } from '../selection/loader';
import type { CommitLog } from '../history/commit-log';
import type { SourceFile } from '../selection/source';
import type { ScopedSource } from './select';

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
