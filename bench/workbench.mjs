// Makes repositories in a scratch folder, and times whole processes in them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const CLI = [
  process.execPath,
  fileURLToPath(new URL('../bin/encoding-lint.js', import.meta.url)),
];
export const scratch = mkdtempSync(join(tmpdir(), 'encoding-lint-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// Extra certificates double Node's start-up.
const ENV = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  PREK_HOME: join(scratch, 'prek-home'),
};
const GIT_SETTINGS = [
  'user.name=bench',
  'user.email=bench@example.com',
  'gc.auto=0',
  'core.safecrlf=false',
];
const FILES_A_FOLDER = 16;

export function git(cwd, ...args) {
  const settings = GIT_SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], { cwd, maxBuffer: Infinity }).toString();
}

/** How many milliseconds a command takes. It may exit with 1, as a linter does. */
export function time([command, ...args], cwd, env = {}) {
  const options = { cwd, env: { ...ENV, ...env }, stdio: ['ignore', 'ignore', 'pipe'] };
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, options);
  if (error || status > 1) throw new Error(`${command} failed: ${error ?? stderr}`);
  return performance.now() - start;
}

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/**
 * The median time of each named command. They take turns, so that a busy moment costs them all
 * alike, and a first round warms the caches. `prepare` runs, untimed, before each command.
 */
export function race(commands, cwd, rounds, prepare = () => {}) {
  const entrants = Object.entries(commands).map(([name, command]) => ({
    name,
    command,
    times: [],
  }));
  for (let round = 0; round <= rounds; round++) {
    for (const { command, times } of entrants) {
      prepare();
      times.push(time(command, cwd));
    }
  }
  return Object.fromEntries(entrants.map(({ name, times }) => [name, median(times.slice(1))]));
}

/** A repository with `count` staged files. */
export function makeRepository(name, count, contentOf) {
  const root = join(scratch, name);
  const folders = Math.ceil(count / FILES_A_FOLDER);
  mkdirSync(root, { recursive: true });
  for (let number = 0; number < count; number++) {
    const file = join(root, `folder${number % folders}`, `file${number}.c`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, contentOf(number));
  }
  git(root, 'init', '-q');
  git(root, 'add', '.');
  return root;
}

/** A clone of a given repository, since the tools may write to it, or else a generated one. */
export async function inputRepository(name, given, count) {
  const root = join(scratch, name);
  if (given) {
    git(scratch, 'clone', '-q', resolve(given), name);
  } else {
    const lineOf = (number) => `int value${number} = ready ? 1 : 0; /* a line of code */\n`;
    makeRepository(name, count, (number) => lineOf(number).repeat(20 + (number % 700)));
    git(root, 'commit', '-qm', 'files');
  }
  // Git compares the contents of the files that are as new as its index, to the second.
  await setTimeout(1100);
  git(root, 'status', '--short');
  return root;
}

export const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;
