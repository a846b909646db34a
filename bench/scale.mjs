// Times each kind of work at one size, and at ten times that.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { CLI, git, makeRepository, seconds, time } from './workbench.mjs';

const SPANISH = 'El jugador no está conectado. Inténtalo más tarde, señor capitán.';
const CHINESE = '// 用户登录失败，请检查用户名和密码是否正确。';
const wordOf = (number) => [...String(number)].map((digit) => 'bcdfghklmn'[digit]).join('');

function commitWith(root, name, content) {
  writeFileSync(join(root, name), content);
  git(root, 'add', '.');
  git(root, 'commit', '-qm', name);
}

function damagedWords(name, count, separator) {
  const root = makeRepository(name, 0);
  const words = Array.from({ length: count }, (_, number) => `${wordOf(number)}ü${wordOf(number)}`);
  commitWith(root, 'a.txt', words.join(` = 1${separator}`));
  writeFileSync(join(root, 'a.txt'), words.join(` = 2${separator}`).replaceAll('ü', '?'));
  return [root, '--fix', 'a.txt'];
}

/** Each makes a repository of a size, and gives that with the arguments to run in it. */
const JOBS = {
  'staged files to fix': [
    500,
    (name, count) => [
      makeRepository(name, count, (number) => `\ufeffa${number}\r\nb\nc\n`),
      '--fix',
    ],
  ],
  'pinned files': [
    500,
    (name, count) => {
      const root = makeRepository(name, count, (number) =>
        iconv.encode(`${CHINESE}${number}\n`, 'gbk'),
      );
      commitWith(root, 'Makefile', 'CFLAGS = -finput-charset=GBK\n');
      return [root, '--all'];
    },
  ],
  'files that ask their neighbours': [
    500,
    (name, count) => {
      const textOf = (number) =>
        number % 7 === 0 ? `// è ${number}\n` : `// ${SPANISH} ${number}\n`;
      return [
        makeRepository(name, count, (number) => Buffer.from(textOf(number), 'latin1')),
        '--all',
      ];
    },
  ],
  'files to convert': [
    500,
    (name, count) => {
      const textOf = (number) => iconv.encode(`${CHINESE}${number}\n`, 'gbk');
      return [makeRepository(name, count, textOf), 'convert'];
    },
  ],
  'new files among siblings': [
    500,
    (name, count) => {
      const root = makeRepository(name, count, (number) => `a${number}\n`);
      commitWith(root, '.encodingrc', 'existing: keep\nsiblings: follow\n');
      for (const path of git(root, 'ls-files', '*/*').trim().split('\n')) {
        writeFileSync(join(root, path.replace(/(?=\.\w+$)/, '-new')), `${path}\n`);
      }
      git(root, 'add', '.');
      return [root, '--fix'];
    },
  ],
  'files in a --range': [
    500,
    (name, count) => {
      const root = makeRepository(name, count, (number) => `// é ${number}\n`);
      commitWith(root, '.encodingrc', 'existing: keep\n');
      return [root, '--range', '0000000..HEAD'];
    },
  ],
  'files converted on purpose': [
    500,
    (name, count) => {
      const root = makeRepository(name, count, (number) => `a${number}\r\n`);
      commitWith(root, '.encodingrc', 'existing: keep\n');
      time([...CLI, '--all', '--fix', '--newline', 'lf'], root);
      git(root, 'add', '.');
      return [root, '--fix'];
    },
  ],
  'files that share a legacy encoding': [
    500,
    (name, count) => {
      const textOf = (number) => Buffer.from(`puts("${SPANISH}", ${number});\n`, 'latin1');
      const root = makeRepository(name, count, textOf);
      git(root, 'commit', '-qm', 'files');
      return [root, '--all'];
    },
  ],
  'lines merged across a conversion': [
    5000,
    (name, count) => {
      const root = makeRepository(name, 0);
      const text = Array.from({ length: count }, (_, line) => `${SPANISH} ${line}\n`).join('');
      writeFileSync(join(root, 'base'), text, 'latin1');
      writeFileSync(join(root, 'ours'), text);
      writeFileSync(join(root, 'theirs'), `${text}${SPANISH}\n`, 'latin1');
      return [root, 'merge-driver', '--', 'base', 'ours', 'theirs', '7', 'a.txt'];
    },
  ],
  'damaged lines': [10_000, (name, count) => damagedWords(name, count, '\n')],
  'damaged words on one line': [28_000, (name, count) => damagedWords(name, count, ' ')],
};

export function scale() {
  Object.entries(JOBS).forEach(([title, [size, prepare]], index) => {
    const [small, large] = [size, size * 10].map((count) => {
      const [root, ...args] = prepare(`scale${index}-${count}`, count);
      return time([...CLI, ...args], root);
    });
    console.log(`${size} ${title}: ${seconds(small)}; ten times as many: ${seconds(large)}`);
  });
}
