const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const DIST = join(__dirname, '../dist');
/** The bundles that a clean commit without a config never loads, and the modules in each. */
const LIBRARIES = {
  'config-libraries': [
    'cosmiconfig/dist/ExplorerSync.js',
    'cosmiconfig/dist/loaders.js',
    'picomatch/posix',
  ],
  'git-library': ['simple-git'],
};

/** The scripts that have run, by the name of their cache. */
const scripts = new Map();

/**
 * Runs a bundle from the bytecode that the build cached: parsing would take a fifth of a hook's time.
 * V8 refuses a cache from another version of Node, and then compiles as usual.
 */
function run(name) {
  const [filename, cache] = [join(DIST, `${name}.js`), join(DIST, `${name}.cache`)];
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  scripts.set(cache, script);
  const bundle = {};
  script.runInThisContext()(requireFromDist, DIST, bundle);
  return bundle.exports;
}

const loaded = {};

function requireFromDist(id) {
  const name = Object.keys(LIBRARIES).find((bundle) => LIBRARIES[bundle].includes(id));
  if (name) return (loaded[name] ??= run(name))[id]();
  return require(id.startsWith('./') ? join(DIST, id) : id);
}
requireFromDist.resolve = require.resolve;

module.exports = { LIBRARIES, run, scripts };
