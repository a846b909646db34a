// What only Windows can show. On Linux, `npm run test:windows` runs these under Wine.
import {
  chmodSync,
  closeSync,
  copyFileSync,
  openSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ansi, BOM, utf16 } from './bytes';
import { at, BIN, isWindows, isWine, makeFolder, makeRepo, run } from './sandbox';

const BAD = `${BOM}a\n`;
const GOOD = 'a\n';
const READ_ONLY = 0o444;
const LONGEST_CLASSIC_PATH = 260;

function withLowerDrive(path) {
  return path[0].toLowerCase() + path.slice(1);
}

/** Runs a line as if it were typed into cmd, with a shim like npm's on the PATH. */
function typeIntoCmd(folder, line) {
  const bin = makeFolder({ 'encoding-lint.cmd': `@"${process.execPath}" "${BIN}" %*\r\n` });
  const env = { PATH: bin.root + delimiter + process.env.PATH };
  const options = { cwd: folder.root, env, windowsVerbatimArguments: true };
  return run('cmd.exe', ['/d', '/s', '/c', `"${line}"`], options);
}

describe.runIf(isWindows)('names', () => {
  test.each([
    ['backslashes', () => 'src\\sub\\a.txt'],
    ['a dot and a last backslash', () => '.\\src\\'],
    ['a glob with backslashes', () => 'src\\**\\*.txt'],
    ['another letter case', () => 'SRC\\Sub\\A.TXT'],
    ['its drive in lower case', (repo) => withLowerDrive(repo.path('src/sub/a.txt'))],
    ['no drive', (repo) => repo.path('src/sub/a.txt').slice('C:'.length)],
    ['a glob from the drive', (repo) => repo.path('src/**/*.txt')],
  ])('a path with %s is the file that Git knows', async (_, pathIn) => {
    const repo = await makeRepo({ 'src/sub/a.txt': 'Müller\n', 'other.txt': BAD });
    repo.write('src/sub/a.txt', 'M?ller\n');
    expect(await repo.found(pathIn(repo))).toEqual(['src/sub/a.txt lost-characters']);
  });

  test('a drive in lower case, as VS Code gives it, is the same drive', async () => {
    const repo = await makeRepo({ '.encodingrc': 'ignore: [/src/b.txt]\n' });
    for (const name of ['src/a.txt', 'src/b.txt']) await repo.stage(name, BAD);
    const inside = at(withLowerDrive(repo.path('src')));
    expect(await inside.found('--fix')).toEqual(['a.txt bom']);
    expect([await repo.staged('src/a.txt'), repo.read('src/b.txt')]).toEqual([GOOD, BAD]);
  });

  test('--exclude and --stdin-filename take backslashes', async () => {
    const repo = await makeRepo({ 'src/a.txt': BAD, 'src/b.c': BAD, 'src/name': 'Müller\n' });
    expect(await repo.found('--all', '--exclude', 'src\\*.c')).toEqual(['src/a.txt bom']);
    const args = [BIN, '-', '--stdin-filename', 'src\\name'];
    const { stdout } = await run(process.execPath, args, { cwd: repo.root, input: 'M?ller\n' });
    expect(stdout).toMatch(/^src\/name:1:2 .* lost-characters/);
  });

  test('a fix keeps the letter case of the name on disk, where Git has another', async () => {
    const repo = await makeRepo();
    repo.write('README.TXT', BAD);
    const oid = (await repo.git('hash-object', '-w', 'README.TXT')).trim();
    await repo.git('update-index', '--add', '--cacheinfo', `100644,${oid},readme.txt`);
    await repo.lint('--fix');
    expect(readdirSync(repo.root)).toEqual(['.git', 'README.TXT']);
    expect([repo.read('README.TXT'), await repo.staged('readme.txt')]).toEqual([GOOD, GOOD]);
  });

  test('a file beyond the classic limit on paths is fixed', async () => {
    const name = `${'folder/'.repeat(LONGEST_CLASSIC_PATH / 'folder'.length)}a.txt`;
    const folder = makeFolder({ [name]: BAD });
    expect((await folder.lint('--fix', '.')).status).toBe(0);
    expect(folder.read(name)).toBe(GOOD);
  });
});

describe.runIf(isWindows)('a file that cannot be replaced', () => {
  function holdOpen(file) {
    const fd = openSync(file, 'r');
    onTestFinished(() => closeSync(fd));
  }

  test.each([
    ['is open', holdOpen],
    ['is read-only', (file) => chmodSync(file, READ_ONLY)],
  ])('because it %s is named and left whole, and the rest is fixed', async (_, obstruct) => {
    const names = ['a.txt', 'b.txt', 'c.txt'];
    const repo = await makeRepo();
    for (const name of names) await repo.stage(name, BAD);
    obstruct(repo.path('b.txt'));

    const { status, stderr } = await repo.lint('--fix');
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write b.txt')]);
    expect(names.map(repo.read)).toEqual([GOOD, BAD, GOOD]);
    expect(await Promise.all(names.map(repo.staged))).toEqual([GOOD, BAD, GOOD]);
    expect(repo.leftovers()).toEqual([]);
  });
});

// Wine has no junctions.
test.runIf(isWindows && !isWine)('nothing is written through a junction', async () => {
  const repo = await makeRepo({ 'sub/a.txt': BAD });
  const outside = makeFolder({ 'a.txt': BAD });
  rmSync(repo.path('sub'), { recursive: true });
  symlinkSync(outside.root, repo.path('sub'), 'junction');
  await repo.lint('--all', '--fix');
  expect(outside.read('a.txt')).toBe(BAD);
});

describe.runIf(isWindows)('processes', () => {
  test('a git.exe in the repository is not run', async () => {
    const repo = await makeRepo();
    await repo.stage('a.java', ansi('// Die Größe der Datei wurde geändert.\n'));
    await repo.stage('pom.xml', '<project/>\n');
    copyFileSync(join(process.env.SystemRoot, 'System32', 'hostname.exe'), repo.path('git.exe'));
    expect(await repo.lint('--fix')).toMatchObject({ status: 0, stderr: '' });
    expect(repo.read('a.java')).toBe('// Die Größe der Datei wurde geändert.\n');
  });

  test('a PATH with no Git is named as the cause', async () => {
    const repo = await makeRepo();
    expect(await repo.with({ PATH: dirname(BIN) }).lint()).toMatchObject({
      status: 2,
      stderr: 'encoding-lint: Git is not installed, or not on PATH\n',
    });
  });
});

describe.runIf(isWindows)('cmd', () => {
  test('runs a printed command as it stands', async () => {
    const folder = makeFolder({ 'a b&c.txt': ansi('key = è\n') });
    const { stdout } = await typeIntoCmd(folder, 'encoding-lint *.txt');
    const [command] = /encoding-lint --fix .*/.exec(stdout);
    expect((await typeIntoCmd(folder, command)).status).toBe(0);
    expect(folder.read('a b&c.txt')).toBe('key = è\n');
  });

  test('passes bytes through standard input and output unchanged', async () => {
    const folder = makeFolder({ before: utf16('Größe\r\n😀\r\n') });
    await typeIntoCmd(folder, 'encoding-lint --fix - --stdin-filename a.txt < before > after');
    expect(folder.read('after')).toBe('Größe\r\n😀\r\n');
  });

  test('gets JSON that any code page reads alike', async () => {
    const folder = makeFolder({ 'größe 日本.txt': BAD });
    const { bytes } = await typeIntoCmd(folder, 'encoding-lint --format json .');
    expect(JSON.parse(bytes.toString('latin1')).files[0].path).toBe('größe 日本.txt');
  });
});
