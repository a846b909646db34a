// Where this copy of the package lies, and so how the user starts it.
import { join, resolve } from 'node:path';
import { exists, readIfPresent, realPath } from '../repo/disk/lookup';
import { foldersUpFrom, isInside, slashed } from '../repo/paths';

export interface PackageManager {
  /** What a project that uses it has in its folder, or above. */
  marks: string[];
  /** What goes before our name in a command. */
  runner: string;
  /** The same for CI, where the package may be missing. It must not fetch one of that name. */
  localRunner?: string;
  install: string;
}

const PNP_LOADER = '.pnp.cjs';
export const NPM: PackageManager = {
  marks: ['package-lock.json'],
  runner: 'npx',
  localRunner: 'npx --no-install',
  install: 'npm install',
};
const MANAGERS: PackageManager[] = [
  { marks: ['pnpm-lock.yaml'], runner: 'pnpm exec', install: 'pnpm install' },
  { marks: ['yarn.lock'], runner: 'yarn', install: 'yarn install' },
  {
    marks: ['bun.lock', 'bun.lockb'],
    runner: 'bunx',
    localRunner: 'bunx --no-install',
    install: 'bun install',
  },
  NPM,
];

export interface Installation {
  /** The file that Node starts. */
  script: string;
  /** The folder whose package.json depends on us. A global copy has none. */
  project?: string;
  /** The package.json that lists us. In a workspace it may lie below `project`. */
  listedIn?: string | undefined;
  manager: PackageManager;
  /** Under Yarn's Plug'n'Play, the file that Node must load first. */
  loader?: string;
}

const SCRIPT_IN_PROJECT = 'node_modules/encoding-lint/bin/encoding-lint.js';
/** The folders of npm on Unix and on Windows, and those of the other managers. */
const GLOBAL_FOLDER = /\/(?:lib|npm|nodejs|v\d[\d.]*)\/node_modules\/|\/global\//;

/** As the hooks look for it. */
const LISTS_US = /"encoding-lint": ?"/;
const BEFORE_NODE_MODULES = /^.*?(?=[\\/]node_modules[\\/])/;

export function findInstallation(cwd: string): Installation {
  const [, started = ''] = process.argv;
  const above = foldersUpFrom(cwd);
  const managers = above.flatMap((folder) =>
    MANAGERS.filter(({ marks }) => marks.some((mark) => exists(join(folder, mark)))),
  );
  const manager = managers[0] ?? NPM;
  const ofPnp = process.versions.pnp && above.find((folder) => exists(join(folder, PNP_LOADER)));
  const listedBelow = (project: string) =>
    [...above.filter((folder) => isInside(project, folder)), project]
      .map((folder) => join(folder, 'package.json'))
      .find((file) => LISTS_US.test(readIfPresent(file)?.toString() ?? ''));
  if (ofPnp) {
    const loader = join(ofPnp, PNP_LOADER);
    return { script: started, project: ofPnp, listedIn: listedBelow(ofPnp), manager, loader };
  }

  const startedIn = BEFORE_NODE_MODULES.exec(started) ?? [];
  const mayBeProject = GLOBAL_FOLDER.test(slashed(started)) ? [] : startedIn;
  const project = [...above, ...mayBeProject.map((folder) => resolve(folder))].find((folder) =>
    exists(join(folder, SCRIPT_IN_PROJECT)),
  );
  if (!project) return { script: realPath(started), manager };
  return {
    script: join(project, SCRIPT_IN_PROJECT),
    project,
    listedIn: listedBelow(project),
    manager,
  };
}

/** Under Plug'n'Play the script lies inside an archive, which only the loader can open. */
export function archiveOf(script: string): string {
  return script.replace(/(?<=\.zip)[\\/].*/, '');
}
