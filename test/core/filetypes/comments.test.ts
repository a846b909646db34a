import { expect, test } from 'vitest';
import { firstOutsideComments } from '../../../src/core/filetypes/comments';
import { isProse } from '../../../src/core/filetypes/prose';
import { contentOf } from '../../../src/core/text/content';
import { scan } from '../../../src/core/text/profile';

const firstIn = (extension, text) =>
  firstOutsideComments(extension, scan(contentOf(Buffer.from(text))));

test.each([
  ['c', '/* é */ char *a = "\\"/*"; // é\nchar b = \'"\'; // é\n'],
  ['c', '// it\'s é\r\nchar *a = "one \\\r\n two"; /* é */'],
  ['js', '// é\nconst half = a / 2; // é\nconst quote = /"/;\n'],
  ['php', '<?php // é\n$a = "one\ntwo"; # é\n/* é */ ?>\n<p>plain</p>'],
  ['prw', '/*/{Protheus.doc} é\n/*/\ncPath := "C:\\" // é\n'],
  ['lua', '--[[ é\n é ]] local a = "--" -- é\n'],
  ['sql', "-- é\nSELECT 'it''s' /* é */;\n"],
  ['sh', '# é\necho "$#" \\" # é\n'],
  ['pm', '# é\nmy $last = $#list; # é\n'],
  ['r', "#' é\nx <- '#' # é\n"],
  ['lsp', '; é\n(setq a \'(1 ";")) ; é\n'],
  ['v', "assign a = 8'h00; // é\n"],
  ['asm', 'mov ax, 1 ; é\n'],
])('a .%s file has these only in comments: %j', (extension, text) => {
  expect(firstIn(extension, text)).toBeUndefined();
});

test.each([
  ['c', 'char *a = "http://a/ ü";'],
  ['c', 'int ü;'],
  ['c', '/* not closed ü'],
  ['cpp', 'auto a = R"(\n// ü\n)";'],
  ['java', 'String a = """\n// ü\n""";'],
  ['js', 'const a = `\n// ü\n`;'],
  ['js', 'const a = b.split(/[//]ü/);'],
  ['php', '// ü\n<?php ?>'],
  ['php', '<?php // one ?> ü'],
  ['php', '<?php $a = <<<TEXT\n# ü\nTEXT;'],
  ['lua', 'a = [[\n-- ü\n]]'],
  ['sql', "/*!40101 SET a = 'ü' */;"],
  ['sh', 'cat <<END\n# ü\nEND\n'],
  ['sh', 'echo a#ü\n'],
  ['pl', 'print q{\n# ü\n};'],
  ['r', 'x <- r"(" # ü)"'],
  ['s', 'nop; .ascii "ü"'],
  ['unknown', '// ü'],
])('a .%s file may have one outside comments: %j', (extension, text) => {
  expect(firstIn(extension, text)).toBe(text.indexOf('ü'));
});

test.each([
  ['docs/guide.md', true],
  ['notes.txt', true],
  ['README', true],
  ['README.ja', true],
  ['data/README.txt', true],
  ['LICENSE-MIT', true],
  ['game/data/items.txt', false],
  ['license.js', false],
  ['license.key', false],
  ['a.c', false],
])('%s is prose: %s', (path, expected) => {
  expect(isProse(path, scan(contentOf(Buffer.from('Some words.\n'))))).toBe(expected);
});
