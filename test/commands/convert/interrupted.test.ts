// `convert` is killed at each of its steps in turn.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytes, savedAs } from '../../bytes';
import { BIN, isWindows, makeFolder, makeRepo, PROJECT, run } from '../../sandbox';

const SOURCE = 'class A { String a = "用户登录失败，请检查用户名和密码是否正确"; }\n';
/** Each file before and after. */
const FILES = {
  'src/A.java': [savedAs('gbk', SOURCE), SOURCE],
  'pom.xml': ['<encoding>GBK</encoding>\n', '<encoding>UTF-8</encoding>\n'],
  '.encodingrc': ['encoding: [utf-8, gbk]\n', 'encoding: utf-8\n'],
};

async function convertCopyOf(original, env) {
  const repo = makeFolder();
  cpSync(original.root, repo.root, { recursive: true });
  const args = ['--require', join(PROJECT, 'test/faults/saboteur.cjs'), BIN, 'convert'];
  const options = {
    cwd: repo.root,
    detached: true,
    env: { ...env, FAULT_LOG: repo.path('.git/steps') },
  };
  return { repo, ...(await run(process.execPath, args, options)) };
}

test.skipIf(isWindows)(
  'every file stays whole, undo takes it back, and a second run finishes',
  async () => {
    const entries = Object.entries(FILES);
    const original = await makeRepo(
      Object.fromEntries(entries.map(([path, [old]]) => [path, old])),
    );
    const { repo: finished } = await convertCopyOf(original, {});
    for (const [path, [, after]] of entries) expect(finished.read(path)).toBe(after);

    for (const [index, step] of finished.read('.git/steps').trim().split('\n').entries()) {
      const fault = { FAULT: 'SIGKILL', FAULT_AT: String(index + 1) };
      const { repo, signal } = await convertCopyOf(original, fault);
      expect(signal, step).toBe('SIGKILL');
      for (const [path, both] of entries) {
        expect(
          both.map((version) => bytes(version)),
          step,
        ).toContainEqual(repo.bytes(path));
      }
      const copy = makeFolder();
      cpSync(repo.root, copy.root, { recursive: true });
      await copy.lint('undo');
      for (const [path, [old]] of entries) expect(copy.bytes(path), step).toEqual(bytes(old));

      expect((await repo.lint('convert')).status, step).toBe(0);
      for (const [path, [, after]] of entries) expect(repo.read(path), step).toBe(after);
    }
  },
);
