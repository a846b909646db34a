import { anyOf } from '../list';
import { headOf } from '../text/blocks';
import { BOM, startsWith } from '../text/bytes';
import { isOneChunk } from '../text/content';
import { encodingNamed, isWide, keyOf } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { Splice } from '../text/splice';
import { SYNTAXES, type Syntax } from '../filetypes/syntaxes';

/** A place where a file names its own encoding. */
export interface Declaration {
  syntax: Syntax;
  /** The name as written, and its offsets in the text. */
  name: string;
  start: number;
  end: number;
  /** What the file's reader takes the name for, if we know it. */
  encoding: string | undefined;
  /** The reader's table for that name, where it is not ours. */
  dialect: string | undefined;
}

/** A declaration counts only within this many bytes of the start. */
const HEAD_SIZE = 8192;
const XML_START = Buffer.from('<?xml');
const LEADING_BOMS = /^(?:\xef\xbb\xbf)+/;
/** Emacs adds the line ending to a name, as in "utf-8-unix". */
const EMACS_SUFFIX = /-(?:unix|dos|mac)$/i;

/** The WHATWG Encoding Standard gives these labels another meaning. */
const IN_BROWSERS: Record<string, string> = {
  ascii: 'windows-1252',
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  'utf-16le': 'utf-8',
  'utf-16be': 'utf-8',
};

/** Whether ASCII may hold a declaration that matters. A file of any type may start with XML's. */
export function mayDeclare(head: Buffer, syntax: Syntax | undefined): boolean {
  return syntax !== undefined || startsWith(head, XML_START) || startsWith(head, BOM);
}

const UNIVERSAL = (Object.keys(SYNTAXES) as Syntax[]).filter((one) => SYNTAXES[one].isUniversal);
const IN_ANY_ASCII = UNIVERSAL.filter((one) => !SYNTAXES[one].isForEditor);
/** Every line for an editor holds a match of this. */
const ANY_CLUE = new RegExp(anyOf(UNIVERSAL.flatMap((one) => SYNTAXES[one].clue ?? [])), 'i');
/** Emacs looks no further back from the end than 3,000 characters, and Vim at five lines. */
const TAIL_SIZE = 3072;

/** In the order of the text. Where two syntaxes find the same name, the language's own has it. */
export function declarationsOf(profile: Profile, syntax: Syntax | undefined): Declaration[] {
  const bytes = headOf(profile.text, HEAD_SIZE);
  const isPlainAscii = profile.ascii && profile.encoding === 'utf-8';
  const isWorthSearching = mayDeclare(bytes, syntax) || (!isPlainAscii && maySpeakToEditor(bytes));
  if (!isWorthSearching) return [];
  const whole = bytes.toString('latin1', 0, HEAD_SIZE);
  const head = whole.replace(LEADING_BOMS, '');
  const byStart = new Map<number, Declaration>();
  for (const one of [syntax ?? [], isPlainAscii ? IN_ANY_ASCII : UNIVERSAL].flat()) {
    const found =
      findDeclaration(head, whole.length - head.length, one, SYNTAXES[one].pattern) ??
      (isPlainAscii ? undefined : findLater(profile, bytes, one));
    if (found && !byStart.has(found.start)) byStart.set(found.start, found);
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

function maySpeakToEditor(bytes: Buffer): boolean {
  const head = bytes.toString('latin1', 0, HEAD_SIZE);
  const tail = bytes.toString('latin1', Math.max(0, bytes.length - TAIL_SIZE));
  return ANY_CLUE.test(head) || ANY_CLUE.test(tail);
}

function findLater({ content }: Profile, whole: Buffer, syntax: Syntax): Declaration | undefined {
  const { later, clue, isForEditor } = SYNTAXES[syntax];
  if (!later || !isOneChunk(content)) return undefined;
  const start = isForEditor ? Math.max(0, whole.length - TAIL_SIZE) : 0;
  const rest = whole.toString('latin1', start);
  if (clue && !clue.test(rest)) return undefined;
  return findDeclaration(rest, start, syntax, later);
}

function findDeclaration(
  head: string,
  offset: number,
  syntax: Syntax,
  pattern: RegExp,
): Declaration | undefined {
  const { ignores } = SYNTAXES[syntax];
  const live = ignores ? head.replace(ignores, (ignored) => ' '.repeat(ignored.length)) : head;
  const groups = pattern.exec(live)?.indices?.slice(1);
  const place = groups?.find((group) => group !== undefined);
  if (!place) return undefined;
  const [start, end] = place;
  const name = head.slice(start, end);
  const encoding = meaningOf(name, syntax);
  const dialect = SYNTAXES[syntax].dialects?.[keyOf(name)];
  return { syntax, name, start: offset + start, end: offset + end, encoding, dialect };
}

function meaningOf(name: string, syntax: Syntax): string | undefined {
  const encoding = encodingNamed(name.replace(EMACS_SUFFIX, ''));
  if (!encoding || !SYNTAXES[syntax].isBrowser) return encoding;
  return IN_BROWSERS[encoding] ?? encoding;
}

export function declaredEncodings(declarations: Declaration[]): string[] {
  return declarations.flatMap(({ encoding }) => encoding ?? []);
}

/** Whether the reader goes by the file's BOM, and passes over this declaration. */
export function isOverruled({ syntax }: Declaration, hasBom: boolean, actual: string): boolean {
  return SYNTAXES[syntax].isBrowser === true && (hasBom || isWide(actual));
}

/** Whether the file would be a syntax error with a BOM before this declaration. */
export function forbidsBom({ syntax, name }: Declaration): boolean {
  return SYNTAXES[syntax].namesAfterBom?.test(name) === false;
}

/**
 * Makes a declaration name another encoding, in the letter case that it had.
 * Nothing can, if its reader has no name for that encoding.
 */
export function redeclare(declaration: Declaration, encoding: string): Splice | undefined {
  const { syntax, name, start, end } = declaration;
  const { names = {}, namesAfterBom, isForEditor } = SYNTAXES[syntax];
  const spelled = encoding in names ? names[encoding] : encoding;
  if (!spelled || (namesAfterBom && isWide(encoding))) return undefined;
  const cased = isForEditor || /[a-z]/.test(name) ? spelled : spelled.toUpperCase();
  return { start, end, bytes: Buffer.from(cased) };
}

/** A declaration with its echo, if it has one, in the order of the text. */
export function withEcho(declaration: Declaration, { text }: Profile): Declaration[] {
  const { syntax, encoding } = declaration;
  const { echo } = SYNTAXES[syntax];
  const head = () => headOf(text, HEAD_SIZE).toString('latin1', 0, HEAD_SIZE);
  const found = echo && findDeclaration(head(), 0, syntax, echo);
  const both = found && found.encoding === encoding ? [declaration, found] : [declaration];
  return both.sort((a, b) => a.start - b.start);
}
