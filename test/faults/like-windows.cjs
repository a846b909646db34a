// Loaded before the command with --require, on Linux. It holds the command to what Windows does:
// a file cannot be replaced or removed while the process, a thread or a child has it open.
// HELD names a file that another program has open, and LOCKED one that it lets nobody read.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const { join, resolve } = require('node:path');

const { HELD, LOCKED } = process.env;
const real = { ...fs };
const children = new Set();

function openFilesOf(pid) {
  const folder = `/proc/${pid}/fd`;
  const orNothing = (look) => {
    try {
      return look();
    } catch {
      // The process has ended, or has closed the file.
      return [];
    }
  };
  const descriptors = orNothing(() => real.readdirSync(folder));
  return descriptors.flatMap((fd) => orNothing(() => real.readlinkSync(join(folder, fd))));
}

function refusal(code, words, path) {
  return Object.assign(new Error(`${code}: ${words}, '${path}'`), { code });
}

function assertClosed(path) {
  const file = resolve(String(path));
  const open = [process.pid, ...children].flatMap(openFilesOf);
  if (HELD) open.push(resolve(HELD));
  if (open.some((other) => other === file || other.startsWith(`${file}/`))) {
    throw refusal('EPERM', 'operation not permitted', file);
  }
}

for (const [name, pathCount] of Object.entries({ renameSync: 2, rmdirSync: 1, unlinkSync: 1 })) {
  fs[name] = (...args) => {
    args.slice(0, pathCount).forEach(assertClosed);
    return real[name](...args);
  };
}

fs.openSync = (path, ...rest) => {
  const isLocked = LOCKED && resolve(String(path)) === resolve(LOCKED);
  if (isLocked) throw refusal('EBUSY', 'resource busy or locked', path);
  return real.openSync(path, ...rest);
};

const { spawn } = childProcess;
childProcess.spawn = (command, args, options) => {
  // Git replaces the index by renaming its lock.
  if (args.includes('update-index')) ['.git/index', '.git/index.lock'].forEach(assertClosed);
  const child = spawn(command, args, options);
  children.add(child.pid);
  return child;
};
