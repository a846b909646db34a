// Reads which encoding an editor opens which files in.
import { C_EXTENSIONS, PASCAL_EXTENSIONS, POWERSHELL_EXTENSIONS } from '../readers/extensions';
import { encodingNamed } from '../text/encodings';
import type { NamedEncoding } from './named-encoding';

/** The languages of VS Code whose id is not their only extension. */
const EXTENSIONS_OF_LANGUAGE = new Map([
  ['c', ['c', 'h']],
  ['cpp', C_EXTENSIONS.filter((extension) => extension !== 'c')],
  ['csharp', ['cs']],
  ['html', ['htm', 'html']],
  ['javascript', ['js']],
  ['latex', ['tex']],
  ['markdown', ['md']],
  ['objectpascal', PASCAL_EXTENSIONS],
  ['pascal', PASCAL_EXTENSIONS],
  ['perl', ['pl', 'pm']],
  ['plaintext', ['txt']],
  ['powershell', POWERSHELL_EXTENSIONS],
  ['python', ['py']],
  ['ruby', ['rb']],
  ['shellscript', ['sh']],
  ['typescript', ['ts']],
  ['verilog', ['v', 'vh']],
]);
/** `encoding/<project>=GBK`, `encoding/src=GBK` or `encoding//src/A.java=GBK` */
const ECLIPSE_LINE = /^encoding\/\/?(.+)=([\w-]+)\s*$/gm;
/** `<file url="file://$PROJECT_DIR$/src" charset="GBK" />`, or the same with `url="PROJECT"` */
const INTELLIJ_ENTRY =
  /<file\s+url="(?:PROJECT|file:\/\/\$PROJECT_DIR\$\/?([^"]*))"\s+charset="([\w-]+)"/g;

/** The setting stands at the top, or in a block such as `"[c][cpp]": { … }`. */
export function settingsOfVsCode(text: string): NamedEncoding[] {
  const { visit } = require('jsonc-parser') as typeof import('jsonc-parser');
  const settings: NamedEncoding[] = [];
  visit(text, {
    onLiteralValue(value, start, _length, _line, _column, keysOf) {
      const [key, block = ''] = keysOf().reverse();
      const encoding = key === 'files.encoding' && encodingNamed(String(value));
      if (!encoding) return;
      const at = start + '"'.length;
      const languages = String(block).match(/(?<=\[)[\w-]+(?=\])/g);
      const extensions = languages?.flatMap((id) => EXTENSIONS_OF_LANGUAGE.get(id) ?? id);
      settings.push(extensions ? { at, encoding, extensions } : { at, encoding });
    },
  });
  return settings;
}

export function* settingsOfEclipse(text: string): Generator<NamedEncoding> {
  for (const { 0: line, 1: key = '', 2: name = '', index } of text.matchAll(ECLIPSE_LINE)) {
    const at = index + line.lastIndexOf(name);
    const encoding = encodingNamed(name);
    if (encoding) yield { at, encoding, within: key === '<project>' ? '' : unescapeKey(key) };
  }
}

/** A key of a Java properties file has a backslash before a space, and `\u00e9` for é. */
function unescapeKey(key: string): string {
  return key.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : char,
  );
}

export function* settingsOfIntelliJ(text: string): Generator<NamedEncoding> {
  for (const { 0: entry, 1: within = '', 2: name = '', index } of text.matchAll(INTELLIJ_ENTRY)) {
    const at = index + entry.lastIndexOf(name);
    const encoding = encodingNamed(name);
    if (encoding) yield { at, encoding, within };
  }
}
