// Which line ending a project's formatter writes, so that the hook never fights it.
import { join } from 'node:path';
import { remember } from '../../core/remember';
import { isNewline, type Newline } from '../../core/text/endings';
import { readIfPresent } from '../../repo/disk/lookup';
import type { Git } from '../../repo/git/run';
import { readGitSettings } from '../../repo/git/settings';
import type { Notice } from '../../report/style';
import { quoteForSh } from './hook-lines';
import { isCallOfUs } from './hook-managers';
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

// Recent Git also runs hooks that its config names, and runs those before the one in the folder.

const FORMATS = /lint-staged|prettier|biome|black|format|fmt|--fix|--write/;
const KEY_OF_HOOK = /^hook\.(.+)\.(command|event|enabled)$/;
const MEANS_OFF = /^(?:false|no|off|0)$/i;

interface ConfigHook {
  command: string;
  events: string[];
  isEnabled: boolean;
}

/** `check` is the command that runs us. */
export async function warnOfEarlierFormatter(git: Git, check: string): Promise<Notice | undefined> {
  for (const [name, { command, events, isEnabled }] of await configHooksOf(git)) {
    if (!isEnabled || !events.includes('pre-commit')) continue;
    if (isCallOfUs(command)) return undefined;
    if (!FORMATS.test(command)) continue;
    const text =
      `Git's config has the hook "${name}", which runs before encoding-lint. A formatter ` +
      'destroys the characters of a legacy file, so put the check in front of it:';
    const both = quoteForSh(`${check} && ${command}`);
    return { text, code: [`git config ${quoteForSh(`hook.${name}.command`)} ${both}`] };
  }
  return undefined;
}

async function configHooksOf(git: Git): Promise<Map<string, ConfigHook>> {
  const hooks = new Map<string, ConfigHook>();
  for (const { key: whole, value } of await readGitSettings(git, '^hook\\.')) {
    const [, name = '', key] = KEY_OF_HOOK.exec(whole) ?? [];
    const hook = remember(hooks, name, () => ({ command: '', events: [], isEnabled: true }));
    if (key === 'command') hook.command = value;
    if (key === 'event') hook.events.push(value);
    if (key === 'enabled') hook.isEnabled = !MEANS_OFF.test(value);
  }
  return hooks;
}
