import { dirname, join, relative } from 'node:path';
import { Failure } from '../../core/failure';
import type { Matcher } from '../../core/naming/editorconfig-glob';
import type { FileSettings } from '../../core/policy/facts';
import { remember } from '../../core/remember';
import { slashed } from '../paths';
import type { ConfigFile } from './config-file';
import {
  EDITORCONFIG_KEYS,
  ignoredLineOf,
  parseEditorconfig,
  settingsOfKey,
  type Section,
} from './editorconfig';
import { listMatcher } from './globs';
import { stackLayers, type Layer, type Layers } from './layers';
import type { CheckedSettings } from './settings';
import { readSettingsText, type SettingsFiles } from './settings-files';

/** The settings in force in one folder. Paths start at the root. */
export interface Scope {
  config: ConfigFile | undefined;
  ignores: Matcher;
  settingsFor(path: string): FileSettings;
  describeConfig(): ConfigSummary | undefined;
}

export interface ConfigSummary {
  name: string;
  isYaml: boolean;
  hasOverrides: boolean;
}

/** What all the scopes under one root share. */
export interface ScopeBasis {
  root: string;
  files: SettingsFiles;
  flags: CheckedSettings;
  /** The files that `--exclude` leaves alone. */
  excludes?: Matcher | undefined;
}

/** The files that apply in a folder. */
export interface ScopeFiles {
  config: ConfigFile | undefined;
  /** Outermost first. */
  editorconfigs: string[];
}

type PlacedSection = Section & { setBy: string };
type PlacedEditorconfig = { sections: PlacedSection[]; isRoot: boolean };

/** Each file is matched against each section. */
const MOST_SECTIONS = 1000;
const parsedFor = new WeakMap<ScopeBasis, Map<string, PlacedEditorconfig>>();

export function makeScope(basis: ScopeBasis, found: ScopeFiles): Scope {
  const { root, files, flags, excludes } = basis;
  const { file, config } = found.config ?? { file: root, config: {} };
  const { ignore = [], overrides = [], editorconfig = true, ...topLevel } = config;
  const name = files.nameOf(file);
  const sections = editorconfig ? readSections(basis, found.editorconfigs) : [];
  const overriding = overrides.map(({ files: globs, ...settings }, index) => ({
    matches: rebase(listMatcher(globs), file, root),
    settings,
    setBy: `${name} overrides[${index}]`,
    writtenFor: 'paths' as const,
  }));

  function layersFor(path: string): Layers {
    const { general, specific } = editorconfigLayers(
      sections.filter(({ matches }) => matches(path)),
    );
    general.push({ setBy: name, settings: topLevel });
    specific.push(...overriding.filter(({ matches }) => matches(path)));
    specific.push({ setBy: 'flag', settings: flags });
    return { general, specific };
  }

  // Files that match the same globs share their settings.
  const selectors = [...sections, ...overriding];
  const known = new Map<string, FileSettings>();
  const ignores = ignore.length > 0 ? rebase(listMatcher(ignore), file, root) : () => false;
  return {
    config: found.config,
    ignores: excludes ? (path) => ignores(path) || excludes(path) : ignores,
    describeConfig() {
      if (!found.config) return undefined;
      return {
        name,
        isYaml: found.config.isYaml(),
        hasOverrides: config.overrides !== undefined,
      };
    },
    settingsFor(path) {
      let key = '';
      for (const { matches } of selectors) key += matches(path) ? '1' : '0';
      return remember(known, key, () => stackLayers(layersFor(path)));
    },
  };
}

/** The last section that has a key sets it. It is general if it speaks of every file. */
function editorconfigLayers(matching: PlacedSection[]): Layers {
  const general: Layer[] = [];
  const specific: Layer[] = [];
  for (const key of EDITORCONFIG_KEYS) {
    const section = matching.findLast(({ pairs }) => pairs.has(key));
    if (!section) continue;
    const { setBy, name, isBlanket } = section;
    const layer = {
      setBy,
      isOfEditorconfig: true,
      settings: settingsOfKey(section, key),
      ignoredLine: ignoredLineOf(section, key),
    };
    if (isBlanket) general.push(layer);
    else specific.push({ ...layer, writtenFor: name.includes('/') ? 'paths' : 'extensions' });
  }
  return { general, specific };
}

function readSections(basis: ScopeBasis, editorconfigs: string[]): PlacedSection[] {
  let placed: PlacedSection[] = [];
  for (const file of editorconfigs.toReversed()) {
    const known = remember(parsedFor, basis, () => new Map<string, PlacedEditorconfig>());
    const { sections, isRoot } = remember(known, file, () => readEditorconfig(basis, file));
    placed = sections.concat(placed);
    if (placed.length > MOST_SECTIONS) {
      const what = `more than ${MOST_SECTIONS} sections set charset or end_of_line for one folder`;
      throw new Failure(`${basis.files.nameOf(file)}: ${what}. Join them with globs.`);
    }
    if (isRoot) break;
  }
  return placed;
}

function readEditorconfig({ root, files }: ScopeBasis, file: string): PlacedEditorconfig {
  const name = files.nameOf(file);
  const { sections, isRoot } = parseEditorconfig(readSettingsText(files, file).text, name);
  const placed = sections.map((section) => ({
    ...section,
    matches: rebase(section.matches, file, root),
    setBy: `${name} [${section.name}]`,
  }));
  return { sections: placed, isRoot };
}

/** Makes a matcher for paths from the folder of a settings file take paths from the root. */
function rebase(matches: Matcher, file: string, root: string): Matcher {
  const folder = dirname(file);
  const prefix = `${slashed(relative(root, folder))}/`;
  if (prefix === '/') return matches;
  if (!prefix.startsWith('../')) {
    return (path) => path.startsWith(prefix) && matches(path.slice(prefix.length));
  }
  // The file lies above the root, or beside it.
  return (path) => {
    const fromFolder = slashed(relative(folder, join(root, path)));
    return matches(fromFolder.replace(/^(?:\.\.\/)+/, ''));
  };
}
