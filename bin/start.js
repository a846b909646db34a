const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const DIST = join(__dirname, '../dist');
/** Only a repository with a config needs these, so they are a bundle of their own. */
const CONFIG_LIBRARIES = ['cosmiconfig/dist/ExplorerSync.js', 'cosmiconfig/dist/loaders.js', 'picomatch/posix'];

/** The scripts that have run, by the name of their cache. */
const scripts = new Map();

/**
 * Runs a bundle from the bytecode that the build cached: parsing would take a fifth of a hook's time.
 * V8 refuses a cache from another version of Node, and then compiles as usual.
 */
function run(name) {
  const [filename, cache] = [join(DIST, `${name}.js`), join(DIST, `${name}.cache`)];
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  scripts.set(cache, script);
  const bundle = {};
  script.runInThisContext()(requireFromDist, DIST, bundle);
  return bundle.exports;
}

let libraries;

function requireFromDist(id) {
  if (CONFIG_LIBRARIES.includes(id)) return (libraries ??= run('config-libraries'))[id]();
  return require(id.startsWith('./') ? join(DIST, id) : id);
}
requireFromDist.resolve = require.resolve;

module.exports = { CONFIG_LIBRARIES, run, scripts };
