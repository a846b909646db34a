// Looks at every tracked file once, for `init`.
import type { Outcome } from '../../core/engine/judge';
import { hasHeredoc } from '../../core/filetypes/misreadings';
import { needOf } from '../../core/filetypes/reader';
import { isTestData } from '../../core/filetypes/test-data';
import { isLegacy } from '../../core/naming/mentions';
import type { Pin } from '../../core/naming/pins';
import { bomInForce } from '../../core/policy/bom';
import type { FormPart, Input } from '../../core/policy/facts';
import { usualNameOf } from '../../core/policy/old-files';
import { noProject, type Project } from '../../core/policy/project';
import { isBareUtf8 } from '../../core/text/profile';
import { isVerbatim } from '../../repo/git/conversions';
import { inspect } from '../inspect/inspect';

/** A file that is not ASCII. Only those say anything about a repository's customs. */
export interface TellingFile {
  path: string;
  /** Our name for it, or `mixed` or `unknown`. */
  encoding: string;
  /** The setting that it needs to pass as a new file, where only the defaults refuse it. */
  wish: Wish | undefined;
  /** The pins of build files on it. */
  pins: Pin[];
}

export type Wish = { key: 'encoding'; value: string } | { key: 'bom'; value: 'allow' };

export interface Census {
  textFiles: number;
  telling: TellingFile[];
  /** The files that need LF, and whose line endings no attribute settles. */
  scripts: string[];
  /** The files whose type forbids a BOM, but for scripts, which none can start with. */
  underBomBan: { path: string; bom: boolean }[];
  project: Project;
}

export async function takeCensus(root: string): Promise<Census> {
  const census: Census = {
    textFiles: 0,
    telling: [],
    scripts: [],
    underBomBan: [],
    project: noProject(),
  };
  const options = { cwd: root, flags: {}, selection: { by: 'all' } } as const;
  await inspect(options, ({ path, encoding }, outcome, attributes) => {
    const { profile, project } = outcome.input;
    census.textFiles++;
    census.project = project;
    if (needsLf(outcome.input) && !attributes.eol && !isVerbatim(attributes)) {
      census.scripts.push(path);
    }
    const { value, by } = bomInForce(outcome.input);
    const isScript = needOf(outcome.input.reader, 'newline')?.value === 'lf';
    if (value === 'forbid' && by === 'reader' && !isScript) {
      census.underBomBan.push({ path, bom: profile.encoding === 'utf-8' && profile.bom });
    }
    if ((profile.ascii && isBareUtf8(profile)) || isTestData(path)) return;
    const pins = profile.decoded
      ? []
      : project.pinsOn(path).filter((pin) => pin.kind.isOfBuild && isLegacy(pin.encoding));
    census.telling.push({ path, encoding, wish: wishOf(encoding, outcome), pins });
  });
  return census;
}

function needsLf({ reader, profile }: Input): boolean {
  const type = needOf(reader, 'wantsLfAttribute')?.type;
  if (!type) return reader.isShell;
  return type.misreads !== 'crlf-in-heredoc' || hasHeredoc(profile);
}

function wishOf(encoding: string, { input, subject }: Outcome): Wish | undefined {
  const fails = (part: FormPart) =>
    subject[part].verdict !== 'passes' && subject[part].by === 'default';
  if (encoding !== 'mixed' && fails('encoding') && encoding !== 'unknown') {
    return { key: 'encoding', value: usualNameOf(encoding) };
  }
  return fails('bom') && input.profile.bom ? { key: 'bom', value: 'allow' } : undefined;
}
