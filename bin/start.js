const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const DIST = join(__dirname, '../dist');
const CACHE = join(DIST, 'cli.cache');

/**
 * Runs the built command from the bytecode that the build cached: parsing would take a fifth of a hook's time.
 * V8 refuses a cache from another version of Node, and then compiles as usual.
 */
function start() {
  const filename = join(DIST, 'cli.js');
  const cachedData = existsSync(CACHE) ? readFileSync(CACHE) : undefined;
  const script = new Script(`(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`, { filename, cachedData });
  const requireFromDist = Object.assign((id) => require(id.startsWith('./') ? join(DIST, id) : id), { resolve: require.resolve });
  script.runInThisContext()(requireFromDist, DIST);
  return script;
}

module.exports = { CACHE, start };
