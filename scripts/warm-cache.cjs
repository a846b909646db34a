// Runs the built command on a tiny repository, so that it saves the bytecode of all that a clean
// file and the commonest fixes call.
const { execFileSync, spawnSync } = require('node:child_process');
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

const COMMITS = [
  {
    '.encodingrc':
      'existing: keep # a comment\nsiblings: follow\n' +
      'rules: { invisible-character: warn }\nignore: [a]\n',
    '.editorconfig': 'root = true\n[*]\nindent_size = 2\n[*.{c,h}]\ncharset = utf-8\n',
    '.gitattributes': '*.md text=auto\n',
    'pom.xml': '<project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>\n',
    'index.php': "<?php header('Content-Type: text/html; charset=utf-8');\n",
    'json/.encodingrc': '{ "encoding": ["utf-8", "gbk"] }\n',
    'a.c': 'a ? b : c; // └── d\n',
    'old.c': Buffer.from('a; // Größe\n', 'latin1'),
    ...Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`${number}.txt`, 'a\n'])),
  },
  {
    'a.c': 'a ? b : c; // └── d\n// more\n',
    'old.c': Buffer.from('b; // Größe\n// Größe\n', 'latin1'),
    'json/a.c': 'a;\n',
    'crlf.md': '\ufeffa\r\n',
    'bom.txt': '\ufeffa\r\nb\n',
    'wide.txt': Buffer.from('\ufeffa\r\n', 'utf16le'),
    'legacy.txt': Buffer.from('Die Größe wurde geändert\n', 'latin1'),
  },
];

// An install may run inside a hook, whose variables name the user's index.
const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
const cwd = mkdtempSync(join(tmpdir(), 'encoding-lint-build-'));
const options = { cwd, env: Object.fromEntries(outside), stdio: 'ignore' };
const git = (...args) => execFileSync('git', args, options);

function stage(files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  git('add', '-f', '.');
}

try {
  const [first, second] = COMMITS;
  git('init', '-q', '--template=');
  stage(first);
  const settings = [
    'user.name=build',
    'user.email=',
    'commit.gpgSign=false',
    'core.hooksPath=none',
  ];
  git(...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'first');
  stage(second);
  spawnSync(process.execPath, [join(__dirname, '../bin/encoding-lint.js'), '--fix'], options);
} finally {
  rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
}
