// What `npm install --save-dev` leaves, with no registry.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { makeRepo, PROJECT } from './sandbox';

export const MANIFEST = { devDependencies: { 'encoding-lint': 'git+https://example.com/a.git' } };

/** A repository whose `folder` has the package. `lint` runs that copy there. */
export async function makeProject({ folder = '.', manifest = {}, files = {} } = {}) {
  const bare = await makeRepo({
    '.gitignore': 'node_modules\n',
    [join(folder, 'package.json')]: `${JSON.stringify({ ...MANIFEST, ...manifest }, null, 2)}\n`,
    ...files,
  });
  const repo = bare.with({ NODE_PATH: join(PROJECT, 'node_modules') });
  const project = repo.in(folder);
  const copy = project.in('node_modules/encoding-lint');
  for (const part of ['bin', 'dist']) {
    cpSync(join(PROJECT, part), copy.path(part), { recursive: true });
  }
  const script = copy.path('bin/encoding-lint.js');
  project.write(
    'node_modules/.bin/encoding-lint',
    `#!/bin/sh\nexec node '${script}' "$@"\n`,
    0o755,
  );
  return { repo, lint: (...args) => project.run(process.execPath, script, ...args) };
}
