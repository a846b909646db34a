// `recover` finds the commit that destroyed some text, and brings that back.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ansi, misread } from '../../bytes';
import { hasShell, makeFolder, makeRepo } from '../../sandbox';

const NOTES = '// Die Größe der Datei wurde geändert\nint size;\n// Für alle Einträge prüfen\n';
const AS_ASCII = NOTES.replace(/[^\0-\x7f]/g, '?');
const LATER = 'int later;\n';

/** Returns the commit that did the damage. */
async function damagedLongAgo(path, sound, damaged) {
  const repo = await makeRepo({ [path]: sound });
  await repo.commit({ [path]: damaged });
  const culprit = (await repo.git('rev-parse', 'HEAD')).trim();
  await repo.commit({ [path]: damaged + LATER });
  return { repo, culprit };
}

test.each([
  ['question marks', NOTES, AS_ASCII],
  ['U+FFFD', ansi(NOTES), ansi(NOTES).toString()],
  ['mojibake', NOTES, misread(NOTES)],
])('it brings back what became %s, and keeps later edits', async (_, sound, damaged) => {
  const { repo } = await damagedLongAgo('a.txt', sound, damaged);
  expect((await repo.lint('recover', '--fix')).status).toBe(0);
  expect(repo.bytes('a.txt')).toEqual(Buffer.concat([Buffer.from(sound), Buffer.from(LATER)]));
  expect(await repo.status()).toBe(' M a.txt\n');
  await repo.lint('undo');
  expect(await repo.status()).toBe('');
});

test('without --fix it names the commit, shows each line, and writes nothing', async () => {
  const { repo, culprit } = await damagedLongAgo('a.c', NOTES, AS_ASCII);
  const { status, stdout } = await repo.lint('recover');
  expect(status).toBe(1);
  for (const part of [culprit.slice(0, 7), 'Gr??e', 'Größe', 'Einträge']) {
    expect(stdout).toContain(part);
  }
  const findings = [1, 3].map((line) => ({ rule: 'lost-characters', line, commit: culprit }));
  expect(await repo.report('recover')).toMatchObject({ files: [{ path: 'a.c', findings }] });
  expect(await repo.status()).toBe('');
});

test('it follows a rename and a merge', async () => {
  const repo = await makeRepo({ 'a.c': NOTES });
  await repo.git('checkout', '-qb', 'side');
  await repo.commit({ 'a.c': AS_ASCII });
  await repo.git('checkout', '-q', 'main');
  await repo.commit({ 'other.c': LATER });
  await repo.git('merge', '-q', '--no-edit', 'side');
  await repo.git('mv', 'a.c', 'b.c');
  await repo.git('commit', '-qm', 'move');
  await repo.lint('recover', '--fix', 'b.c');
  expect(repo.read('b.c')).toBe(NOTES);
});

test('a line that was rewritten since stays', async () => {
  const { repo } = await damagedLongAgo('a.c', NOTES, AS_ASCII);
  await repo.commit({ 'a.c': AS_ASCII.replace(/.*/, '// The size') });
  await repo.lint('recover', '--fix');
  expect(repo.read('a.c')).toBe(NOTES.replace(/.*/, '// The size'));
});

test.each([
  ['test data', 'test/fixtures/a.txt', NOTES, AS_ASCII],
  ['a repair', 'a.txt', misread(NOTES), NOTES],
  ['a translation', 'a.txt', NOTES, '// Has the size changed?\nint size;\n// Check all?\n'],
])('it leaves %s alone', async (_, path, before, after) => {
  const { repo } = await damagedLongAgo(path, before, after);
  expect((await repo.lint('recover', '--fix')).status).toBe(0);
  expect(await repo.status()).toBe('');
});

test.runIf(hasShell)('a shallow clone says how to deepen it', async () => {
  const { repo } = await damagedLongAgo('a.c', NOTES, AS_ASCII);
  const clone = makeFolder();
  await clone.git('clone', '-q', '--depth', '1', pathToFileURL(repo.root).href, '.');
  const { status, stderr } = await clone.lint('recover');
  expect([status, stderr]).toEqual([2, expect.stringContaining('git fetch --unshallow')]);
});

test('outside a repository it repairs mojibake, and says what it cannot', async () => {
  const folder = makeFolder({ 'a.csv': misread(NOTES), 'b.csv': ansi(NOTES).toString() });
  expect((await folder.lint('recover', '--fix', 'a.csv')).status).toBe(0);
  expect(folder.read('a.csv')).toBe(NOTES);
  expect((await folder.lint('recover', '--fix', 'b.csv')).status).toBe(1);
});

test('the rule that meets the damage points to it', async () => {
  const repo = await makeRepo({ 'a.txt': ansi(NOTES).toString() });
  expect((await repo.lint('--all')).stdout).toMatch(/encoding-lint\s+recover/);
});

test('with --fix it shows each line too', async () => {
  const { repo } = await damagedLongAgo('a.c', NOTES, AS_ASCII);
  expect((await repo.lint('recover', '--fix')).stdout).toMatch(/a\.c:1:[^]*a\.c:3:/);
});

test('it takes uncommitted damage, and two damaging commits, in one run', async () => {
  const repo = await makeRepo({ 'a.c': NOTES, 'b.c': NOTES });
  await repo.commit({ 'a.c': misread(NOTES) });
  await repo.commit({ 'a.c': misread(misread(NOTES)) });
  repo.write('b.c', AS_ASCII + LATER);
  expect((await repo.lint('recover', '--fix')).status).toBe(0);
  expect([repo.read('a.c'), repo.read('b.c')]).toEqual([NOTES, NOTES + LATER]);
});

test('--since finds text that a branch has added and then destroyed', async () => {
  const repo = await makeRepo({ 'a.c': LATER });
  await repo.commit({ 'a.c': LATER + NOTES });
  await repo.commit({ 'a.c': LATER + AS_ASCII });
  expect(await repo.found('--since', 'HEAD~2')).toContain('a.c lost-characters');
});
