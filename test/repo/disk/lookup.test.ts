import { expect, test } from 'vitest';
import { spellAsOnDisk } from '../../../src/repo/disk/lookup';
import { makeFolder } from '../../sandbox';

test('a path in another letter case is spelled as the disk has it', () => {
  const folder = makeFolder({ 'src/Ärger.txt': '' });
  const spell = spellAsOnDisk(folder.root);
  expect(spell(folder.path('SRC/äRGER.TXT'))).toBe(folder.path('src/Ärger.txt'));
});

test.runIf(process.platform === 'linux')('names that differ only in case stay apart', () => {
  const folder = makeFolder({ 'a.txt': '', 'A.txt': '' });
  const paths = [folder.path('a.txt'), folder.path('A.txt')];
  expect(paths.map(spellAsOnDisk(folder.root))).toEqual(paths);
});
