// Real Git in temporary folders, cut off from the machine's own settings.
import { spawn } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT = fileURLToPath(new URL('..', import.meta.url));
export const BIN = join(PROJECT, 'bin/encoding-lint.js');
export const isWindows = process.platform === 'win32';
export const isWine = isWindows && process.env.WINEPREFIX !== undefined;
/** Wine cannot run the shell of Git for Windows, which hook scripts, filters and clones need. */
export const hasShell = !isWine;

/** On Windows, a commit in the same second as HEAD passes for an amend. */
export const ANOTHER_DATE = '--date=2020-01-01T00:00:00Z';

/** The starts of the variables that would carry the outer run into a test's own. */
const OUTER_VARIABLES = [
  'GIT_(?!SSL)',
  'CI$',
  'NO_COLOR',
  'FORCE_COLOR',
  'HUSKY',
  'LEFTHOOK',
  'NODE_ENV',
  'npm_(?:package|lifecycle|config_local_prefix)',
];
const OUTSIDE = new RegExp(`^(?:${OUTER_VARIABLES.join('|')})`, 'i');
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTSIDE.test(name))),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: join(tmpdir(), 'encoding-lint-no-such-config'),
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  LC_ALL: 'C',
  XDG_STATE_HOME: join(tmpdir(), `encoding-lint-state-${process.pid}`),
};

export function run(command, args, { env, input, ...options }) {
  const child = spawn(command, args, {
    ...options,
    env: { ...ENV, ...env },
    shell: isWindows && command === 'npm',
  });
  const [out, err] = [[], []];
  child.stdout.on('data', (piece) => out.push(piece));
  child.stderr.on('data', (piece) => err.push(piece));
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      resolve({
        status,
        signal,
        bytes: Buffer.concat(out),
        stdout: Buffer.concat(out).toString(),
        stderr: Buffer.concat(err).toString(),
      });
    });
  });
}

export async function mustRun(command, args, options) {
  const result = await run(command, args, options);
  if (result.status !== 0) {
    throw new Error(`${command} ${args.join(' ')} failed: ${result.stdout}${result.stderr}`);
  }
  return result;
}

/** A hook that runs this build from a folder. Where there is no shell, Git can still start Node. */
export function hookIn(folder) {
  if (hasShell) return `#!/bin/sh\ncd ${folder} && exec '${process.execPath}' '${BIN}' --fix\n`;
  return [
    '#!/usr/bin/node',
    `process.chdir(${JSON.stringify(folder)});`,
    "process.argv.push('--fix');",
    `require(${JSON.stringify(BIN)});`,
  ].join('\n');
}

/** The same actions in another folder, or with more variables. */
export function at(root, env = {}) {
  const options = { cwd: root, env };
  const folder = {
    root,
    path: (name) => join(root, name),
    in: (name) => at(join(root, name), env),
    with: (more) => at(root, { ...env, ...more }),
    run: (command, ...args) => run(command, args, options),
    npm: (...args) => mustRun('npm', [...args, '--no-audit', '--no-fund'], options),
    git: async (...args) => (await mustRun('git', args, options)).stdout,
    lint: (...args) => folder.run(process.execPath, BIN, ...args),
    report: async (...args) => JSON.parse((await folder.lint('--format', 'json', ...args)).stdout),
    /** Each finding as "path rule". */
    async found(...args) {
      const { files } = await folder.report(...args);
      return files.flatMap(({ path, findings }) => findings.map(({ rule }) => `${path} ${rule}`));
    },
    /** Runs the command with a script of test/faults loaded first. */
    lintUnder(script, ...args) {
      const preload = join(PROJECT, 'test/faults', script);
      return folder.run(process.execPath, '--require', preload, BIN, ...args);
    },
    write(name, content, mode) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content, { mode });
    },
    bytes: (name) => readFileSync(join(root, name)),
    read: (name) => folder.bytes(name).toString(),
    async stage(name, content) {
      folder.write(name, content);
      await folder.git('--literal-pathspecs', 'add', '-f', '--', name);
    },
    async commit(files) {
      for (const [name, content] of Object.entries(files)) await folder.stage(name, content);
      await folder.git('commit', '-qm', 'files', '--no-verify');
    },
    blob: async (name) => (await mustRun('git', ['cat-file', 'blob', name], options)).bytes,
    staged: async (name) => (await folder.blob(`:0:${name}`)).toString(),
    committed: async (name) => (await folder.blob(`HEAD:${name}`)).toString(),
    status: () => folder.git('status', '--porcelain'),
    installHook: () => folder.write('.git/hooks/pre-commit', hookIn('.'), 0o755),
    leftovers: () =>
      readdirSync(root, { recursive: true }).filter((name) =>
        /\.encoding-lint-|\.lock$/.test(name),
      ),
  };
  return folder;
}

export function makeFolder(files = {}, onFinished = onTestFinished) {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'encoding-lint-test-')));
  // Windows keeps the folder until the last Git process in it has ended.
  onFinished(() => rm(root, { recursive: true, force: true, maxRetries: 10 }));
  const folder = at(root);
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

/** A repository, with `files` as its first commit if there are any. */
export async function makeRepo(files) {
  const repo = makeFolder();
  await repo.git('init', '-q', '-b', 'main', '--template=');
  if (files) await repo.commit(files);
  return repo;
}
