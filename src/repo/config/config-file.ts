import { basename, extname, join } from 'node:path';
import type { CosmiconfigResult, OptionsSync, PublicExplorerSync } from 'cosmiconfig';
import { Failure } from '../../core/failure';
import { REPLACEMENT } from '../../core/text/codec';
import {
  loadFailure,
  mistakeIn,
  parseConfigText,
  PASTING_MISTAKES,
  startsLikeJson,
} from './config-text';
import { configOf, type Config } from './settings';
import { readSettingsText, type SettingsFiles } from './settings-files';

export const PACKAGE_KEY = 'encoding-lint';
/** As a dependency, the same key has a string after it. */
const HOLDS_CONFIG = /"encoding-lint"\s*:\s*[{[]/;
const JAVASCRIPT = /\.[cm]?js$/;

/** In one folder, the first of these wins. */
export const CONFIG_NAMES = [
  '.encodingrc',
  ...['json', 'yaml', 'yml', 'js', 'cjs', 'mjs'].map((extension) => `.encodingrc.${extension}`),
  ...['js', 'cjs', 'mjs'].map((extension) => `encoding-lint.config.${extension}`),
  'package.json',
];

export interface ConfigFile {
  file: string;
  config: Config;
  /** Otherwise it is JSON or JavaScript. Asking reads it again. */
  isYaml(): boolean;
}

/** The config in a folder, given the names of the files that are there. */
export async function findConfig(
  files: SettingsFiles,
  folder: string,
  present: string[],
): Promise<ConfigFile | undefined> {
  const names = CONFIG_NAMES.filter((name) => present.includes(name));
  const searchPlaces = names.filter((name) => isConfig(files, `${folder}/${name}`));
  const [first] = searchPlaces;
  if (first === undefined) return undefined;
  if (files.codeIsRefused && JAVASCRIPT.test(first)) {
    const name = files.nameOf(join(folder, first));
    const cure =
      'If you trust it, name it with --config. Or write it in YAML or JSON, or pass --no-config.';
    throw new Failure(`${name} is code, and is not run ${files.codeIsRefused}. ${cure}`);
  }
  if (files.areInCommit) return loadFromCommit(files, join(folder, first));
  const result = makeExplorer(files, searchPlaces).search(folder);
  return result ? configFileOf(files, result) : undefined;
}

/** Each is read first, since cosmiconfig would pass over one that it may not read. */
function isConfig(files: SettingsFiles, file: string): boolean {
  const { text } = readSettingsText(files, file);
  return basename(file) !== 'package.json' || HOLDS_CONFIG.test(text);
}

/** cosmiconfig reads only the disk, so the configs of a commit go to its parsers directly. */
function loadFromCommit(files: SettingsFiles, file: string): ConfigFile | undefined {
  const loaded = load(files, file) as Record<string, Config> | null;
  const config = basename(file) === 'package.json' ? loaded?.[PACKAGE_KEY] : loaded;
  return config ? { file, config, isYaml: () => isYaml(files, file) } : undefined;
}

export function isJavaScriptConfig(name: string): boolean {
  return JAVASCRIPT.test(name) && CONFIG_NAMES.includes(name);
}

/** The config that `--config` names. */
export async function loadConfig(files: SettingsFiles, file: string): Promise<ConfigFile> {
  readSettingsText(files, file);
  const result = makeExplorer(files, []).load(file);
  if (!result) throw new Failure(`${files.nameOf(file)} has no "${PACKAGE_KEY}" key`);
  return configFileOf(files, result);
}

/** The synchronous explorer starts far sooner. It hands on a JavaScript config's promise. */
async function configFileOf(
  files: SettingsFiles,
  result: NonNullable<CosmiconfigResult>,
): Promise<ConfigFile> {
  const config = (await result.config) as Config | undefined;
  const file = result.filepath;
  return { file, config: config ?? {}, isYaml: () => isYaml(files, file) };
}

function isYaml(files: SettingsFiles, file: string): boolean {
  if (JAVASCRIPT.test(file) || extname(file) === '.json') return false;
  return !startsLikeJson(readSettingsText(files, file).text);
}

type ExplorerClass = new (
  options: Partial<OptionsSync> & Record<string, unknown>,
) => PublicExplorerSync;

/**
 * `cosmiconfig()` first looks for a config of its own. On the way it throws on a package.json with
 * a BOM, and runs .config/config.js. The class behind it does neither.
 */
function makeExplorer(files: SettingsFiles, searchPlaces: string[]): PublicExplorerSync {
  const library = require('cosmiconfig/dist/ExplorerSync.js') as { ExplorerSync: ExplorerClass };
  return new library.ExplorerSync({
    moduleName: PACKAGE_KEY,
    searchPlaces,
    searchStrategy: 'none',
    loaders: { default: (file) => load(files, file) },
    ignoreEmptySearchPlaces: false,
    cache: false,
    transform: (result) => result,
    metaConfigFilePath: null,
    mergeImportArrays: true,
    mergeSearchPlaces: false,
  });
}

/** cosmiconfig reads every file as UTF-8, so this reads it again before it parses it. */
function load(files: SettingsFiles, file: string): unknown {
  const name = files.nameOf(file);
  const { text, encoding } = readSettingsText(files, file);
  if (!encoding) throw new Failure(`${name} is not UTF-8 or UTF-16 text`);
  if (JAVASCRIPT.test(file)) return loadJavaScript(file, name, text, encoding);
  try {
    return loadData(file, name, text, encoding);
  } catch (error) {
    throw mistakeIn(text, name, PASTING_MISTAKES) ?? error;
  }
}

function loadData(file: string, name: string, text: string, encoding: string): unknown {
  const value = parseConfigText(text, name, extname(file) === '.json');
  const check = (own: unknown) => checkedConfig(own, name, text, encoding);
  if (basename(file, extname(file)) !== 'package') return check(value);
  const own = (value as Record<string, unknown> | null)?.[PACKAGE_KEY];
  return own === undefined ? null : { [PACKAGE_KEY]: check(own) };
}

/** Legacy bytes do no harm in a comment. In a glob, nothing says which characters they are. */
function checkedConfig(value: unknown, name: string, text: string, encoding: string): Config {
  const config = configOf(value, name);
  const globs = [config.ignore ?? [], ...(config.overrides ?? []).map(({ files }) => files)].flat();
  const unreadable = encoding === 'legacy' && globs.find((glob) => glob.includes(REPLACEMENT));
  if (!unreadable) return config;
  const line = text.split('\n').findIndex((one) => one.includes(unreadable)) + 1;
  throw new Failure(`${name}:${line}: a glob is in a legacy encoding. Save the file as UTF-8.`);
}

async function loadJavaScript(
  file: string,
  name: string,
  source: string,
  encoding: string,
): Promise<Config> {
  const { runJsConfig } = await import('./js-config');
  const value = await runJsConfig(file, source, encoding).catch((error: unknown) => {
    throw loadFailure(name, error);
  });
  return checkedConfig(value, name, source, encoding);
}
