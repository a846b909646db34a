import { basename, extname } from 'node:path';
import type { Loader, Options, PublicExplorer } from 'cosmiconfig';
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
export async function findConfig(folder: string, present: string[], nameOf: Namer): Promise<ConfigFile | undefined> {
  // cosmiconfig passes over a file that it may not read, and a package.json that is not ours may be anything.
  const searchPlaces = present.filter((place) => {
    const { text } = readConfigText(`${folder}/${place}`, nameOf(`${folder}/${place}`));
    return place !== 'package.json' || /"encoding-lint"\s*:\s*[{[]/.test(text);
  });
  const result = searchPlaces.length ? await explorer(searchPlaces, nameOf).search(folder) : null;
  return result ? { file: result.filepath, config: (result.config as Config | undefined) ?? {} } : undefined;
}

export async function loadConfig(file: string, nameOf: Namer): Promise<ConfigFile> {
  readConfigText(file, nameOf(file));
  const result = await explorer([], nameOf).load(file);
  if (!result) throw new Failure(`${nameOf(file)} has no "${KEY}" key`);
  return { file, config: (result.config as Config | undefined) ?? {} };
}

/** `cosmiconfig()` first looks for a config of its own: it throws on a package.json with a BOM, and runs .config/config.js. */
function explorer(searchPlaces: string[], nameOf: Namer): PublicExplorer {
  const { Explorer } = require('cosmiconfig/dist/Explorer.js') as { Explorer: new (options: Partial<Options> & Record<string, unknown>) => PublicExplorer };
  const loader: Loader = (file) => load(file, nameOf(file));
  return new Explorer({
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
async function load(file: string, name: string): Promise<unknown> {
  const { loadYaml } = require('cosmiconfig/dist/loaders.js') as typeof import('cosmiconfig/dist/loaders.js');
  const { text, encoding } = readConfigText(file, name);
  if (!encoding) throw new Failure(`${name} is not UTF-8 or UTF-16 text`);
  let value: unknown;
  try {
    if (/\.[cm]?js$/.test(file)) value = await (await import('./js-config')).runJsConfig(file, text, encoding);
    else value = text.trim() === '' ? {} : extname(file) === '.json' ? JSON.parse(text) : loadYaml(name, text);
  } catch (error) {
    throw new Failure(`cannot load ${name}: ${messageOf(error).replace(/^YAML Error in .*\n/, '').split('\n', 1)[0]}`);
  }
  if (basename(file, extname(file)) !== 'package') return configOf(value, name);
  const own = (value as Record<string, unknown> | null)?.[KEY];
  return own === undefined ? null : { [KEY]: configOf(own, name) };
}
