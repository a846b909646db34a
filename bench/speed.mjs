// Times the command beside its peers and an earlier commit. docs/figures.md has the method.
import { appendFileSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { earlierBuild, prek } from './peers.mjs';
import { scale } from './scale.mjs';
import {
  CLI,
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
    'legacy-repo': { type: 'string' },
    earlier: { type: 'string' },
    megabytes: { type: 'string', default: '600' },
  },
});
const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const EARLIER = options.earlier && earlierBuild(PROJECT, options.earlier);
const INIT_CONFIG = join(scratch, 'init.yml');

/** This build, the same with the config that `init` writes here, and the earlier build. */
function builds(root, args) {
  time([...CLI, 'init'], root);
  copyFileSync(join(root, '.encodingrc'), INIT_CONFIG);
  time([...CLI, 'uninstall'], root);
  rmSync(join(root, '.encodingrc'));
  git(root, 'checkout', '-q', '--', '.');
  const commands = {
    now: [...CLI, ...args],
    'after init': [...CLI, '--config', INIT_CONFIG, ...args],
  };
  if (EARLIER) commands[options.earlier] = [...EARLIER, ...args];
  return commands;
}

function report(title, times, format = seconds) {
  console.log(
    `${title}: ${Object.entries(times)
      .map(([name, taken]) => `${name} ${format(taken)}`)
      .join(', ')}`,
  );
}

function reportInUnits(title, commands, root, rounds, prepare) {
  const { node, ...times } = race(
    { node: [process.execPath, '-e', '0'], ...commands },
    root,
    rounds,
    prepare,
  );
  report(`${title}, in units of node -e 0 (${node.toFixed(0)} ms)`, times, (taken) =>
    (taken / node).toFixed(2),
  );
}

function stageTenCleanEdits(root) {
  const isClean = (path) => !/[\r\ufeff\ufffd]/.test(readFileSync(join(root, path), 'utf8'));
  const sources = git(root, 'ls-files', '*.c', '*.cs').trim().split('\n');
  const spread = sources.filter((_, index) => index % 50 === 0);
  for (const path of spread.filter(isClean).slice(0, 10)) {
    appendFileSync(join(root, path), '// edited\n');
  }
  git(root, 'add', '-u');
}

const PROSE = [
  'В этом разделе сказано, как её настроить и что делать, если файл не найден.',
  '用户登录失败，请检查“用户名”和密码是否正确。',
];

/** Each has 200 lines, and the edit changes one of them. */
function stageTenEditsOfProse(root) {
  for (const first of ['old', 'new']) {
    for (let number = 0; number < 10; number++) {
      const lines = Array.from({ length: 200 }, (_, line) => `${line}. ${PROSE[number % 2]}\n`);
      writeFileSync(join(root, `prose${number}.md`), `${first} ${lines.join('')}`);
    }
    git(root, 'add', '*.md');
    if (first === 'old') git(root, 'commit', '-qm', 'prose');
  }
}

const FLAWED = {
  'bom.txt': '\ufeffone\n',
  'wide.txt': Buffer.from('\ufeffone\r\n', 'utf16le'),
  'legacy.txt': Buffer.from('Die Größe der Datei wurde geändert, bitte prüfen.\n', 'latin1'),
};

async function hook() {
  const root = await inputRepository('hook', options['hook-repo'], 4500);
  const commands = builds(root, ['--fix']);
  stageTenCleanEdits(root);
  reportInUnits('10 clean files', { ...commands, prek: prek() }, root, 60);
  git(root, 'reset', '-q', '--hard');
  stageTenEditsOfProse(root);
  reportInUnits('10 Russian and Chinese files', commands, root, 30);
  git(root, 'reset', '-q', '--hard');
  reportInUnits('3 files to fix', commands, root, 20, () => {
    for (const [name, content] of Object.entries(FLAWED)) writeFileSync(join(root, name), content);
    git(root, 'add', ...Object.keys(FLAWED));
  });
}

async function tree() {
  const root = await inputRepository('tree', options.tree, 20_000);
  const peer = [...prek(), '--all-files'];
  // prek fixes what it finds, so all get a tree where that is done.
  time(peer, root);
  git(root, 'commit', '-qam', 'fixed', '--allow-empty');
  report('--all', race({ ...builds(root, ['--all']), prek: peer }, root, 5));
}

const restoring = (root) => () => git(root, 'checkout', '-q', '--', '.');

function many() {
  const root = makeRepository(
    'many',
    5000,
    (number) => `\ufeffint a${number};\r\n${'int b;\n'.repeat(20)}`,
  );
  git(root, 'commit', '-qm', 'files');
  const dos2unix = ['dos2unix', '-q', ...git(root, 'ls-files').trim().split('\n')];
  // The config that init writes would accept these files.
  const { 'after init': accepting, ...commands } = builds(root, ['--all', '--fix']);
  commands['after init'] = [...accepting, '--bom', 'forbid'];
  report('5,000 files to fix', race({ ...commands, dos2unix }, root, 3, restoring(root)));
}

async function legacy() {
  if (!options['legacy-repo']) return console.log('legacy: skipped, since it needs --legacy-repo');
  const root = await inputRepository('legacy', options['legacy-repo']);
  const commands = { now: [...CLI, 'convert', '--to', 'utf-8'] };
  report('a legacy site', race(commands, root, 1, restoring(root)));
}

function large() {
  const root = makeRepository('large', 0);
  const original = join(scratch, 'large.txt');
  const piece = Buffer.from('A line of text, with é and 語.\r\n'.repeat(10_000), 'utf16le');
  writeFileSync(original, Buffer.from('\ufeff', 'utf16le'));
  for (let size = 0; size < options.megabytes * 1e6; size += piece.length) {
    appendFileSync(original, piece);
  }
  const commands = {
    now: [...CLI, '--fix', 'large.txt'],
    convert: [...CLI, 'convert', 'large.txt'],
    'now, staged': [...CLI, '--fix'],
    iconv: ['sh', '-c', 'iconv -f utf-16 -t utf-8 large.txt > converted.txt'],
  };
  if (EARLIER) commands[options.earlier] = [...EARLIER, '--fix', 'large.txt'];
  const record = join(scratch, 'peak');
  for (const [name, command] of Object.entries(commands)) {
    copyFileSync(original, join(root, 'large.txt'));
    if (name.endsWith('staged')) git(root, 'add', 'large.txt');
    // GNU time counts Git's processes too.
    const taken = time(['time', '-q', '-f', '%M', '-o', record, ...command], root);
    const peak = (readFileSync(record, 'utf8') / 1024).toFixed(0);
    console.log(
      `${options.megabytes} MB of UTF-16: ${name} ${seconds(taken)}, ${peak} MB resident`,
    );
  }
}

const machine = `${cpus().length} × ${cpus()[0].model}, ${process.platform}`;
console.log(`${machine}, Node ${process.versions.node}, ${git('.', '--version').trim()}`);
for (const [name, measure] of Object.entries({ hook, tree, many, legacy, large, scale })) {
  if (chosen.length === 0 || chosen.includes(name)) await measure();
}
