// Each fault is brought about at every step of a fix in turn.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOM, bytes, utf16 } from '../../bytes';
import { BIN, isWindows, makeFolder, makeRepo, PROJECT, run } from '../../sandbox';

/** Each file's blob and working file, before and after. */
const FILES = {
  'a.txt': {
    blob: [bytes(BOM, 'a\n'), bytes('a\n')],
    disk: [bytes(BOM, 'a\nunstaged\n'), bytes('a\nunstaged\n')],
  },
  'sub/b.txt': { blob: [utf16('b\n'), bytes('b\n')], disk: [utf16('b\n'), bytes('b\n')] },
};

async function sabotaged(original, env) {
  const repo = makeFolder();
  cpSync(original.root, repo.root, { recursive: true });
  const FAULT_LOG = repo.path('.git/steps');
  const args = ['--require', join(PROJECT, 'test/faults/saboteur.cjs'), BIN, '--fix'];
  const result = await run(process.execPath, args, {
    cwd: repo.root,
    detached: true,
    env: { ...env, FAULT_LOG, FAULT_FILE: repo.path('a.txt') },
  });
  return { repo, ...result, steps: readFileSync(FAULT_LOG, 'utf8').trim().split('\n') };
}

async function* atEachStep(FAULT, applies = () => true) {
  const original = await makeRepo();
  for (const [name, { blob, disk }] of Object.entries(FILES)) {
    await original.stage(name, blob[0]);
    original.write(name, disk[0]);
  }
  const { steps } = await sabotaged(original, {});
  const chosen = [...steps.entries()].filter(([index, step]) => applies(step, index, steps));
  expect(chosen.length).toBeGreaterThan(5);
  for (const [index, step] of chosen) {
    yield { step, ...(await sabotaged(original, { FAULT, FAULT_AT: String(index + 1) })) };
  }
}

async function expectState(repo, pick, step) {
  for (const [name, { blob, disk }] of Object.entries(FILES)) {
    expect(pick(blob), `${name} in the index, at ${step}`).toContainEqual(
      await repo.blob(`:${name}`),
    );
    expect(pick(disk), `${name} on disk, at ${step}`).toContainEqual(repo.bytes(name));
  }
}

async function expectRecovery(repo, step) {
  await expectState(repo, (both) => both, step);
  expect(await repo.lint('--fix'), step).toMatchObject({ status: 0, stderr: '' });
  await expectState(repo, ([, after]) => [after], step);
  expect(repo.leftovers(), step).toEqual([]);
  await repo.lint('undo');
  await expectState(repo, ([before]) => [before], step);
}

describe.skipIf(isWindows)(
  'every file stays whole, the next run finishes, and undo takes back both',
  () => {
    test.each(['SIGKILL', 'SIGINT'])('after %s', async (signal) => {
      for await (const { repo, step, ...result } of atEachStep(signal)) {
        expect(result.signal).toBe(signal);
        await expectRecovery(repo, step);
      }
    });

    test('after the disk fills', async () => {
      for await (const { repo, step, status, stderr } of atEachStep(
        'full',
        (step) => !/^(?:git|rm|unlink|rename)/.test(step),
      )) {
        expect({ status, stderr }, step).toEqual({
          status: 2,
          stderr: expect.stringMatching(
            /^encoding-lint: cannot write .*no space left on device.*\n$/,
          ),
        });
        await expectRecovery(repo, step);
      }
    });

    test('after a Git process dies', async () => {
      // The fix is complete before the refresh.
      for await (const { repo, step, status, stderr } of atEachStep(
        'git',
        (step) => step.startsWith('git') && !step.endsWith('--refresh'),
      )) {
        expect({ status, stderr }, step).toEqual({
          status: 2,
          stderr: expect.stringMatching(/^encoding-lint: git [a-z-]+ .*\n$/),
        });
        await expectRecovery(repo, step);
      }
    });
  },
);

test.skipIf(isWindows)('a save at any step before the rename is not overwritten', async () => {
  for await (const { repo, step, status, stderr } of atEachStep(
    'save',
    (_, index, steps) => index < steps.indexOf('renameSync'),
  )) {
    expect(repo.read('a.txt'), step).toContain('unstaged\nsaved meanwhile\n');
    expect(stderr, step).toMatch(status === 0 ? /^$/ : /a\.txt changed while it was being fixed/);
    expect(repo.leftovers()).toEqual([]);
  }
});
