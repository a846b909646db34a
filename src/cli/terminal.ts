// Writes go straight to the descriptors: a hook has no time to load the code of process.stdout.
// eslint-disable-next-line no-restricted-imports -- These are our own streams, and no files.
import { fstatSync, writeSync } from 'node:fs';
import { sleep } from '../repo/disk/attempt';
import { codeOf, Failure, messageOf } from '../core/failure';
import { escapeText } from '../report/escape';
import { joinLines, makeStyle, type Style } from '../report/style';
import { chunks, type Content } from '../core/text/content';

const STDOUT = 1;
const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

const NOBODY_READS = ['EPIPE', 'EOF'];
/** In milliseconds. */
const WAIT_FOR_FULL_PIPE = 2;
const PROGRESS_AFTER = 700;
const PROGRESS_EVERY = 100;
const CLEAR_REST_OF_LINE = '\x1b[K';

/** A Windows console takes text, not UTF-8 bytes, so a terminal needs the stream after all. */
function terminalAt(fd: Descriptor): NodeJS.WriteStream | undefined {
  try {
    if (!fstatSync(fd).isCharacterDevice()) return undefined;
    const stream = fd === STDOUT ? process.stdout : process.stderr;
    return stream.isTTY ? stream : undefined;
  } catch {
    // Some handles that Windows programs pass on can be written to, but cannot be examined.
    return undefined;
  }
}

function write(fd: Descriptor, text: string): void {
  const terminal = terminalAt(fd);
  if (terminal) terminal.write(text);
  else writeBytes(fd, Buffer.from(text));
}

function writeBytes(fd: Descriptor, bytes: Buffer): void {
  let written = 0;
  while (written < bytes.length) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EAGAIN') sleep(WAIT_FOR_FULL_PIPE);
      else if (NOBODY_READS.includes(code) || fd === STDERR) return;
      else throw new Failure(`cannot write the report: ${messageOf(error)}`);
    }
  }
}

export function print(text: string): void {
  write(STDOUT, text);
}

export function printBytes(content: Content): void {
  for (const chunk of chunks(content)) writeBytes(STDOUT, chunk);
}

export function printToStderr(text: string): void {
  write(STDERR, text);
}

export function warn(message: string): void {
  write(STDERR, joinLines([`encoding-lint: ${escapeText(message)}`]));
}

/** Left to itself, Node would first wait for its compiler threads. */
export function exit(status: number): void {
  process.exitCode = status;
  const mayStillWrite = process.platform === 'win32' && (terminalAt(STDOUT) ?? terminalAt(STDERR));
  if (!mayStillWrite) process.exit();
}

/** `color` is what the flags say, if anything. */
export function outputStyle(color: boolean | undefined, isForStderr = false): Style {
  const terminal = terminalAt(isForStderr ? STDERR : STDOUT);
  return makeStyle(color ?? wantsColour(terminal !== undefined), terminal?.columns || undefined);
}

function wantsColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}

/** A counter on standard error, once a run has taken a while, and only on a terminal. */
export function startProgress() {
  let due = Date.now() + PROGRESS_AFTER;
  let terminal: NodeJS.WriteStream | undefined;
  function say(text: string): void {
    if (Date.now() < due) return;
    if (process.env.TERM !== 'dumb') terminal ??= terminalAt(STDERR);
    due = terminal ? Date.now() + PROGRESS_EVERY : Infinity;
    terminal?.write(`\r${text}${CLEAR_REST_OF_LINE}`);
  }

  return {
    say,
    update: (done: number, total: number) => say(`${done} of ${total} files`),
    clear() {
      terminal?.write(`\r${CLEAR_REST_OF_LINE}`);
    },
  };
}

/** A large file makes much garbage, and V8 would take more memory to collect that less often. */
export function keepHeapSmall(): void {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=10');
}

/** The exit statuses. */
export const STATUS = { passed: 0, errorsLeft: 1, jobFailed: 2 };
