// Times the command beside its fastest peer. docs/performance.md describes the inputs.
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { prek } from './peers.mjs';
import {
  git,
  inputRepository,
  makeRepository,
  race,
  scratch,
  seconds,
  time,
} from './workbench.mjs';

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    'hook-repo': { type: 'string' },
    tree: { type: 'string' },
    megabytes: { type: 'string', default: '600' },
  },
});
const BIN = fileURLToPath(new URL('../bin/encoding-lint.js', import.meta.url));
const CLI = [process.execPath, BIN];
const GNU_TIME = '/usr/bin/time';

function stageTenCleanEdits(root) {
  const isClean = (path) => !/[\r\ufeff\ufffd]/.test(readFileSync(join(root, path), 'utf8'));
  const sources = git(root, 'ls-files', '*.c', '*.cs').trim().split('\n');
  const spread = sources.filter((_, index) => index % 50 === 0);
  for (const path of spread.filter(isClean).slice(0, 10)) {
    appendFileSync(join(root, path), '// edited\n');
  }
  git(root, 'add', '-u');
}

async function hook() {
  const root = await inputRepository('hook', options['hook-repo'], 4500);
  stageTenCleanEdits(root);
  function report(name) {
    const commands = { node: [process.execPath, '-e', '0'], ours: [...CLI, '--fix'], peer: prek() };
    const { node, ours, peer } = race(commands, root, 60);
    const units = (taken) => (taken / node).toFixed(2);
    console.log(`hook, ${name}: ${ours.toFixed(0)} ms, ${units(ours)} times node -e 0`);
    console.log(`  prek through npm's launcher: ${units(peer)} times`);
  }
  report('no config');
  writeFileSync(join(root, '.encodingrc'), 'bom: forbid\nignore: [vendor]\n');
  report('YAML config');
}

async function tree() {
  const root = await inputRepository('tree', options.tree, 20_000);
  const commands = { ours: [...CLI, '--all'], peer: [...prek(), '--all-files'] };
  // prek fixes what it finds, so both get a tree where that is done.
  time(commands.peer, root);
  git(root, 'commit', '-qam', 'fixed', '--allow-empty');
  const { ours, peer } = race(commands, root, 25);
  const ratio = (peer / ours).toFixed(1);
  console.log(`tree: ${seconds(ours)}, ${ratio} times as fast as prek (${seconds(peer)})`);
}

/** Writes the peak in kilobytes to a file. Only GNU time counts Git's processes too. */
function withPeakMemory(record) {
  const hasGnuTime = process.platform === 'linux' && existsSync(GNU_TIME);
  if (hasGnuTime) return [GNU_TIME, '-q', '-f', '%M', '-o', record, ...CLI];
  const probe = join(scratch, 'probe.cjs');
  const peak = 'String(process.resourceUsage().maxRSS)';
  const save = `require('fs').writeFileSync(${JSON.stringify(record)}, ${peak})`;
  writeFileSync(probe, `process.on('exit', () => ${save});`);
  return [process.execPath, '--require', probe, BIN];
}

const LARGE_FILES = [
  { name: 'UTF-16', encoding: 'utf16le', text: 'A line of text, with é and 語.\r\n' },
  { name: 'one line', encoding: 'utf8', text: '{"word":"café 語"},' },
];
const LARGE_JOBS = {
  'check on disk': ['big.txt'],
  'check staged': [],
  'fix on disk': ['--fix', 'big.txt'],
  'fix staged': ['--fix'],
};

function writeLargeFile(file, { encoding, text }) {
  const piece = Buffer.from(text.repeat(10_000), encoding);
  writeFileSync(file, Buffer.from('\ufeff', encoding));
  for (let size = 0; size < options.megabytes * 1e6; size += piece.length) {
    appendFileSync(file, piece);
  }
}

function memory() {
  const record = join(scratch, 'peak');
  for (const large of LARGE_FILES) {
    for (const [job, args] of Object.entries(LARGE_JOBS)) {
      const root = makeRepository('memory', 0);
      writeLargeFile(join(root, 'big.txt'), large);
      if (job.endsWith('staged')) git(root, 'add', 'big.txt');
      const taken = seconds(time([...withPeakMemory(record), ...args], root));
      const peak = (readFileSync(record, 'utf8') / 1024).toFixed(0);
      console.log(`${options.megabytes} MB, ${large.name}, ${job}: ${peak} MB resident, ${taken}`);
      rmSync(root, { recursive: true });
    }
  }
}

function scale() {
  const flawed = (number) => `\ufeffint a${number};\r\nint b;\nint c;\n`;
  const [small, large] = [1000, 10_000].map((count) => {
    const root = makeRepository(`scale${count}`, count, flawed);
    const trace = join(scratch, `trace${count}`);
    const taken = time([...CLI, '--fix'], root, { GIT_TRACE: trace });
    const processes = readFileSync(trace, 'utf8').match(/built-in: git/g).length;
    console.log(`${count} staged files fixed: ${seconds(taken)}, ${processes} Git processes`);
    return taken;
  });
  console.log(`ten times the files: ${(large / small).toFixed(1)} times the time`);
}

const machine = `${cpus().length} × ${cpus()[0].model}, ${process.platform}`;
console.log(`${machine}, Node ${process.versions.node}, ${git('.', '--version').trim()}`);
for (const [name, measure] of Object.entries({ hook, tree, memory, scale })) {
  if (chosen.length === 0 || chosen.includes(name)) await measure();
}
