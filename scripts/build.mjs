// Bundles the command and the API: one file loads several times faster than the same modules apart.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { LIBRARIES } from '../bin/start.js';
import { noticesFor } from './notices.mjs';

// An installed copy has no dev dependencies. The WebAssembly build is slower, but needs no script.
const isInstalledCopy = process.argv.includes('--if-missing');
const native = isInstalledCopy ? undefined : await import('esbuild').catch(() => undefined);
const { build } = native ?? (await import('esbuild-wasm'));
/** Two first runs may build at once, so each has a folder of its own until it is done. */
const OUT = `dist-${process.pid}`;
process.on('exit', () => rmSync(OUT, { recursive: true, force: true }));

/** These are large, and a clean run needs none of them. */
const LOADED_FROM_NODE_MODULES = [
  'iconv-lite',
  'jschardet',
  'chardetng-wasm',
  'yaml',
  '@inquirer/select',
];
/** cosmiconfig has these for loaders that we do not call. */
const NEVER_LOADED = ['typescript', 'parse-json'];
/** It loads these at once, for its loaders of code and for its search in the user's home. */
const NEVER_CALLED = ['crypto', 'fs/promises', 'env-paths'];

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  // To define the fields of a class before they are set would slow the listing of a large index.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  // The main file of jsonc-parser loads its parts in a way that a bundler cannot follow.
  alias: { debug: './scripts/no-debug.cjs', 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  legalComments: 'none',
  metafile: true,
  external: [...LOADED_FROM_NODE_MODULES, ...NEVER_LOADED],
};
// Code from a cache cannot call import(), so what needs that is a file of its own.
const WITHOUT_IMPORT = {
  ...COMMON,
  external: [...COMMON.external, './js-config'],
  supported: { 'dynamic-import': false },
};

/** iconv-lite's tables of the CJK encodings are large, and most runs need none. */
const TABLES_STAY_OUTSIDE = {
  name: 'tables stay outside',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/tables\// }, ({ path }) => ({
      path: `iconv-lite/encodings/${path.slice(2)}`,
      external: true,
    }));
  },
};

function bundle(name, entry, options) {
  return build({ ...options, entryPoints: [entry], outfile: `${OUT}/${name}.js` });
}

function bundleLibrary([name, ids]) {
  const getters = ids.map((id) => `'${id}': () => require('${id}')`);
  const unused = Object.fromEntries(NEVER_CALLED.map((id) => [id, './scripts/nothing.cjs']));
  return build({
    ...WITHOUT_IMPORT,
    alias: { ...COMMON.alias, ...unused },
    external: WITHOUT_IMPORT.external.filter((id) => !ids.includes(id)),
    plugins: [TABLES_STAY_OUTSIDE],
    stdin: { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: '.' },
    outfile: `${OUT}/${name}.js`,
  });
}

/** What bin/start.js runs is saved as a function in ASCII, which Node loads without a copy. */
function wrapForStart(name) {
  const file = `${OUT}/${name}.js`;
  // esbuild leaves other characters only in regular expressions, where an escape means the same.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const ascii = readFileSync(file, 'utf8').replace(/[^\0-\x7f]/g, escape);
  writeFileSync(file, `(function (require, __dirname, module) {${ascii}\n})`);
}

const libraryIds = Object.values(LIBRARIES).flat();
const FOR_START = {
  ...WITHOUT_IMPORT,
  external: [...WITHOUT_IMPORT.external, ...libraryIds, './run-command'],
};
const builds = await Promise.all([
  bundle('cli', 'src/commands/main.ts', FOR_START),
  bundle('run-command', 'src/commands/run-command.ts', FOR_START),
  bundle('index', 'src/index.ts', WITHOUT_IMPORT),
  bundle('js-config', 'src/repo/config/js-config.ts', COMMON),
  bundle('classifying-worker', 'src/repo/run/shortcuts/classifying-worker.ts', COMMON),
  ...Object.entries(LIBRARIES).map(bundleLibrary),
]);
['cli', 'run-command', ...Object.keys(LIBRARIES)].forEach(wrapForStart);
writeFileSync(`${OUT}/THIRD-PARTY-NOTICES.txt`, noticesFor(builds));
if (!isInstalledCopy) rmSync('dist', { recursive: true, force: true });
if (!existsSync('dist')) renameSync(OUT, 'dist');
// Without Git this fails, and the first hook saves the cache instead.
spawnSync(process.execPath, ['scripts/warm-cache.cjs']);
