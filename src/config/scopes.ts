import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { folderOf, slashed } from '../disk/names';
import { findConfig, loadConfig, PLACES, type ConfigFile, type Namer } from './config-file';
import { readConfigText } from './config-text';
import { EDITORCONFIG_KEYS, parseEditorconfig, settingsOfPair, type Section } from './editorconfig';
import { listMatcher, type Matcher } from './globs';
import { resolve, type Kind, type Layer, type Resolved } from './layers';
import type { Settings } from './settings';

export interface ConfigOptions {
  /** A file that applies everywhere, or false for none. By default the nearest to each file applies. */
  config?: string | false | undefined;
  flags: Settings;
  nameOf: Namer;
}

/** The settings in force in one folder. Paths start at the root. */
export interface Scope {
  ignores: Matcher;
  resolve(path: string, kind: Kind): Resolved;
}

interface Found {
  config: ConfigFile | undefined;
  /** Outermost first. */
  editorconfigs: string[];
  scope: Scope;
}

/** A folder is '' for the root, and else ends in a slash. */
export type ScopeOf = (folder: string) => Promise<Scope>;

/** Works out the root's scope at once, and each other folder's when it is first asked for. */
export async function scopesUnder(root: string, options: ConfigOptions): Promise<ScopeOf> {
  const named = options.config ? await loadConfig(options.config, options.nameOf) : undefined;
  const byFolder = new Map<string, Found>();

  async function find(folder: string): Promise<Found> {
    const above = folder === '' ? undefined : folderOf(folder);
    const parent = above === undefined ? undefined : (byFolder.get(above) ?? (await find(above)));
    const absolute = `${root}/${folder}`;
    const present = presentIn(absolute);
    const places =
      options.config === undefined ? PLACES.filter((place) => present.includes(place)) : [];
    const own = places.length ? await findConfig(absolute, places, options.nameOf) : undefined;
    const hasEditorconfig = present.includes('.editorconfig');
    let found = parent;
    if (!found || own || hasEditorconfig) {
      const config = own ?? parent?.config ?? named;
      const editorconfigs = [
        ...(parent?.editorconfigs ?? editorconfigsAbove(root)),
        ...(hasEditorconfig ? [join(absolute, '.editorconfig')] : []),
      ];
      found = { config, editorconfigs, scope: scopeOf(root, config, editorconfigs, options) };
    }
    byFolder.set(folder, found);
    return found;
  }
  await find('');
  return async (folder) => (byFolder.get(folder) ?? (await find(folder))).scope;
}

const WANTED = new Set([...PLACES, '.editorconfig']);

function presentIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter(
      (name) =>
        WANTED.has(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
    );
  } catch {
    // A staged file's folder may be gone from the disk.
    return [];
  }
}

/** The EditorConfig specification searches past a repository's root. */
function editorconfigsAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder
    ? []
    : [
        ...editorconfigsAbove(parent),
        ...[join(parent, '.editorconfig')].filter((file) => existsSync(file)),
      ];
}

/** Makes a matcher for paths from the folder of a settings file take paths from the root. */
function rebased(root: string, file: string, matches: Matcher): Matcher {
  const down = slashed(relative(root, dirname(file)));
  if (down === '') return matches;
  if (!down.startsWith('../') && down !== '..')
    return (path) => path.startsWith(`${down}/`) && matches(path.slice(down.length + 1));
  return (path) =>
    matches(slashed(relative(dirname(file), join(root, path))).replace(/^(?:\.\.\/)+/, ''));
}

function sectionsOf(
  root: string,
  files: string[],
  nameOf: Namer,
): (Section & { origin: string })[] {
  const sections = [];
  for (const file of files.toReversed()) {
    const parsed = parseEditorconfig(readConfigText(file, nameOf(file)).text, nameOf(file));
    sections.unshift(
      ...parsed.sections.map((section) => ({
        ...section,
        matches: rebased(root, file, section.matches),
        origin: `${nameOf(file)} [${section.name}]`,
      })),
    );
    if (parsed.root) break;
  }
  return sections;
}

function scopeOf(
  root: string,
  found: ConfigFile | undefined,
  editorconfigs: string[],
  { flags, nameOf }: ConfigOptions,
): Scope {
  const { file, config } = found ?? { file: root, config: {} };
  const { ignore = [], overrides = [], editorconfig = true, ...top } = config;
  const sections = editorconfig ? sectionsOf(root, editorconfigs, nameOf) : [];
  const overriding = overrides.map(({ files, ...settings }, index) => ({
    matches: rebased(root, file, listMatcher(files)),
    settings,
    origin: `${nameOf(file)} overrides[${index}]`,
  }));
  const selectors = [...sections, ...overriding];
  const byKey = new Map<string, Resolved>();

  function stack(path: string, kind: Kind): Resolved {
    const matching = sections.filter(({ matches }) => matches(path));
    // The specification picks each key's section. Whether that is a blanket one decides its strength.
    const fromEditorconfig = (blanket: boolean): Layer[] =>
      EDITORCONFIG_KEYS.flatMap((key) => {
        const section = matching.findLast(({ pairs }) => pairs.has(key));
        return section?.blanket === blanket
          ? [{ origin: section.origin, settings: settingsOfPair(key, section.pairs.get(key)!) }]
          : [];
      });
    const strong = [
      ...fromEditorconfig(false),
      ...overriding.filter(({ matches }) => matches(path)),
      { origin: 'flag', settings: flags },
    ];
    return resolve(
      [...fromEditorconfig(true), { origin: nameOf(file), settings: top }],
      kind,
      strong,
    );
  }

  return {
    ignores: ignore.length ? rebased(root, file, listMatcher(ignore)) : () => false,
    resolve(path, kind) {
      let key =
        kind.interpreter || kind.verbatim
          ? `${kind.extension}/${kind.interpreter}/${kind.verbatim}/`
          : kind.extension;
      for (const { matches } of selectors) key += matches(path) ? '1' : '0';
      return byKey.get(key) ?? byKey.set(key, stack(path, kind)).get(key)!;
    },
  };
}
