import { dirname, join, parse, relative, resolve } from 'node:path';
import { openJournal } from '../../repo/disk/journal';
import { isFile, isFolder, realPath, statsOf } from '../../repo/disk/lookup';
import type { OnLateFailure } from '../../repo/disk/replacement-queue';
import { writeCopy } from '../../repo/disk/small-files';
import { stateFolder } from '../../repo/disk/undo-folders';
import { workingTree } from '../../repo/disk/working-tree';
import { Failure, FileFailure } from '../../core/failure';
import { foldersUpFrom, isInside, shownPath, slashed } from '../../repo/paths';
import { remember } from '../../core/remember';
import { openWriter, type Writer, type WritingRun } from '../../repo/run/writer';
import type { Content } from '../../core/text/content';
import type { ConvertOptions, PlannedFile, SourcePlan } from './plan-files';

// Where `--output` puts the copy of each file.

/** The absolute path of each copy. It refuses to overwrite a file, before any is written. */
export function placeCopies(
  plans: SourcePlan[],
  output: string,
  { cwd, selection, force }: ConvertOptions,
): Map<PlannedFile, string> {
  const named = selection.by === 'paths' ? selection.paths.map((path) => resolve(cwd, path)) : [];
  const files = plans.flatMap(({ source, files: own }) =>
    own.map((file) => ({ file, absolute: join(source.root, file.path) })),
  );
  const place = resolve(cwd, output);
  const [only] = named.length === 1 ? named : [];
  const isToFile = only && isFile(only) && !isFolder(place) && !/[\\/]$/.test(output);
  if (!isToFile && isFile(place)) {
    throw new Failure(`--output: ${output} is a file, and several files need a folder`);
  }

  const base =
    only && isFolder(only) ? realPath(only) : sharedFolder(files.map(({ absolute }) => absolute));
  const copies = new Map<PlannedFile, string>();
  for (const { file, absolute } of files) {
    const copy = isToFile ? place : join(place, relative(base, absolute));
    const name = shownPath(cwd, copy);
    const found = statsOf(copy, name);
    if (found && !found.isFile()) throw new Failure(`--output: ${name} exists, and is no file`);
    if (found && !force) {
      throw new Failure(`--output: ${name} exists. Add --force to overwrite it.`);
    }
    copies.set(file, copy);
  }
  return copies;
}

function sharedFolder([first = '', ...rest]: string[]): string {
  const above = foldersUpFrom(dirname(first));
  return above.find((folder) => rest.every((file) => isInside(folder, file))) ?? '';
}

/** Writes copies. A file that one replaces keeps its rights, and goes into the undo record. */
export function openCopier(run: WritingRun, failed: OnLateFailure) {
  const journal = openJournal(stateFolder());
  const writers = new Map<string, Writer>();
  return {
    async write(copy: string, content: Content, original: string): Promise<void> {
      const name = shownPath(run.cwd, copy);
      if (!statsOf(copy, name)) return writeCopy(copy, name, content, original, journal);
      const file = realPath(copy);
      const { root } = parse(file);
      const replaced = workingTree(root, () => name).read(slashed(relative(root, file)));
      if (!replaced) throw new FileFailure(`${name} is no file`);
      const writer = remember(writers, root, () =>
        openWriter({ root, judges: 'disk', files: [] }, run, failed),
      );
      await writer.replaceWorkingFile(replaced, content);
    },
    async finish(): Promise<void> {
      for (const writer of writers.values()) await writer.finish();
    },
    close(): void {
      for (const writer of writers.values()) writer.close();
      journal.close();
    },
  };
}
