// Times the command beside its fastest peer, and prints ratios. docs/performance.md describes the inputs.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    'hook-repo': { type: 'string' },
    tree: { type: 'string' },
    megabytes: { type: 'string', default: '600' },
  },
});
const CLI = [process.execPath, fileURLToPath(new URL('../bin/encoding-lint.js', import.meta.url))];
const scratch = mkdtempSync(join(tmpdir(), 'encoding-lint-bench-'));
// Extra certificates double Node's start-up.
const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  PREK_HOME: join(scratch, 'prek-home'),
};

const git = (cwd, ...args) =>
  execFileSync(
    'git',
    ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0', ...args],
    { cwd, maxBuffer: 1 << 28 },
  ).toString();
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function run([command, ...args], cwd, more = {}) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...env, ...more },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (error || status > 1) throw new Error(`${command} failed: ${error ?? stderr}`);
  return performance.now() - start;
}

/** The commands take turns, so that a busy moment costs them all alike. */
function race(commands, cwd, rounds) {
  const times = commands.map(() => []);
  for (let round = 0; round <= rounds; round++)
    commands.forEach((command, index) => times[index].push(run(command, cwd)));
  return times.map((own) => median(own.slice(1)));
}

function makeRepository(name, count, contentOf) {
  const root = join(scratch, name);
  for (let number = 0; number < count; number++) {
    const file = join(root, `folder${number % Math.ceil(count / 16)}`, `file${number}.c`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contentOf(number));
  }
  mkdirSync(root, { recursive: true });
  git(root, 'init', '-q');
  git(root, 'add', '.');
  return root;
}

/** A clone of a given repository, as both tools may write to it; or a generated one. */
function inputRepository(name, given, count) {
  if (given) {
    git(scratch, 'clone', '-q', resolve(given), name);
  } else {
    makeRepository(name, count, (number) =>
      `int value${number} = ready ? 1 : 0; /* a line of code */\n`.repeat(20 + (number % 700)),
    );
    git(join(scratch, name), 'commit', '-qm', 'files');
  }
  // Git compares the contents of files that are as new as its index.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  git(join(scratch, name), 'status', '--short');
  return join(scratch, name);
}

function prek() {
  const folder = join(scratch, 'prek');
  const config = join(folder, 'config.yaml');
  if (!existsSync(folder)) {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    writeFileSync(
      config,
      'repos:\n  - repo: builtin\n    hooks:\n      - id: fix-byte-order-marker\n      - id: mixed-line-ending\n',
    );
    execFileSync('npm', ['install', '--silent', '@j178/prek@0.5.3'], {
      cwd: folder,
      shell: process.platform === 'win32',
    });
  }
  const home = join(folder, 'node_modules/@j178/prek');
  return [
    process.execPath,
    join(home, JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).bin.prek),
    'run',
    '--config',
    config,
  ];
}

function hook() {
  const root = inputRepository('hook', options['hook-repo'], 4500);
  const isClean = (path) => !/[\r\ufeff\ufffd]/.test(readFileSync(join(root, path), 'utf8'));
  const sources = git(root, 'ls-files', '*.c', '*.cs').trim().split('\n');
  for (const path of sources
    .filter((_, index) => index % 50 === 0)
    .filter(isClean)
    .slice(0, 10))
    writeFileSync(join(root, path), '// edited\n', { flag: 'a' });
  git(root, 'add', '-u');
  const report = (name) => {
    const [node, ours, peer] = race(
      [[process.execPath, '-e', '0'], [...CLI, '--fix'], prek()],
      root,
      60,
    );
    console.log(
      `hook, ${name}: ${ours.toFixed(0)} ms, ${(ours / node).toFixed(2)} times node -e 0 (${node.toFixed(0)} ms); prek through npm's launcher ${(peer / node).toFixed(2)} times`,
    );
  };
  report('no config');
  writeFileSync(join(root, '.encodingrc'), 'bom: forbid\nignore: [vendor]\n');
  report('YAML config');
}

function tree() {
  const root = inputRepository('tree', options.tree, 20_000);
  // prek fixes what it finds, so both get a tree where that is done.
  run([...prek(), '--all-files'], root);
  git(root, 'commit', '-qam', 'fixed', '--allow-empty');
  const [ours, peer] = race(
    [
      [...CLI, '--all'],
      [...prek(), '--all-files'],
    ],
    root,
    25,
  );
  console.log(
    `tree: ${(ours / 1000).toFixed(2)} s, ${(peer / ours).toFixed(1)} times as fast as prek (${(peer / 1000).toFixed(2)} s)`,
  );
}

function memory() {
  const record = join(scratch, 'peak');
  const probe = join(scratch, 'probe.cjs');
  writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(record)}, String(process.resourceUsage().maxRSS)));`,
  );
  // GNU time counts Git's processes too. Elsewhere only Node's own peak is known.
  const meter =
    process.platform === 'linux' && existsSync('/usr/bin/time')
      ? ['/usr/bin/time', '-q', '-f', '%M', '-o', record, CLI[0]]
      : [CLI[0], '--require', probe];
  const inputs = {
    'UTF-16': Buffer.from('A line of text, with é and 語.\r\n'.repeat(10_000), 'utf16le'),
    'one line': Buffer.from('{"word":"café 語"},'.repeat(30_000)),
  };
  for (const [name, piece] of Object.entries(inputs)) {
    for (const args of [['big.txt'], [], ['--fix', 'big.txt'], ['--fix']]) {
      const root = makeRepository('memory', 0);
      const fd = openSync(join(root, 'big.txt'), 'w');
      writeSync(fd, Buffer.from('\ufeff', name === 'UTF-16' ? 'utf16le' : 'utf8'));
      for (let size = 0; size < options.megabytes * 1e6; size += piece.length) writeSync(fd, piece);
      closeSync(fd);
      if (!args.includes('big.txt')) git(root, 'add', 'big.txt');
      const time = run([...meter, CLI[1], ...args], root);
      console.log(
        `${options.megabytes} MB, ${name}, ${args.includes('--fix') ? 'fix' : 'check'} ${args.includes('big.txt') ? 'on disk' : 'staged'}: ${(readFileSync(record, 'utf8') / 1024).toFixed(0)} MB resident, ${(time / 1000).toFixed(1)} s`,
      );
      rmSync(root, { recursive: true });
    }
  }
}

function scale() {
  const [small, large] = [1000, 10_000].map((count) => {
    const root = makeRepository(
      `scale${count}`,
      count,
      (number) => `\ufeffint a${number};\r\nint b;\nint c;\n`,
    );
    const trace = join(scratch, `trace${count}`);
    const time = run([...CLI, '--fix'], root, { GIT_TRACE: trace });
    console.log(
      `${count} staged files fixed: ${(time / 1000).toFixed(2)} s, ${readFileSync(trace, 'utf8').match(/built-in: git/g).length} Git processes`,
    );
    return time;
  });
  console.log(`ten times the files: ${(large / small).toFixed(1)} times the time`);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${process.platform}, Node ${process.versions.node}, ${git('.', '--version').trim()}`,
);
try {
  for (const [name, measure] of Object.entries({ hook, tree, memory, scale }))
    if (chosen.length === 0 || chosen.includes(name)) measure();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
