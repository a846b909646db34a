// What a reader can need of a file's bytes. Each row of the table of file types names one of these.
import type { DataEndings, Newline } from '../text/endings';
import type { WakesFor } from '../text/traits';

export interface Needs {
  /** The traits with which a plain file can fail these needs. Left out, any such file can. */
  wakesFor?: WakesFor;
  /** The encodings that it reads, besides or instead of the accepted ones. */
  takes?: 'any' | 'legacy' | 'utf-16' | 'only-utf-8';
  /** To it, any other encoding is other text. */
  sameEncoding?: true;
  /** Its documentation says that it reads UTF-8 as the same characters. That makes a fix safe. */
  readsUtf8?: 'always' | 'after-bom';
  bom?: 'forbidden' | 'not-forbidden' | 'optional' | 'required';
  /** It reads a file with no BOM in a legacy code page. */
  knowsUtf8ByBom?: boolean;
  /** It has a use for a BOM, so adding one to text beyond ASCII is never an accident. */
  mayGainBom?: boolean;
  /** It reads `\u00e9` as é. */
  hasEscapes?: true;
  /** The one line ending that it reads, and the one that it reads best. */
  newline?: Newline;
  prefers?: Newline;
  /** It misreads CRLF, which the rule `newline` passes all the same. */
  wantsLfAttribute?: true;
  dataEndings?: DataEndings;
  /** The odd bytes may be the point of the file. */
  exactBytes?: true;
  /** What is checked, if not all. */
  checks?: 'nothing' | 'only-encoding';
}

/** For needs that only let more pass, or that only matter to a fix. */
const ONLY_ALLOWS = { wakesFor: [] } as const;

const ANSI_UNLESS_BOM = {
  ...ONLY_ALLOWS,
  bom: 'not-forbidden',
  knowsUtf8ByBom: true,
  mayGainBom: true,
} as const;

/** `effect` says the same in the words of the manual. */
export const NEEDS = {
  'utf-8': {
    effect: 'Converting it to UTF-8 is safe, and so is removing its BOM.',
    ...ONLY_ALLOWS,
    readsUtf8: 'always',
  },
  escapes: {
    effect: 'An escape such as `\\u00e9` is checked as the character that it stands for.',
    ...ONLY_ALLOWS,
    hasEscapes: true,
  },
  'ansi-unless-bom': {
    effect: 'A BOM is not forbidden. A conversion to UTF-8 adds one if the text is not ASCII.',
    ...ANSI_UNLESS_BOM,
    readsUtf8: 'after-bom',
  },
  'one-reader-needs-bom': {
    effect: 'A BOM is not forbidden. A conversion to UTF-8 adds one, but does not prove it safe.',
    ...ANSI_UNLESS_BOM,
  },
  'always-bom': {
    effect: 'A BOM is required.',
    bom: 'required',
    readsUtf8: 'after-bom',
  },
  'gains-no-bom': {
    effect: 'No BOM is added, so a conversion is unsafe.',
    ...ONLY_ALLOWS,
    bom: 'optional',
    knowsUtf8ByBom: false,
    mayGainBom: false,
    sameEncoding: true,
  },
  'as-bytes': {
    effect: 'It passes, though it is not valid UTF-8 until it is unfolded.',
    ...ONLY_ALLOWS,
    takes: 'legacy',
  },
  'may-have-bom': {
    effect: 'A BOM is not forbidden.',
    ...ONLY_ALLOWS,
    bom: 'not-forbidden',
  },
  'quoted-lines': {
    effect: 'A BOM is not forbidden, and line endings inside quotes are left alone.',
    ...ONLY_ALLOWS,
    bom: 'not-forbidden',
    mayGainBom: true,
    dataEndings: 'quoted',
  },
  'any-encoding': {
    effect: 'Any encoding passes, with or without a BOM.',
    ...ONLY_ALLOWS,
    takes: 'any',
    bom: 'optional',
  },
  'code-page': {
    effect: 'Legacy code pages pass.',
    ...ONLY_ALLOWS,
    takes: 'legacy',
  },
  'code-page-and-crlf': {
    effect: 'Legacy code pages and CRLF pass. A BOM is forbidden, and mixed endings become CRLF.',
    ...ONLY_ALLOWS,
    takes: 'legacy',
    bom: 'forbidden',
    prefers: 'crlf',
  },
  'utf-16': {
    effect: 'UTF-16 passes.',
    ...ONLY_ALLOWS,
    takes: 'utf-16',
  },
  crlf: {
    effect: 'CRLF passes, and mixed endings become CRLF.',
    ...ONLY_ALLOWS,
    prefers: 'crlf',
  },
  'only-crlf': {
    effect: 'Lines must end in CRLF, where Git does not convert them.',
    newline: 'crlf',
    wakesFor: ['lf'],
  },
  'same-encoding': {
    effect: 'A conversion is unsafe.',
    ...ONLY_ALLOWS,
    sameEncoding: true,
  },
  'only-utf-8': {
    effect: 'It is converted to UTF-8. Nothing else is checked or changed, not even a line ending.',
    takes: 'only-utf-8',
    bom: 'forbidden',
    checks: 'only-encoding',
  },
  'no-check': {
    effect: 'It is skipped.',
    checks: 'nothing',
  },
  'exact-bytes': {
    effect: 'Findings are warnings, and every fix is unsafe.',
    ...ONLY_ALLOWS,
    exactBytes: true,
  },
  'bare-lf': {
    effect: 'Lines must end in LF, and a BOM is forbidden.',
    bom: 'forbidden',
    newline: 'lf',
    wakesFor: ['crlf', 'checked-out-with-crlf'],
  },
  'reads-lf': {
    effect: '`init` gives it `eol=lf` where it needs that.',
    ...ONLY_ALLOWS,
    wantsLfAttribute: true,
  },
  'icon-line': {
    effect: 'The CRs of an `Icon` line are left alone.',
    ...ONLY_ALLOWS,
    dataEndings: 'icon',
  },
} satisfies Record<string, Needs & { effect: string }>;
