// Puts `install` into package.json, so that a teammate's `npm install` sets their clone up.
import { isUtf8 } from 'node:buffer';
import { dirname, join } from 'node:path';
import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import { NPM, type Installation } from '../../cli/installation';
import { exists, readIfPresent } from '../../repo/disk/lookup';
import { appendLines, updateFile } from '../../repo/disk/small-files';
import { isInside, shownPath } from '../../repo/paths';
import type { Notice } from '../../report/style';
import { dataOf, fieldOf } from './tool-configs';

const JSON_TREE = { disallowComments: true };
/** After `&` or a comment, a further command would not run as it should. */
const ENDS_OPEN = /[&|\\]$|(?:^|\s)#/;

/** A production install has no dev dependencies, and must succeed too. cmd reads this as well. */
function scriptFor(command: string): string {
  return `${command} || exit 0`;
}

/** `command` is `encoding-lint install` with its flags. `brings` is what a teammate gets by it. */
export function addPrepareScript(
  { project, listedIn }: Installation,
  root: string,
  cwd: string,
  command: string,
  brings: string,
): Notice | undefined {
  const folder = project && isInside(root, project) ? project : root;
  const file = listedIn && isInside(root, listedIn) ? listedIn : join(folder, 'package.json');
  const name = shownPath(cwd, file);
  const bytes = readIfPresent(file, name);
  if (!bytes) {
    return { text: `Each teammate gets ${brings} by running this once:`, code: [command] };
  }
  if (bytes.includes(command)) return undefined;

  // Yarn 2 and later never run `prepare`, and a `postinstall` would run for a package's users too.
  const isModernYarn = ['.yarnrc.yml', '.pnp.cjs'].some((mark) => exists(join(folder, mark)));
  const key = isModernYarn ? 'postinstall' : 'prepare';
  const isPrivate = fieldOf(dataOf(dirname(file), 'package.json'), 'private') === true;
  const mayEdit = isUtf8(bytes) && (isPrivate || !isModernYarn);
  const changed = mayEdit ? withScript(bytes.toString(), key, command) : undefined;
  if (changed === undefined) {
    const unless = isModernYarn ? ', if you do not publish it' : '';
    const text = `To give each teammate ${brings}, add this to the scripts of ${name}${unless}:`;
    return { text, code: [`"${key}": "${scriptFor(command)}"`] };
  }
  updateFile(file, name, bytes, Buffer.from(changed));
  return {
    text: `Added "${command}" to the ${key} script of ${name}, so that teammates get ${brings}.`,
  };
}

/** The text with only that script changed, or nothing where that cannot be done safely. */
function withScript(text: string, key: string, command: string): string | undefined {
  const errors: ParseError[] = [];
  // A space in the place of a BOM keeps the offsets.
  const manifest = parseTree(text.replace(/^\ufeff/, ' '), errors, JSON_TREE);
  if (errors.length > 0 || manifest?.type !== 'object') return undefined;
  const scripts = valueOf(manifest, 'scripts');
  const entry = `"${key}": "${scriptFor(command)}"`;
  if (!scripts) return withEntry(text, manifest, ['"scripts": {', `\t${entry}`, '}'], 1);
  if (scripts.type !== 'object') return undefined;
  const old = valueOf(scripts, key);
  if (!old) return withEntry(text, scripts, [entry], 2);
  const script = old.type === 'string' ? joinedScript(old.value as string, command) : undefined;
  if (script === undefined) return undefined;
  return text.slice(0, old.offset) + JSON.stringify(script) + text.slice(old.offset + old.length);
}

/** Of a repeated key, the last counts. */
function valueOf({ children = [] }: Node, key: string): Node | undefined {
  return children.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

function joinedScript(old: string, command: string): string | undefined {
  if (old.includes('encoding-lint install')) return old.replace('encoding-lint install', command);
  const before = old.replace(/[\s;]+$/, '');
  if (before === '') return scriptFor(command);
  return ENDS_OPEN.test(before) ? undefined : `${before} && (${scriptFor(command)})`;
}

/** Adds a last entry to an object that lies `depth` levels in. A tab in `lines` is one more. */
function withEntry(text: string, object: Node, lines: string[], depth: number): string {
  const last = object.children?.at(-1);
  const at = last ? last.offset + last.length : object.offset + 1;
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const ending = text.includes('\r\n') ? '\r\n' : '\n';
  const isInOneLine = !text.slice(object.offset, object.offset + object.length).includes('\n');
  const lead = isInOneLine ? ' ' : ending + unit.repeat(depth);
  const added = lines.map((line) => lead + line.replace('\t', isInOneLine ? '' : unit)).join('');
  return `${text.slice(0, at)}${last ? ',' : ''}${added}${text.slice(at)}`;
}

// npm 12 installs nothing from a Git URL unless the project allows it, not even in `npm ci`.

const SETTING = 'allow-git=root';
const SETS_IT = /^\s*allow-git\s*=/m;
/** `git+https://…`, `git@…`, `github:owner/name`, `owner/name` or `https://….git` */
const FROM_GIT =
  /"encoding-lint": ?"(?:git[+@:]|github:|gitlab:|bitbucket:|\w[\w.-]*\/|[^"]*\.git\b)/;

export function allowGitUrl(installation: Installation, cwd: string): Notice | undefined {
  const { project, listedIn, manager } = installation;
  const manifest = listedIn && readIfPresent(listedIn)?.toString();
  if (!project || manager !== NPM || !FROM_GIT.test(manifest ?? '')) return undefined;
  const file = join(project, '.npmrc');
  const name = shownPath(cwd, file);
  if (SETS_IT.test(readIfPresent(file, name)?.toString() ?? '')) return undefined;
  const why = "so that a teammate's npm 12 installs the package from Git";
  if (!appendLines(file, name, [SETTING])) {
    return { text: `Save ${name} as a UTF-8 file, and add this, ${why}:`, code: [SETTING] };
  }
  return { text: `Added "${SETTING}" to ${name}, ${why}.` };
}
