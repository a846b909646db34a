// Finds the config and the .editorconfig files that apply in each folder.
import { join } from 'node:path';
import { folderOf } from '../../core/folders';
import { foldersUpFrom } from '../paths';
import { CONFIG_NAMES, findConfig, type ConfigFile } from './config-file';
import { makeScope, type Scope, type ScopeBasis, type ScopeFiles } from './scope';
import type { SettingsFiles } from './settings-files';

/** A folder is '' for the root, and else ends in a slash. */
export type ScopeOf = (folder: string) => Promise<Scope>;

/** One file that applies everywhere, or false for none. By default the nearest config applies. */
export type ConfigChoice = string | false | undefined;

type FoundScope = ScopeFiles & { scope: Scope };

const EDITORCONFIG = '.editorconfig';
const SETTINGS_NAMES = new Set([...CONFIG_NAMES, EDITORCONFIG]);

/** Works out the root's scope at once, and each other folder's when it is first asked for. */
export async function scopesUnder(
  basis: ScopeBasis,
  choice: ConfigFile | false | undefined,
): Promise<ScopeOf> {
  const { root, files } = basis;
  const outside: ScopeFiles = {
    config: choice || undefined,
    editorconfigs: editorconfigsAbove(files, root),
  };
  const byFolder = new Map<string, FoundScope>();

  async function search(folder: string, parent: FoundScope | undefined): Promise<FoundScope> {
    const absolute = `${root}/${folder}`;
    const present = files.presentIn(absolute, SETTINGS_NAMES);
    if (parent && present.length === 0) return parent;
    const own = choice === undefined ? await findConfig(files, absolute, present) : undefined;
    const ownEditorconfig = present.includes(EDITORCONFIG) ? [join(absolute, EDITORCONFIG)] : [];
    if (parent && !own && ownEditorconfig.length === 0) return parent;

    const inherited = parent ?? outside;
    const editorconfigs = [...inherited.editorconfigs, ...ownEditorconfig];
    const found = { config: own ?? inherited.config, editorconfigs };
    return { ...found, scope: makeScope(basis, found) };
  }

  async function find(folder: string): Promise<FoundScope> {
    const known = byFolder.get(folder);
    if (known) return known;
    const parent = folder === '' ? undefined : await find(folderOf(folder));
    const found = await search(folder, parent);
    byFolder.set(folder, found);
    return found;
  }

  await find('');
  return async (folder) => (await find(folder)).scope;
}

/** The EditorConfig specification searches past a repository's root. */
function editorconfigsAbove(files: SettingsFiles, folder: string): string[] {
  const above = foldersUpFrom(folder).slice(1).reverse();
  const holders = above.filter((one) => files.presentIn(one, new Set([EDITORCONFIG])).length > 0);
  return holders.map((holder) => join(holder, EDITORCONFIG));
}
