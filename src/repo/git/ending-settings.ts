import { isNewline, type Newline } from '../../core/text/endings';
import type { Git } from './run';
import { readGitSettings } from './settings';

/** `core.autocrlf` and `core.eol` */
export interface EndingSettings {
  autocrlf: 'true' | 'false' | 'input';
  eol: Newline;
}

export const DEFAULT_ENDINGS: EndingSettings = {
  autocrlf: 'false',
  eol: process.platform === 'win32' ? 'crlf' : 'lf',
};

export async function readEndingSettings(git: Git): Promise<EndingSettings> {
  const all = await readGitSettings(git, '^core\\.(autocrlf|eol)$', '--type=bool-or-str');
  const inForce = (name: string) => all.findLast(({ key }) => key === name)?.value.toLowerCase();
  const [autocrlf, eol] = [inForce('core.autocrlf'), inForce('core.eol')];
  return {
    autocrlf: autocrlf === 'true' || autocrlf === 'input' ? autocrlf : 'false',
    eol: isNewline(eol) ? eol : DEFAULT_ENDINGS.eol,
  };
}
