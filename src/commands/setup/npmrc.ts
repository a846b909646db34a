// npm 12 installs nothing from a Git URL unless the project allows it, not even in `npm ci`.
import { join } from 'node:path';
import { readIfPresent } from '../../repo/disk/lookup';
import { appendLines } from '../../repo/disk/small-files';
import { shownPath } from '../../repo/paths';
import { NPM, type Installation } from '../../cli/installation';
import type { Notice } from './notice';

const SETTING = 'allow-git=root';
const SETS_IT = /^\s*allow-git\s*=/m;
/** `git+https://…`, `git@…`, `github:owner/name`, `owner/name` or `https://….git` */
const FROM_GIT =
  /"encoding-lint": ?"(?:git[+@:]|github:|gitlab:|bitbucket:|\w[\w.-]*\/|[^"]*\.git\b)/;

export function allowGitUrl(installation: Installation, cwd: string): Notice | undefined {
  const { project, listedIn, manager } = installation;
  const manifest = listedIn && readIfPresent(listedIn)?.toString();
  if (!project || manager !== NPM || !FROM_GIT.test(manifest ?? '')) return undefined;
  const file = join(project, '.npmrc');
  const name = shownPath(cwd, file);
  if (SETS_IT.test(readIfPresent(file, name)?.toString() ?? '')) return undefined;
  const why = "so that a teammate's npm 12 installs the package from Git";
  if (!appendLines(file, name, [SETTING])) {
    return { text: `Save ${name} as a UTF-8 file, and add this, ${why}:`, code: [SETTING] };
  }
  return { text: `Added "${SETTING}" to ${name}, ${why}.` };
}
