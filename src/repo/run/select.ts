import { dirname, resolve } from 'node:path';
import { inBackground } from '../../core/failure';
import type { Matcher } from '../../core/naming/editorconfig-glob';
import { remember } from '../../core/remember';
import { loadConfig } from '../config/config-file';
import { listMatcher } from '../config/globs';
import { scopesUnder, type ConfigChoice, type ScopeOf } from '../config/scopes';
import type { CheckedSettings } from '../config/settings';
import type { SettingsFiles } from '../config/settings-files';
import { tidyUp } from '../disk/journal';
import { settingsOnDisk } from '../disk/settings-on-disk';
import { isInCi, isInHook } from '../git/caller';
import { homesOf } from '../git/repository';
import { shownPath } from '../paths';
import { openSources, type Selection } from '../selection/selection';
import type { Source } from '../selection/source';

/** What the user asked of a run. */
export interface RunOptions {
  /** A real path. Reports name files from here. */
  cwd: string;
  selection: Selection;
  config?: ConfigChoice;
  flags: CheckedSettings;
  /** Globs of more files to leave alone. */
  exclude?: string[];
  unsafe?: boolean | undefined;
  /** A run that writes first finishes what a killed one has left. */
  writes?: boolean | undefined;
  /** Pins and neighbours are otherwise read from the index, or from the commit that is judged. */
  readsProjectFromDisk?: boolean;
  /** Tests turn the shortcuts off, to show that those change no answer. */
  takesShortcuts?: boolean;
  /** It may refuse the files, before any is read. */
  onSelected?: ((sources: Source[]) => void) | undefined;
  /** Called before a large file is compared with its previous version. */
  onLargeEdit?: (() => void) | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** A source, with the settings of its folders. */
export interface ScopedSource extends Source {
  scopeOf: ScopeOf;
  /** How a report names one of its paths. */
  nameOf(path: string): string;
}

/** Lists the selected files, and reads the root's config while Git is at it. */
export async function select(options: RunOptions): Promise<ScopedSource[]> {
  const { cwd, selection, config, flags, exclude = [] } = options;
  const onDisk = settingsOnDisk(cwd);
  const byRoot = new Map<string, Promise<ScopeOf>>();
  async function openScopes(root: string, files: SettingsFiles): Promise<ScopeOf> {
    const chosen = config && (await loadConfig(onDisk, resolve(cwd, config)));
    const excludes = exclude.length > 0 ? excluder(exclude, cwd, root) : undefined;
    return scopesUnder({ root, files, flags, excludes }, chosen === '' ? undefined : chosen);
  }
  const found = (isInRepository: boolean): SettingsFiles => ({
    ...onDisk,
    codeIsRefused: whereCodeIsRefused(selection, isInRepository),
  });
  function scopesAt(root: string, files = found(true)): Promise<ScopeOf> {
    return remember(byRoot, root, () => inBackground(openScopes(root, files)));
  }

  const sources = await openSources(cwd, selection, scopesAt);
  if (options.writes) {
    new Set(sources.flatMap(({ repository }) => homesOf(repository))).forEach(tidyUp);
  }
  return sources.map((source) => ({
    ...source,
    async scopeOf(folder) {
      const scopeOf = await scopesAt(
        source.root,
        source.settings ?? found(source.repository !== undefined),
      );
      return scopeOf(folder);
    },
    nameOf: (path) => shownPath(cwd, source.root, path),
  }));
}

/** A pull request or a download can bring a JavaScript config in any folder. */
export function whereCodeIsRefused(
  { by }: Pick<Selection, 'by'>,
  isInRepository: boolean,
): string | undefined {
  if (!isInRepository) return 'outside a repository';
  if (by === 'since') return 'under --since';
  return isInCi() && !isInHook() ? 'where CI is set' : undefined;
}

/** A glob may start at the current folder, or at the root of a repository. */
function excluder(globs: string[], cwd: string, root: string): Matcher {
  const matches = listMatcher(globs);
  const isDrive = dirname(root) === root;
  return (path) => {
    if (!isDrive && matches(path)) return true;
    return root !== cwd && matches(shownPath(cwd, root, path).replace(/^(?:\.\.\/)+/, ''));
  };
}
