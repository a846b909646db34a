// Recent Git also runs hooks that its config names, and runs those before the one in the folder.
import type { Git } from '../../repo/git/run';
import { readGitSettings } from '../../repo/git/settings';
import { remember } from '../../core/remember';
import { isCallOfUs } from './calls';
import { quoteForSh } from './hook-lines';
import type { Notice } from './notice';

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
