// Reads the configs of other tools as data. None of their code is run.
import { join } from 'node:path';
import { parseConfigText } from '../../repo/config/config-text';
import { isFile, namesIn, readIfPresent } from '../../repo/disk/lookup';
import { Failure } from '../../core/failure';

/** Where a tool keeps its config. */
export interface ConfigPlaces {
  configNames: RegExp;
  /** Its key in package.json, if it may be kept there. */
  packageKey?: string;
}

export interface ToolConfig {
  /** From the folder that was searched. */
  name: string;
  /** What YAML or JSON holds. */
  data?: unknown;
  /** The text of JavaScript or TOML, less its comments. */
  code?: string;
}

const NOT_PARSED = /\.(?:[cm]?[jt]s|toml|json5)$/;
const COMMENT = /\/\*[^*/][^]*?\*\/|(?:^|\s)(?:\/\/|#).*/gm;

export function configsOf({ configNames, packageKey }: ConfigPlaces, folder: string): ToolConfig[] {
  const inDotConfig = namesIn(join(folder, '.config')).map((name) => `.config/${name}`);
  const names = [...namesIn(folder), ...inDotConfig].filter((name) => configNames.test(name));
  const configs = names.map((name): ToolConfig => {
    if (NOT_PARSED.test(name)) return { name, code: textOf(folder, name).replace(COMMENT, '') };
    return { name, data: dataOf(folder, name) };
  });
  const data = packageKey && fieldOf(dataOf(folder, 'package.json'), packageKey);
  return data ? [...configs, { name: 'package.json', data }] : configs;
}

function textOf(folder: string, name: string): string {
  const file = join(folder, name);
  const bytes = isFile(file) ? readIfPresent(file, name) : undefined;
  return bytes?.toString().replace(/^\ufeff/, '') ?? '';
}

/** A config that cannot be parsed is its own tool's to report. */
export function dataOf(folder: string, name: string): unknown {
  try {
    return parseConfigText(textOf(folder, name), name, false);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** What lies at a path of keys, if anything. */
export function fieldOf(data: unknown, ...keys: string[]): unknown {
  let value = data;
  for (const key of keys) {
    const isRecord = typeof value === 'object' && value !== null;
    value = isRecord ? (value as Record<string, unknown>)[key] : undefined;
  }
  return value;
}

/** The items of a list, or the values of a record. */
export function itemsOf(data: unknown): unknown[] {
  return typeof data === 'object' && data !== null ? Object.values(data) : [];
}
