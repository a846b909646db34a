// Parses YAML and JSON as people write them, and names the cause where the meaning is not plain.
import { Failure, messageOf } from '../../core/failure';
import { REPLACEMENT } from '../../core/text/codec';

const LONGEST_LOOKED_AT = 500;

interface Mistake {
  line: RegExp;
  cause: string;
}

const UNQUOTED_GLOB = "a glob that starts with * or ! needs quotes in YAML, as in '*.c'";
/** The parser's own words for these speak of aliases, tags and mappings. */
const YAML_MISTAKES: Mistake[] = [
  { line: /^[^#'"]*(?:[-:] +|[[,] *)(?:\*[^\w]|\*$|!)/, cause: UNQUOTED_GLOB },
  { line: /^\s*\/\/|^[^#'"]*\s\/\/ /, cause: 'a comment starts with # in YAML, and not with //' },
  { line: /^ *\t\s*[^\s#]/, cause: 'YAML is indented with spaces, and not with tabs' },
  { line: /^[\s-]*[\w-]+\s*=/, cause: 'a setting is written "key: value", and not with =' },
  { line: /^[\s-]*[\w-]+:[^\s/\\]/, cause: 'the colon after a key needs a space after it' },
];
/** `*name` is an alias in YAML, and is a mistake only where it fails. */
const GLOB_LIKE_ALIAS = { line: /^[^#'"]*(?:[-:] +|[[,] *)\*/, cause: UNQUOTED_GLOB };

/** What comes with a config that was copied from a web page. Each may fail in any way. */
export const PASTING_MISTAKES: Mistake[] = [
  { line: /^\s*(?:```|~~~)/, cause: 'this line is a Markdown fence, and no setting. Delete it' },
  {
    line: /^[^#'"]*[\u00a0\u2007\u202f]/,
    cause: 'this line has a no-break space, which only looks like a space. Retype its spaces',
  },
];

export function mistakeIn(text: string, name: string, among: Mistake[]): Failure | undefined {
  for (const [index, whole] of text.split(/\r?\n/).entries()) {
    const mistake = among.find(({ line }) => line.test(whole.slice(0, LONGEST_LOOKED_AT)));
    if (mistake) return new Failure(`cannot load ${name}:${index + 1}: ${mistake.cause}`);
  }
  return undefined;
}

/** A brace, after any comments of the kinds that editors allow in JSON. */
const STARTS_LIKE_JSON = /^(?:\s|\/\/.*\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/;

export function startsLikeJson(text: string): boolean {
  return STARTS_LIKE_JSON.test(text);
}

/** `name` is the file's, for a message. Any file that is not JSON by name may hold either. */
export function parseConfigText(text: string, name: string, isJson: boolean): unknown {
  if (text.trim() === '') return {};
  if (!isJson && !startsLikeJson(text)) return parseYaml(text, name);

  const { parse, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
  const errors: import('jsonc-parser').ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error) return value;
  if (!isJson) return parseYaml(text, name);
  const line = text.slice(0, error.offset).split('\n').length;
  const cause = printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Failure(`cannot load ${name}:${line}: this is not JSON (${cause})`);
}

function parseYaml(text: string, name: string): unknown {
  const { loadYaml } =
    require('cosmiconfig/dist/loaders.js') as typeof import('cosmiconfig/dist/loaders.js');
  let value: unknown;
  try {
    // Legacy bytes in a comment can read as controls, which YAML refuses even there.
    value = loadYaml(name, text.replace(/[\x80-\x9f]/g, REPLACEMENT));
  } catch (error) {
    const ofAlias = messageOf(error).includes('alias') ? [GLOB_LIKE_ALIAS] : [];
    throw mistakeIn(text, name, [...ofAlias, ...YAML_MISTAKES]) ?? loadFailure(name, error);
  }
  // Some mistakes are sound YAML for one long string, or for a key that starts with a comment.
  const isMisread = typeof value === 'string' || Object.keys(value ?? {}).some(startsComment);
  const mistake = isMisread ? mistakeIn(text, name, YAML_MISTAKES) : undefined;
  if (mistake) throw mistake;
  return value;
}

function startsComment(key: string): boolean {
  return key.startsWith('//');
}

export function loadFailure(name: string, error: unknown): Failure {
  const message = messageOf(error).replace(/^YAML Error in .*\n/, '');
  const [firstLine] = message.split('\n', 1);
  return new Failure(`cannot load ${name}: ${firstLine}`);
}
