// A run notes what it is about to leave half done, so that the next can tidy up after a kill.
import {
  appendFileSync,
  closeSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { Failure } from '../../core/failure';
import { forFs } from '../paths';
import { areSame } from '../../core/text/bytes';
import { chunks } from '../../core/text/content';
import { attempt, failureOf, withRetries } from './attempt';
import { ONLY_FOR_OWNER, withContentOf, writeAll } from './file-content';
import { isRunning, remove, sweep, temporaryName } from './leftovers';
import { namesIn, readIfPresent } from './lookup';
import { ownFolder } from './undo-folders';

/** Each note is written before the step that it speaks of. */
export interface Journal {
  /** The path for a new temporary file in a folder. */
  temporaryIn(folder: string): string;
  /** Writes a finished copy over a file. If that fails half way, the next run does the rest. */
  overwrite(file: string, copy: string): void;
  close(): void;
}

type Note = { folder: string } | { file: string; copy: string };

const PID_IN_NAME = /^\.encoding-lint-(\d+)-/;

function journalFolder(home: string): string {
  return join(ownFolder(home), 'running');
}

export function openJournal(home: string): Journal {
  const journal = join(journalFolder(home), temporaryName());
  const folders = new Set<string>();
  let isOverwriting = false;

  function write(note: Note): void {
    mkdirSync(journalFolder(home), { recursive: true });
    const options = { mode: ONLY_FOR_OWNER, flush: 'file' in note };
    // A note that was cut short must not take the next one with it.
    appendFileSync(journal, `\n${JSON.stringify(note)}`, options);
  }

  return {
    temporaryIn(folder) {
      try {
        if (!folders.has(folder)) write({ folder });
      } catch {
        // A user with no folder for it can still make a copy.
      }
      folders.add(folder);
      return join(folder, temporaryName());
    },
    overwrite(file, copy) {
      write({ file, copy });
      const fd = withRetries(() => openSync(forFs(file), 'r+'));
      isOverwriting = true;
      try {
        fill(fd, copy);
      } catch (error) {
        const cure = `The next run finishes it, from ${basename(copy)}.`;
        throw new Failure(`${failureOf(`write ${file}`, error).message}. ${cure}`);
      }
      isOverwriting = false;
    },
    close() {
      if (folders.size > 0 && !isOverwriting) remove(journal);
    },
  };
}

/**
 * From its first step on, the file holds a start of the copy. That shows the job to be unfinished.
 */
function fill(fd: number, copy: string): void {
  try {
    withContentOf(copy, (content) => {
      ftruncateSync(fd);
      for (const chunk of chunks(content)) writeAll(fd, chunk);
    });
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** Finishes the files that killed runs were writing over, and removes their temporary files. */
export function tidyUp(home: string): void {
  for (const name of namesIn(journalFolder(home))) {
    if (isRunning(Number(PID_IN_NAME.exec(name)?.[1]))) continue;
    const journal = join(journalFolder(home), name);
    attempt('finish an interrupted run', () => {
      for (const note of notesIn(journal).reverse()) {
        if ('folder' in note) sweep(note.folder);
        else if (isStartOf(note.file, note.copy)) fill(openSync(forFs(note.file), 'r+'), note.copy);
      }
      remove(journal);
    });
  }
}

function notesIn(journal: string): Note[] {
  const lines = readIfPresent(journal)?.toString().split('\n') ?? [];
  return lines.flatMap((line) => {
    try {
      return JSON.parse(line) as Note;
    } catch {
      // It was cut short, before its step was taken.
      return [];
    }
  });
}

/** A file that someone has edited since is theirs. */
function isStartOf(file: string, copy: string): boolean {
  const isRegularFile = (path: string) =>
    lstatSync(forFs(path), { throwIfNoEntry: false })?.isFile();
  if (!isRegularFile(file) || !isRegularFile(copy)) return false;
  return withContentOf(file, (start) =>
    withContentOf(copy, (whole) => areSame(chunks(start), chunks(whole, 0, start.size))),
  );
}
