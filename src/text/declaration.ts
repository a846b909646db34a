import { headOf, type Text } from './blocks';
import { encodingNamed } from './encodings';

/** The kind of declaration that a file's type has. Any file may start with an XML declaration. */
export type Syntax = 'xml' | 'html' | 'python' | 'ruby' | 'css' | 'po';

export interface Declaration {
  syntax: Syntax;
  /** The name as written, and its place in the text. */
  name: string;
  start: number;
  end: number;
  /** What the file's readers take the name for, if we know it. */
  encoding: string | undefined;
}

const HEAD = 8192;
const CODING_COMMENT =
  /^(?:[ \t\f]*(?:#[^\n]*|\r)?\n)??[ \t\f]*#[^\n]{0,200}?coding[ \t]?[:=][ \t]*([\w.-]+)/d;
const PATTERNS: Record<Syntax, RegExp> = {
  xml: /^<\?xml\s[^>]{0,200}?\bencoding\s{0,9}=\s{0,9}["']([\w.:-]+)["']/d,
  html: /<meta\s(?:(?:[^<>]{0,200}?\s)?charset\s{0,9}=\s{0,9}["']?|[^<>]{0,200}?content\s{0,9}=\s{0,9}["']?[\w/+]{1,40};\s{0,9}charset\s{0,9}=\s{0,9})([\w.:-]+)/di,
  python: CODING_COMMENT,
  ruby: new RegExp(CODING_COMMENT, 'di'),
  css: /^@charset ["']([\w.:-]+)["']/d,
  po: /^"Content-Type:[^\n]{0,80}?charset=([\w.:-]+)/dim,
};

export function declarationsOf(text: Text, syntax: Syntax | undefined): Declaration[] {
  const bytes = headOf(text, HEAD);
  if (!syntax && bytes[0] !== 0x3c && bytes[0] !== 0xef) return [];
  const whole = bytes.toString('latin1', 0, HEAD);
  const head = whole.replace(/^(?:\xef\xbb\xbf)+/, '');
  const skipped = whole.length - head.length;
  return [...new Set<Syntax>(['xml', syntax ?? 'xml'])].flatMap((kind) => {
    const match = PATTERNS[kind].exec(kind === 'html' ? liveMarkup(head) : head);
    if (!match) return [];
    const [start, end] = match.indices![1]!;
    return [
      {
        syntax: kind,
        name: match[1]!,
        start: skipped + start,
        end: skipped + end,
        encoding: meaningOf(match[1]!, kind),
      },
    ];
  });
}

/** The head of a page with comments, scripts and the body blanked: a `<meta>` there is an example. */
function liveMarkup(head: string): string {
  return head.replace(
    /<!--[^]*?(?:-->|$)|<(script|textarea|pre|code)\b[^]*?(?:<\/\1|$)|<body\b[^]*/gi,
    (dead) => ' '.repeat(dead.length),
  );
}

function meaningOf(name: string, syntax: Syntax): string | undefined {
  const encoding = encodingNamed(name.replace(/-(?:unix|dos|mac)$/i, ''));
  if (syntax !== 'html' && syntax !== 'css') return encoding;
  // Browsers follow the WHATWG Encoding Standard, which gives these labels another meaning.
  if (encoding === 'iso-8859-1' || encoding === 'ascii') return 'windows-1252';
  if (encoding === 'iso-8859-9') return 'windows-1254';
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

/** The name to write for an encoding, in the letter case of the name that it replaces. */
export function declaredName(encoding: string, { name, syntax }: Declaration): string {
  const plain =
    syntax === 'xml'
      ? encoding.replace(/^(utf-\d\d)[lb]e$/, '$1').replace(/^ascii$/, 'us-ascii')
      : encoding;
  // Python's shift_jis and euc-kr lack the characters that Windows adds.
  const exact =
    syntax === 'python'
      ? ({ shift_jis: 'cp932', 'euc-kr': 'cp949', big5: 'cp950', 'windows-874': 'cp874' }[plain] ??
        plain)
      : plain;
  return /[a-z]/.test(name) ? exact : exact.toUpperCase();
}
