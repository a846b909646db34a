// No write lets anyone open a file who could not before, and none stays half done.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOM, bytes, utf16 } from '../../bytes';
import { isWindows, makeFolder, makeRepo } from '../../sandbox';

const modeOf = (folder, name) => statSync(folder.path(name)).mode & 0o7777;

describe.skipIf(isWindows)('a copy', () => {
  test('gets no setuid bit, and a file that it replaces keeps its mode', async () => {
    const folder = makeFolder({ 'a.txt': utf16('a\n'), 'private.txt': 'old\n' });
    chmodSync(folder.path('a.txt'), 0o4700);
    chmodSync(folder.path('private.txt'), 0o600);
    await folder.lint('convert', 'a.txt', '--output', 'b.txt');
    await folder.lint('convert', 'a.txt', '--output', 'private.txt', '--force');
    expect([modeOf(folder, 'b.txt'), modeOf(folder, 'private.txt')]).toEqual([0o700, 0o600]);
    expect(folder.read('private.txt')).toBe('a\n');
  });

  test('of a link is refused', async () => {
    const folder = makeFolder({ 'a.txt': utf16('a\n') });
    symlinkSync('a.txt', folder.path('link.txt'));
    expect(await folder.lint('convert', 'link.txt', '--output', 'b.txt')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('it is a link'),
    });
  });
});

test.runIf(isWindows)(
  'an untracked file stays the same file, and so keeps its rights',
  async () => {
    const folder = makeFolder({ 'a.txt': `${BOM}a\n` });
    const { ino } = statSync(folder.path('a.txt'), { bigint: true });
    await folder.lint('--fix', 'a.txt');
    expect([folder.read('a.txt'), statSync(folder.path('a.txt'), { bigint: true }).ino]).toEqual([
      'a\n',
      ino,
    ]);
  },
);

const hasSetfacl = spawnSync('setfacl', ['--version']).status === 0;
const shutGroupOut = (folder, name) => folder.run('setfacl', '-m', 'u:4000:rw,g::-,o::-', name);
const listOf = async (folder, name) => (await folder.run('getfacl', '-cn', name)).stdout;

describe.runIf(hasSetfacl)('an access list', () => {
  test.each([makeFolder, makeRepo])('outlasts a fix and its undo', async (make) => {
    const folder = await make({ 'a.txt': `${BOM}a\n` });
    await shutGroupOut(folder, 'a.txt');
    const list = await listOf(folder, 'a.txt');
    expect(list).toContain('user:4000:rw-');
    await folder.lint('--fix', 'a.txt');
    expect([folder.read('a.txt'), await listOf(folder, 'a.txt')]).toEqual(['a\n', list]);
    await folder.lint('undo');
    expect([folder.read('a.txt'), await listOf(folder, 'a.txt')]).toEqual([`${BOM}a\n`, list]);
  });

  test('is not inherited from the folder by a file that had none', async () => {
    const folder = makeFolder({ 'a.txt': `${BOM}a\n` });
    await folder.run('setfacl', '-dm', 'u:4000:rw', '.');
    await folder.lint('--fix', 'a.txt');
    expect(folder.read('a.txt')).toBe('a\n');
    expect(await listOf(folder, 'a.txt')).not.toContain('4000');
  });

  test('leaves a copy to its owner alone', async () => {
    const folder = makeFolder({ 'a.txt': utf16('a\n') });
    await shutGroupOut(folder, 'a.txt');
    await folder.lint('convert', 'a.txt', '--output', 'b.txt');
    expect(modeOf(folder, 'b.txt')).toBe(0o600);
  });
});

const OLD = utf16('one\ntwo\n');
const NEW = bytes('one\ntwo\n');
/** The commands before the one that is disturbed, that command, and the file that it makes. */
const WRITES = [
  ['a new copy', [], ['convert', 'a.txt', '--output', 'c.txt', '--force'], 'c.txt', NEW],
  ['a copy over a file', [], ['convert', 'a.txt', '--output', 'b.txt', '--force'], 'b.txt', NEW],
  ['a conversion', [], ['convert', 'a.txt'], 'a.txt', NEW],
  ['an undo', [['convert', 'a.txt']], ['undo'], 'a.txt', OLD],
];
const CASES = [false, true].flatMap((hasList) => WRITES.map((write) => [write[0], hasList, write]));

describe.skipIf(isWindows).each(['SIGKILL', 'full'])('after the fault %s at any step', (FAULT) => {
  test.each(CASES.filter(([, hasList]) => hasSetfacl || !hasList))(
    'the next run finishes %s (with an access list: %s)',
    async (_, hasList, [, before, command, name, wanted]) => {
      async function disturbed(step) {
        const state = makeFolder();
        const folder = makeFolder({ 'a.txt': OLD, 'b.txt': 'old\n' }).with({
          XDG_STATE_HOME: state.root,
        });
        if (hasList) await Promise.all(['a.txt', 'b.txt'].map((one) => shutGroupOut(folder, one)));
        for (const args of before) await folder.lint(...args);
        const FAULT_LOG = state.path('steps');
        await folder
          .with({ FAULT, FAULT_LOG, FAULT_AT: String(step) })
          .lintUnder('saboteur.cjs', ...command);
        return { folder, steps: readFileSync(FAULT_LOG, 'utf8').trim().split('\n') };
      }

      const { steps } = await disturbed(0);
      expect(steps.includes('ftruncateSync')).toBe(hasList && name !== 'c.txt');
      for (const [index, step] of steps.entries()) {
        const { folder } = await disturbed(index + 1);
        expect((await folder.lint(...command)).status, step).toBe(0);
        expect([folder.bytes(name), folder.leftovers()], step).toEqual([wanted, []]);
        if (name !== 'b.txt') continue;
        await folder.lint('undo');
        await folder.lint('undo');
        expect(folder.read(name), step).toBe('old\n');
      }
    },
  );
});
