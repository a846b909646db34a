// Writes go straight to the descriptors: process.stdout loads a stream stack that a hook has no time for.
import { fstatSync, writeSync } from 'node:fs';
import { codeOf, Failure, messageOf } from '../failure';
import { escaped } from '../report/escape';
import { styleOf, type Style } from '../report/style';

/** A Windows console takes text, not UTF-8 bytes, so a terminal needs the stream after all. */
function terminalAt(fd: 1 | 2): NodeJS.WriteStream | undefined {
  const stream = fstatSync(fd).isCharacterDevice()
    ? fd === 1
      ? process.stdout
      : process.stderr
    : undefined;
  return stream?.isTTY ? stream : undefined;
}

function write(fd: 1 | 2, text: string): void {
  const terminal = terminalAt(fd);
  if (terminal) return void terminal.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      if (codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF' || fd === 2) return;
      if (codeOf(error) !== 'EAGAIN')
        throw new Failure(`cannot write the report: ${messageOf(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const print = (text: string): void => write(1, text);
export const warn = (message: string): void => write(2, `encoding-lint: ${escaped(message)}\n`);

/** Left to itself, Node first waits for its compiler threads. Only a Windows console can still have text to write. */
export function exit(status: number): void {
  process.exitCode = status;
  if (process.platform !== 'win32' || !(terminalAt(1) ?? terminalAt(2))) process.exit();
}

export function outputStyle(color: boolean | undefined): Style {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const terminal = terminalAt(1);
  const byEnvironment = NO_COLOR
    ? false
    : FORCE_COLOR
      ? !['0', 'false'].includes(FORCE_COLOR)
      : terminal !== undefined && TERM !== 'dumb';
  return styleOf(color ?? byEnvironment, terminal?.columns || undefined);
}

const PROGRESS_AFTER = 700;
const PROGRESS_EVERY = 100;

/** A counter on standard error, once a run has taken a while, and only on a terminal. */
export function progress(): { update(done: number, total: number): void; clear(): void } {
  let due = Date.now() + PROGRESS_AFTER;
  let terminal: NodeJS.WriteStream | undefined;
  return {
    update(done, total) {
      if (Date.now() < due) return;
      terminal ??= process.env.TERM === 'dumb' ? undefined : terminalAt(2);
      due = terminal ? Date.now() + PROGRESS_EVERY : Infinity;
      terminal?.write(`\r${done} of ${total} files\x1b[K`);
    },
    clear: () => void terminal?.write('\r\x1b[K'),
  };
}
