const {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} = require('node:fs');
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
  'codec-library': ['iconv-lite'],
};

const PIECE = Buffer.allocUnsafeSlow(1 << 17);

/** The scripts that have run without a cache, by the path that theirs would have. */
const uncached = new Map();
const loadedLibraries = {};

/**
 * Runs a bundle from the bytecode that the build cached. Parsing takes a fifth of a hook's time.
 */
function run(name) {
  const filename = join(DIST, `${name}.js`);
  const cache = join(DIST, `${name}-${NODE_BUILD}.cache`);
  const source = readFileSync(filename);
  const cachedData = bytecodeIn(cache, source);
  const script = new Script(source.toString('latin1'), { filename, cachedData });
  if (!cachedData) uncached.set(cache, { script, source });
  const bundle = {};
  script.runInThisContext()(requireFromDist, DIST, bundle);
  return bundle.exports;
}

/**
 * V8 checks neither that bytecode is whole nor what it was made from, and dies of a damaged one.
 * So a cache holds the bytecode twice, and then its source. To compare is quicker than any hash.
 */
function bytecodeIn(cache, source) {
  let fd;
  try {
    fd = openSync(cache, 'r');
    const bytecode = Buffer.allocUnsafeSlow((fstatSync(fd).size - source.length) / 2);
    readSync(fd, bytecode);
    return goesOnWith(fd, bytecode) && goesOnWith(fd, source) ? bytecode : undefined;
  } catch {
    // There is none yet, or it cannot be read.
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** New memory is slow to get, so one small buffer takes each piece of the file in turn. */
function goesOnWith(fd, expected) {
  for (let start = 0; start < expected.length; start += PIECE.length) {
    const wanted = expected.subarray(start, start + PIECE.length);
    const size = readSync(fd, PIECE, 0, wanted.length);
    if (!wanted.equals(PIECE.subarray(0, size))) return false;
  }
  return true;
}

/** pnpm, Yarn and Bun install from a Git URL without building, so then the first run builds. */
function ensureBuilt() {
  if (existsSync(join(DIST, 'cli.js'))) return;
  const { spawnSync } = require('node:child_process');
  const options = { cwd: join(__dirname, '..'), windowsHide: true };
  const { stderr, error } = spawnSync(
    process.execPath,
    ['scripts/build.mjs', '--if-missing'],
    options,
  );
  if (existsSync(join(DIST, 'cli.js'))) return;
  const cause = error?.message ?? /Error: (.*)/.exec(stderr)?.[1] ?? 'the build gave no reason';
  throw new Error(
    `this copy is not built, and cannot build itself (${cause}). Install it from a tarball.`,
  );
}

function runCommand() {
  try {
    ensureBuilt();
  } catch (error) {
    console.error(`encoding-lint: ${error.message}`);
    process.exit(2);
  }
  // Only what has run gets into a cache, so only a hook's run is worth saving.
  const isLikeHook = process.argv.slice(2).every((argument) => argument === '--fix');
  if (isLikeHook) process.on('exit', saveCaches);
  run('cli');
}

/** Saves the bytecode of the bundles that had none for this Node. */
function saveCaches() {
  for (const [cache, { script, source }] of uncached) {
    const temporary = `${cache}.${process.pid}.tmp`;
    try {
      // This fails early where nothing can be written. The rename keeps half a cache from others.
      writeFileSync(temporary, '');
      const bytecode = script.createCachedData();
      writeFileSync(temporary, Buffer.concat([bytecode, bytecode, source]));
      renameSync(temporary, cache);
    } catch {
      // The package is read-only or the disk is full, and it only starts more slowly.
      if (existsSync(temporary)) unlinkSync(temporary);
      return;
    }
  }
}

function requireFromDist(id) {
  if (id === './run-command') return run('run-command');
  const library = Object.keys(LIBRARIES).find((name) => LIBRARIES[name].includes(id));
  if (!library) return require(id.startsWith('./') ? join(DIST, id) : id);
  loadedLibraries[library] ??= run(library);
  return loadedLibraries[library][id]();
}
requireFromDist.resolve = require.resolve;

module.exports = { LIBRARIES, ensureBuilt, runCommand };
