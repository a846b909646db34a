import { basename, extname } from 'node:path';
import type { CosmiconfigResult, LoaderSync, OptionsSync, PublicExplorerSync } from 'cosmiconfig';
import { Failure, messageOf } from '../failure';
import { readConfigText } from './config-text';
import { configOf, type Config } from './settings';

const KEY = 'encoding-lint';

/** In one folder, the first of these wins. */
export const PLACES = [
  '.encodingrc',
  ...['json', 'yaml', 'yml', 'js', 'cjs', 'mjs'].map((extension) => `.encodingrc.${extension}`),
  ...['js', 'cjs', 'mjs'].map((extension) => `${KEY}.config.${extension}`),
  'package.json',
];

export interface ConfigFile {
  file: string;
  config: Config;
}

/** How a message names a file. */
export type Namer = (file: string) => string;

/** The config in a folder, given those of PLACES that exist there. */
export async function findConfig(
  folder: string,
  present: string[],
  nameOf: Namer,
): Promise<ConfigFile | undefined> {
  // cosmiconfig passes over a file that it may not read, and a package.json that is not ours may be anything.
  const searchPlaces = present.filter((place) => {
    const { text } = readConfigText(`${folder}/${place}`, nameOf(`${folder}/${place}`));
    return place !== 'package.json' || /"encoding-lint"\s*:\s*[{[]/.test(text);
  });
  const result = searchPlaces.length ? explorer(searchPlaces, nameOf).search(folder) : null;
  return result ? configFileOf(result) : undefined;
}

export async function loadConfig(file: string, nameOf: Namer): Promise<ConfigFile> {
  readConfigText(file, nameOf(file));
  const result = explorer([], nameOf).load(file);
  if (!result) throw new Failure(`${nameOf(file)} has no "${KEY}" key`);
  return configFileOf(result);
}

/** The synchronous explorer starts far sooner. It hands on a JavaScript config's promise as it is. */
async function configFileOf({
  filepath,
  config,
}: NonNullable<CosmiconfigResult>): Promise<ConfigFile> {
  return { file: filepath, config: ((await config) as Config | undefined) ?? {} };
}

/** `cosmiconfig()` first looks for a config of its own: it throws on a package.json with a BOM, and runs .config/config.js. */
function explorer(searchPlaces: string[], nameOf: Namer): PublicExplorerSync {
  const { ExplorerSync } = require('cosmiconfig/dist/ExplorerSync.js') as {
    ExplorerSync: new (
      options: Partial<OptionsSync> & Record<string, unknown>,
    ) => PublicExplorerSync;
  };
  const loader: LoaderSync = (file) => load(file, nameOf(file));
  return new ExplorerSync({
    moduleName: KEY,
    searchPlaces,
    searchStrategy: 'none',
    loaders: { default: loader },
    ignoreEmptySearchPlaces: false,
    cache: false,
    transform: (result) => result,
    metaConfigFilePath: null,
    mergeImportArrays: true,
    mergeSearchPlaces: false,
  });
}

/** cosmiconfig reads every file as UTF-8, so this reads it again before it parses it. */
function load(file: string, name: string): unknown {
  const { text, encoding } = readConfigText(file, name);
  if (!encoding) throw new Failure(`${name} is not UTF-8 or UTF-16 text`);
  const refuse = (error: unknown) => {
    throw new Failure(
      `cannot load ${name}: ${
        messageOf(error)
          .replace(/^YAML Error in .*\n/, '')
          .split('\n', 1)[0]
      }`,
    );
  };
  if (/\.[cm]?js$/.test(file))
    return import('./js-config')
      .then(({ runJsConfig }) => runJsConfig(file, text, encoding))
      .then((value) => configOf(value, name), refuse);

  const { loadYaml } =
    require('cosmiconfig/dist/loaders.js') as typeof import('cosmiconfig/dist/loaders.js');
  let value: unknown;
  try {
    value =
      text.trim() === '' ? {} : extname(file) === '.json' ? JSON.parse(text) : loadYaml(name, text);
  } catch (error) {
    refuse(error);
  }
  if (basename(file, extname(file)) !== 'package') return configOf(value, name);
  const own = (value as Record<string, unknown> | null)?.[KEY];
  return own === undefined ? null : { [KEY]: configOf(own, name) };
}
