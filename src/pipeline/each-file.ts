import { relative, resolve, sep } from 'node:path';
import { scopesUnder } from '../config/scopes';
import type { Settings } from '../config/settings';
import { folderOf } from '../disk/names';
import { readerOf } from '../sources/reader';
import type { Source } from '../sources/source';
import type { Job } from './judge';

export interface Context {
  /** A real path: reports name files from here. */
  cwd: string;
  config?: string | false | undefined;
  flags: Settings;
  unsafe?: boolean | undefined;
}

const NO_ATTRIBUTES = Object.freeze({});

/** A file's name in a report. */
export function shownPath(cwd: string, ...parts: string[]): string {
  return relative(cwd, resolve(...parts)).split(sep).join('/');
}

/** Visits a source's files in order. Every config is read first, so that a wrong one stops the run before any change. */
export async function eachFile(source: Source, { cwd, config, flags, unsafe = false }: Context, visit: (job: Job) => Promise<void>): Promise<void> {
  const reader = readerOf(source);
  try {
    const scopeOf = await scopesUnder(source.root, { config: config && resolve(cwd, config), flags, nameOf: (file) => shownPath(cwd, file) });
    const scopes = [];
    await scopeOf('');
    for (const { path } of source.files) {
      const scope = scopeOf(folderOf(path));
      scopes.push(scope instanceof Promise ? await scope : scope);
    }
    for (const [index, file] of source.files.entries()) {
      await visit({ file, attributes: source.attributes.get(file.path) ?? NO_ATTRIBUTES, scope: scopes[index]!, reader, unsafe });
      reader.spool.release();
    }
  } finally {
    reader.close();
  }
}
