import type { Scope } from '../config/scope';
import { folderOf } from '../folders';
import { isAttributesFile, lazyAttributes } from '../git/attributes';
import { openIntents } from '../sources/intents';
import { openLoader } from '../sources/loader';
import { projectOf } from '../sources/project-files';
import { startTriage, type Triage } from './fast-path/triage';
import { isDoubtFounded, type Doubt } from './fast-path/without-git';
import type { RunOptions, ScopedSource } from './select';
import type { Visit } from './visit';

export interface Visitor {
  visit(visit: Visit): Promise<void>;
  /** If given, working files that surely pass are counted here, and are not visited. */
  countPassed?(count: number): void;
  /** Given where a visit may replace a working file. It waits until that has happened. */
  flush?: (() => Promise<void>) | undefined;
}

type DueFile = Pick<Visit, 'file' | 'scope'> & { doubt?: Doubt };

/** The fast path tells of its progress once in this many files. */
const FILES_A_STEP = 128;

/** Visits a source's files in order. A wrong config stops the run before the first visit. */
export async function eachFile(
  source: ScopedSource,
  options: RunOptions,
  visitor: Visitor,
): Promise<void> {
  const { files, repository, judges } = source;
  const { unsafe = false, onProgress } = options;
  const loader = openLoader(source, source.nameOf);
  const intents = openIntents(source);
  let triage: Triage | undefined;
  try {
    if (visitor.countPassed && judges === 'disk' && !source.stream) {
      triage = startTriage(source, await source.scopeOf(''));
    }
    const candidates = await dueFiles(source, triage, options);
    const paths = candidates.map(({ file }) => file.path);
    let attributesOf = lazyAttributes(repository, paths, source.pushed);
    const due: DueFile[] = [];
    for (const candidate of candidates) {
      const { file, doubt } = candidate;
      if (!doubt || (await isDoubtFounded(doubt, await attributesOf(file.path), loader))) {
        due.push(candidate);
      }
    }
    // Windows refuses to replace a file that one of our threads still has open.
    if (visitor.flush) await triage?.waitForThreads();
    const project = projectOf(
      source,
      source.nameOf,
      due.map(({ file }) => file.path),
    );
    let done = files.length - due.length;
    visitor.countPassed?.(done);

    async function visit({ file, scope }: DueFile): Promise<void> {
      const attributes = () => attributesOf(file.path);
      await visitor.visit({
        file,
        scope,
        loader,
        project,
        intents,
        attributes,
        unsafe,
        isChange: !source.isWholeIndex,
      });
      loader.release();
      done++;
      onProgress?.(done, files.length);
    }
    // Git reads no attributes from UTF-16, so a fix of their file can change what the others are.
    const isFirst = ({ file }: DueFile) => visitor.flush && isAttributesFile(file.path);
    const first = due.filter(isFirst);
    for (const one of first) await visit(one);
    if (first.length > 0) {
      await visitor.flush?.();
      attributesOf = lazyAttributes(repository, paths, source.pushed);
    }
    for (const one of due) {
      if (!isFirst(one)) await visit(one);
    }
  } finally {
    triage?.stop();
    loader.close();
    intents.close();
  }
}

/** The files that the fast path does not pass. */
async function dueFiles(
  source: ScopedSource,
  triage: Triage | undefined,
  { onProgress }: RunOptions,
): Promise<DueFile[]> {
  const { files } = source;
  // The configs are read while Git compares.
  const scopes = await scopesOfFiles(source);
  const withPrevious = await source.compareWithHead?.();
  const due: DueFile[] = [];
  scopes.forEach((scope, index) => {
    if (index % FILES_A_STEP === 0) onProgress?.(index - due.length, files.length);
    const file = files.at(index);
    if (!file) return;
    const changed = withPrevious?.(file);
    const passes = !changed && triage?.passes(index, file, scope);
    if (!passes) due.push({ file: changed ?? file, scope });
    else if (passes !== true) due.push({ file, scope, doubt: passes });
  });
  return due;
}

async function scopesOfFiles({ files, scopeOf }: ScopedSource): Promise<Scope[]> {
  const scopes: Scope[] = [];
  let lastFolder = '';
  let scope = await scopeOf(lastFolder);
  for (const { path } of files) {
    const folder = folderOf(path);
    if (folder !== lastFolder) scope = await scopeOf(folder);
    lastFolder = folder;
    scopes.push(scope);
  }
  return scopes;
}
