const { existsSync, readFileSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const DIST = join(__dirname, '../dist');

/**
 * Releases of Node that share a version of V8 do not share its bytecode, and V8 does not notice.
 * So a cache serves only the very binary that made it.
 */
const NODE_BUILD = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath).size,
].join('-');

/** The bundles that a clean commit without a config never loads, and the modules in each. */
const LIBRARIES = {
  'config-libraries': [
    'cosmiconfig/dist/ExplorerSync.js',
    'cosmiconfig/dist/loaders.js',
    'picomatch/posix',
  ],
  'git-library': ['simple-git'],
};

/** The scripts that have run, by the path of their cache. */
const scripts = new Map();
const loadedLibraries = {};

/**
 * Runs a bundle from the bytecode that the build cached. Parsing takes a fifth of a hook's time.
 */
function run(name) {
  const filename = join(DIST, `${name}.js`);
  const cache = join(DIST, `${name}-${NODE_BUILD}.cache`);
  if (!existsSync(filename)) stopUnbuilt();
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  scripts.set(cache, script);
  const bundle = {};
  script.runInThisContext()(requireFromDist, DIST, bundle);
  return bundle.exports;
}

/** Some package managers install from a Git URL without running the build. */
function stopUnbuilt() {
  const remedy = 'let its prepare script run (bun pm trust encoding-lint, or pnpm approve-builds)';
  console.error(`encoding-lint: this copy was installed without being built, so ${remedy}.`);
  process.exit(2);
}

function requireFromDist(id) {
  const library = Object.keys(LIBRARIES).find((name) => LIBRARIES[name].includes(id));
  if (!library) return require(id.startsWith('./') ? join(DIST, id) : id);
  loadedLibraries[library] ??= run(library);
  return loadedLibraries[library][id]();
}
requireFromDist.resolve = require.resolve;

module.exports = { LIBRARIES, run, scripts };
