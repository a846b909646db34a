// Holds our tables to glibc's, and the names that a fix writes to the programs that must know them.
import { expect } from 'vitest';
import { redeclare } from '../../src/core/naming/declarations';
import { decode, REPLACEMENT } from '../../src/core/text/codec';
import { BEYOND_DIALECT } from '../../src/core/text/codec';
import { ENCODINGS, isMultiByte, isUnicode } from '../../src/core/text/encodings';
import { bytes } from '../bytes';
import { run } from '../sandbox';
import { testWith } from './installed';

const LEGACY = ENCODINGS.filter((encoding) => !isUnicode(encoding));
const IN_GLIBC = {
  shift_jis: 'CP932',
  'shift_jis/jis': 'SJIS',
  'euc-jp/jis': 'EUC-JP',
  'euc-kr': 'CP949',
  big5: 'CP950',
  'windows-874': 'CP874',
};
/** Where glibc stands alone. The WHATWG index has what we have. */
const OWN_WAYS_OF_GLIBC = {
  macintosh: ['c6', 'f0'],
  'mac-cyrillic': ['ff'],
  gb18030: 'a3a0 fe51 fe52 fe53 fe6c fe76 fe91'.split(' '),
  'big5-hkscs': 'a145 a14e a1c2 a1e3 a1f2 a1f3 a241 a242 a244 a246 a247'.split(' '),
};
/** glibc has neither cp720 nor Microsoft's EUC-JP. */
const COMPARED = [...LEGACY, 'shift_jis/jis', 'euc-jp/jis'].filter(
  (table) => !['cp720', 'euc-jp'].includes(table),
);

function codesOf(table) {
  const range = (first, last) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index);
  if (!isMultiByte(table)) return range(0x80, 0xff).map((byte) => Buffer.of(byte));
  return range(0x81, 0xfe).flatMap((lead) =>
    range(0x40, 0xfe).map((trail) => Buffer.of(lead, trail)),
  );
}

for (const table of COMPARED) {
  testWith('iconv', table, async () => {
    const isOneCharacter = (text) => [...text].length === 1 && text !== REPLACEMENT;
    const isInTable = (code) =>
      isOneCharacter(decode(code, table)) && !BEYOND_DIALECT[table]?.test(code.toString('hex'));
    const codes = codesOf(table).filter(isInTable);
    const input = bytes(...codes.flatMap((code) => [code, '  \n']));
    const { stdout } = await run('iconv', ['-c', '-f', IN_GLIBC[table] ?? table, '-t', 'UTF-8'], {
      input,
    });
    const theirs = stdout.split('\n').map((line) => line.replace(/ +$/, ''));
    expect(theirs).toHaveLength(codes.length + 1);
    const differing = codes.filter(
      (code, index) => theirs[index] > '\x7f' && theirs[index] !== decode(code, table),
    );
    expect(differing.map((code) => code.toString('hex'))).toEqual(OWN_WAYS_OF_GLIBC[table] ?? []);
  });
}

const NAME_CHECKS = [
  ['python3', 'python', '-c', 'import codecs, sys; [codecs.lookup(name) for name in sys.argv[1:]]'],
  ['ruby', 'ruby', '-e', 'ARGV.each { |name| Encoding.find(name) }'],
  ['perl', 'pod', '-e', 'use Encode; find_encoding($_) or die $_ for @ARGV'],
];

for (const [program, syntax, flag, script] of NAME_CHECKS) {
  testWith(program, 'knows every name that a fix writes', async () => {
    const splices = ['utf-8', ...LEGACY].flatMap(
      (encoding) => redeclare({ syntax, name: 'x' }, encoding) ?? [],
    );
    const names = splices.map((splice) => splice.bytes.toString());
    expect(await run(program, [flag, script, ...names], {})).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
}
