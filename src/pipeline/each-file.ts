import { relative, resolve } from 'node:path';
import { scopesUnder, type Scope, type ScopeOf } from '../config/scopes';
import type { Settings } from '../config/settings';
import { folderOf, slashed } from '../disk/names';
import { lazyAttributes } from '../git/attributes';
import { readerOf } from '../sources/reader';
import type { Selection, Source } from '../sources/source';
import { openSources } from '../sources/sources';
import type { Job } from './judge';
import { startTriage, type Triage } from './triage';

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
export async function select(
  { cwd, config, flags }: Context,
  selection: Selection,
): Promise<Selected[]> {
  const byRoot = new Map<string, Promise<ScopeOf>>();
  const under = (root: string) =>
    byRoot.get(root) ??
    byRoot
      .set(
        root,
        scopesUnder(root, {
          config: config && resolve(cwd, config),
          flags,
          nameOf: (file) => shownPath(cwd, file),
        }),
      )
      .get(root)!;
  const sources = await openSources(cwd, selection, (root) => void under(root).catch(() => {}));
  return sources.map((source) => ({
    ...source,
    scopeOf: async (folder) => (await under(source.root))(folder),
  }));
}

/** Visits a source's files in order. Every config is read first, so that a wrong one stops the run before any change. */
export async function eachFile(
  source: Selected,
  context: Context,
  { visit, passed }: Visitor,
): Promise<void> {
  const { files, repository } = source;
  const { unsafe = false, onProgress } = context;
  const reader = readerOf(source);
  const triage = passed && source.judges === 'disk' ? startTriage(source) : undefined;
  try {
    const open = await openFiles(source, triage, onProgress);
    let done = files.length - open.length;
    passed?.(done);

    const attributesFor = lazyAttributes(
      repository,
      open.map(({ file }) => file.path),
    );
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

const FILES_A_STEP = 128;

/** The files that need the full check, with their settings. */
async function openFiles(
  { files, scopeOf, compare }: Selected,
  triage: Triage | undefined,
  onProgress: Context['onProgress'],
): Promise<Pick<Job, 'file' | 'scope'>[]> {
  // The configs are read while Git compares.
  const scopes = await scopesOf(files, scopeOf);
  const ifChanged = await compare?.();
  const open: Pick<Job, 'file' | 'scope'>[] = [];
  scopes.forEach((scope, index) => {
    if (index % FILES_A_STEP === 0) onProgress?.(index - open.length, files.length);
    const file = files.at(index)!;
    const changed = ifChanged?.(file);
    if (changed || !triage?.passes(index, file, scope)) open.push({ file: changed ?? file, scope });
  });
  return open;
}

async function scopesOf(files: Source['files'], scopeOf: ScopeOf): Promise<Scope[]> {
  const scopes: Scope[] = [];
  let [folder, scope] = ['', await scopeOf('')];
  for (let index = 0; index < files.length; index++) {
    const own = folderOf(files.at(index)!.path);
    if (own !== folder) scope = await scopeOf((folder = own));
    scopes.push(scope);
  }
  return scopes;
}
