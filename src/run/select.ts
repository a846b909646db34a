import { resolve } from 'node:path';
import { scopesUnder, type ConfigChoice, type ScopeOf } from '../config/scopes';
import type { CheckedSettings } from '../config/settings';
import { settingsOnDisk } from '../disk/settings-on-disk';
import { inBackground } from '../failure';
import { shownPath } from '../paths';
import { remember } from '../remember';
import { openSources, type Selection } from '../sources/selection';
import type { Source } from '../sources/source';

/** What the user asked of a run. */
export interface RunOptions {
  /** A real path. Reports name files from here. */
  cwd: string;
  selection: Selection;
  config?: ConfigChoice;
  flags: CheckedSettings;
  unsafe?: boolean | undefined;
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
  const { cwd, selection, config, flags } = options;
  const files = settingsOnDisk(cwd);
  const choice = config && resolve(cwd, config);
  const byRoot = new Map<string, Promise<ScopeOf>>();
  function scopesAt(root: string): Promise<ScopeOf> {
    return remember(byRoot, root, () => inBackground(scopesUnder({ root, files, flags }, choice)));
  }

  const sources = await openSources(cwd, selection, scopesAt);
  return sources.map((source) => ({
    ...source,
    async scopeOf(folder) {
      const scopeOf = await scopesAt(source.root);
      return scopeOf(folder);
    },
    nameOf: (path) => shownPath(cwd, source.root, path),
  }));
}
