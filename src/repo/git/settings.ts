import { isNewline, type Newline } from '../../core/text/endings';
import { fieldsOf, runGit, type Git } from './run';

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

/** The keys that match a pattern, each with its value, in the order of Git's config. */
export async function readGitSettings(git: Git, keys: string, ...flags: string[]) {
  const args = ['config', '-z', ...flags, '--get-regexp', keys];
  return fieldsOf(await runGit(git, args, { answers: [1] })).map((entry) => {
    const [key = '', ...lines] = entry.split('\n');
    return { key, value: lines.join('\n') };
  });
}
