// Which line ending a project's formatter writes, so that the hook never fights it.
import { join } from 'node:path';
import { readIfPresent } from '../../repo/disk/lookup';
import { isNewline, type Newline } from '../../core/text/endings';
import { configsOf, fieldOf, type ConfigPlaces } from './tool-configs';

export interface FormatterEnding {
  newline: Newline;
  formatter: string;
  /** Whether its config names it. Otherwise it is the default, and holds for its own types. */
  isNamed: boolean;
}

const FORMATTERS: (ConfigPlaces & { name: string; keys: string[] })[] = [
  {
    name: 'Prettier',
    configNames: /^(?:\.prettierrc(?:\.\w+)?|prettier\.config\.\w+)$/,
    packageKey: 'prettier',
    keys: ['endOfLine'],
  },
  { name: 'Biome', configNames: /^\.?biome\.jsonc?$/, keys: ['formatter', 'lineEnding'] },
];

export const FORMATTED_FILES = '*.{js,jsx,mjs,cjs,ts,tsx,json,css}';

export function findFormatterEnding(folders: string[]): FormatterEnding | undefined {
  for (const { name: formatter, keys, ...places } of FORMATTERS) {
    const [config] = folders.flatMap((folder) => configsOf(places, folder));
    if (!config) continue;
    const inCode = new RegExp(`${keys.at(-1)}["']?\\s*[:=]\\s*["'](\\w+)`).exec(config.code ?? '');
    const named = inCode?.[1] ?? fieldOf(config.data, ...keys);
    if (typeof named === 'string') {
      return isNewline(named) ? { newline: named, formatter, isNamed: true } : undefined;
    }
    // Both tools then follow .editorconfig, as we do. A shared config may say anything.
    const isLeftOpen = folders.some(hasEditorconfigEnding) || typeof config.data === 'string';
    return isLeftOpen ? undefined : { newline: 'lf', formatter, isNamed: false };
  }
  return undefined;
}

function hasEditorconfigEnding(folder: string): boolean {
  return readIfPresent(join(folder, '.editorconfig'))?.includes('end_of_line') === true;
}
