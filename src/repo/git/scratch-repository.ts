import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt } from '../disk/attempt';
import { remove, sweep, temporaryName } from '../disk/leftovers';
import { commonDirOf } from './repository';
import type { Repository } from './repository';
import type { Git } from './run';

const SHA_1_DIGITS = 40;
const SHA_256_CONFIG = '[core]\nrepositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n';
/** This overrules the user's own file of attributes. */
const NO_OWN_ATTRIBUTES = '[core]\nattributesFile = none\n';

/**
 * Lends out an empty repository that has the objects of another, and no attributes from this
 * machine. `someOid` shows which hash the objects have.
 */
export async function withScratchRepository<Value>(
  repository: Repository,
  someOid: string,
  use: (git: Git) => Promise<Value>,
): Promise<Value> {
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const objects = repository.env.GIT_OBJECT_DIRECTORY ?? join(commonDirOf(repository), 'objects');
  const ofHash = someOid.length === SHA_1_DIGITS ? '' : SHA_256_CONFIG;
  const borrowing = { GIT_OBJECT_DIRECTORY: resolve(repository.cwd, objects) };
  return withEmptyRepository(tmpdir(), { config: NO_OWN_ATTRIBUTES + ofHash }, ({ cwd, env }) =>
    use({ cwd, env: { ...repository.env, ...env, ...borrowing } }),
  );
}

/**
 * Lends out a new repository, on the branch `ours`, with some `files` in its Git folder.
 * `use` gets only the variables that lead Git there.
 */
export async function withEmptyRepository<Value>(
  parent: string,
  files: Record<string, string>,
  use: (location: Git) => Promise<Value>,
): Promise<Value> {
  sweep(parent);
  const folder = join(parent, temporaryName());
  const gitDir = join(folder, '.git');
  const env = {
    GIT_DIR: gitDir,
    GIT_COMMON_DIR: gitDir,
    GIT_WORK_TREE: folder,
    GIT_INDEX_FILE: join(gitDir, 'index'),
    GIT_ATTR_NOSYSTEM: '1',
    GIT_ATTR_SOURCE: undefined,
  };
  try {
    attempt('write a temporary folder', () => {
      for (const name of ['refs', 'objects', 'info']) {
        mkdirSync(join(gitDir, name), { recursive: true, mode: 0o700 });
      }
      writeFileSync(join(gitDir, 'HEAD'), 'ref: refs/heads/ours\n');
      for (const [name, text] of Object.entries(files)) writeFileSync(join(gitDir, name), text);
    });
    return await use({ cwd: folder, env });
  } finally {
    remove(folder);
  }
}
