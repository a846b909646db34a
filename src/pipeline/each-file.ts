import { relative, resolve } from 'node:path';
import { scopesUnder, type Scope, type ScopeOf } from '../config/scopes';
import type { Settings } from '../config/settings';
import { folderOf, slashed } from '../disk/names';
import { lazyAttributes } from '../git/attributes';
import { readerOf } from '../sources/reader';
import type { Selection, Source, SourceFile } from '../sources/source';
import { openSources } from '../sources/sources';
import type { Job } from './judge';
import { startTriage } from './triage';

export interface Context {
  /** A real path: reports name files from here. */
  cwd: string;
  config?: string | false | undefined;
  flags: Settings;
  unsafe?: boolean | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Visitor {
  visit(job: Job): Promise<void>;
  /** If given, working files that surely pass are counted here and not visited. */
  passed?(count: number): void;
}

/** A file's name in a report. */
export function shownPath(cwd: string, ...parts: string[]): string {
  return slashed(relative(cwd, resolve(...parts)));
}

/** A source, with the settings of its folders. */
export interface Selected extends Source {
  scopeOf: ScopeOf;
}

/** Lists the selected files, and reads the root's config while Git is at it. */
export async function select({ cwd, config, flags }: Context, selection: Selection): Promise<Selected[]> {
  const byRoot = new Map<string, Promise<ScopeOf>>();
  const under = (root: string) => byRoot.get(root) ?? byRoot.set(root, scopesUnder(root, { config: config && resolve(cwd, config), flags, nameOf: (file) => shownPath(cwd, file) })).get(root)!;
  const sources = await openSources(cwd, selection, (root) => void under(root).catch(() => {}));
  return sources.map((source) => ({ ...source, scopeOf: async (folder) => (await under(source.root))(folder) }));
}

/** Visits a source's files in order. Every config is read first, so that a wrong one stops the run before any change. */
export async function eachFile(source: Selected, context: Context, { visit, passed }: Visitor): Promise<void> {
  const { files, repository } = source;
  const { unsafe = false, onProgress } = context;
  const reader = readerOf(source);
  const triage = passed && source.judges === 'disk' ? startTriage(source) : undefined;
  try {
    const scopes = await scopesOf(files, source.scopeOf);
    const passes = triage?.finish(scopes, (done) => onProgress?.(done, files.length));
    const isUntouched = (await source.compare?.()) ?? (() => true);
    const open: { file: SourceFile; scope: Scope }[] = [];
    files.forEach((file, index) => {
      if (!passes?.(index) || !isUntouched(file)) open.push({ file, scope: scopes[index]! });
    });
    let done = files.length - open.length;
    passed?.(done);

    const attributesFor = lazyAttributes(repository, open.map(({ file }) => file.path));
    for (const { file, scope } of open) {
      await visit({ file, scope, reader, unsafe, attributes: () => attributesFor(file.path) });
      reader.spool.release();
      onProgress?.(++done, files.length);
    }
  } finally {
    triage?.stop();
    reader.close();
  }
}

async function scopesOf(files: SourceFile[], scopeOf: ScopeOf): Promise<Scope[]> {
  const scopes: Scope[] = [];
  let [folder, scope] = ['', await scopeOf('')];
  for (const { path } of files) {
    const own = folderOf(path);
    if (own !== folder) scope = await scopeOf((folder = own));
    scopes.push(scope);
  }
  return scopes;
}
