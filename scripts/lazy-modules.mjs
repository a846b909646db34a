// Makes the bundle set a module up only when one of its functions is first called. A clean commit
// calls none of these, and setting up their tables and patterns would take a tenth of its time.
import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';

/** Others may import only functions from them. The build fails if they import anything else. */
const LAZY = [
  ...['text/parts', 'text/places', 'text/inline-boms'],
  ...['detect/identify', 'detect/sample'],
  ...['damage/losses', 'damage/mojibake'],
  ...['file-types/test-data', 'file-types/pins', 'file-types/neighbours'],
  ...['engine/legacy', 'engine/fix', 'engine/difference', 'engine/conversion', 'engine/risk'],
  ...['engine/keep/pastes'],
  ...['sources/paths', 'sources/range', 'sources/since', 'sources/stdin', 'sources/working'],
  ...['run/write-back', 'run/pins-left', 'run/fast-path/triage', 'run/init/installation'],
  ...['report/diff', 'report/sarif', 'report/github', 'report/gitlab', 'report/junit'],
  ...['report/excerpt', 'git/commit-command', 'git/index-writes', 'cli/help', 'disk/streams'],
];
const NAMESPACE = 'lazy';

function standInFor(file) {
  const source = readFileSync(file, 'utf8');
  const names = Array.from(
    source.matchAll(/^export (?:async )?function\*? (\w+)/gm),
    ([, name]) => name,
  );
  const load = `(real ??= require(${JSON.stringify(file)}))`;
  const calls = names.map(
    (name) => `export function ${name}(...all) { return ${load}.${name}(...all); }`,
  );
  return ['let real;', ...calls].join('\n');
}

export const lazyModules = {
  name: 'lazy modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./, namespace: 'file' }, ({ path, resolveDir }) => {
      const module = resolve(resolveDir, path);
      const name = relative('src', module).split(sep).join('/');
      return LAZY.includes(name) ? { path: `${module}.ts`, namespace: NAMESPACE } : undefined;
    });
    onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: standInFor(path),
      resolveDir: '.',
    }));
  },
};
