// Loaded before the command with --require. It counts each step that changes a file or starts Git,
// and brings about FAULT at step FAULT_AT.
const childProcess = require('node:child_process');
const fs = require('node:fs');

const { FAULT, FAULT_AT, FAULT_LOG, FAULT_FILE } = process.env;
const real = { ...fs };
const log = real.openSync(FAULT_LOG, 'a');
let step = 0;
let isInside = false;
let isFull = false;
// Root may write anywhere.
const uid = FAULT === 'unprivileged' && process.getuid() === 0 ? 65534 : undefined;

const FAULTS = {
  SIGKILL: () => process.kill(process.pid, 'SIGKILL'),
  // Ctrl-C reaches the whole process group.
  SIGINT: () => process.kill(0, 'SIGINT'),
  full() {
    isFull = true;
  },
  save: () => real.appendFileSync(FAULT_FILE, 'saved meanwhile\n'),
};

function reach(name) {
  isInside = true;
  real.writeSync(log, `${name}\n`);
  step++;
  if (step === Number(FAULT_AT)) FAULTS[FAULT]?.();
  isInside = false;
}

const NEEDS_NO_ROOM = ['renameSync', 'ftruncateSync', 'unlinkSync', 'rmdirSync'];
const CHANGES = {
  openSync: (_, flags) => /^(?:w|r\+)/.test(flags),
  writeSync: (fd) => fd > 2,
  writeFileSync: () => true,
  mkdirSync: () => true,
  fsyncSync: () => true,
  renameSync: () => true,
  appendFileSync: () => true,
  ftruncateSync: () => true,
  unlinkSync: () => true,
  rmdirSync: () => true,
};
for (const [name, changes] of Object.entries(CHANGES)) {
  fs[name] = (...args) => {
    if (isInside || !changes(...args)) return real[name](...args);
    // By its first change the command has loaded, from a folder that only root may be able to read.
    if (uid) process.setuid(uid);
    reach(name);
    if (!isFull || NEEDS_NO_ROOM.includes(name)) return real[name](...args);
    if (name === 'writeSync') real.writeSync(args[0], args[1], args[2], 1);
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  };
}

const { spawn } = childProcess;
childProcess.spawn = (command, args, options) => {
  reach(`git ${args.join(' ')}`);
  // A signal sent from here could come after Git has finished, so the process sends it to itself.
  const dies = FAULT === 'git' && step === Number(FAULT_AT);
  if (dies) return spawn('sh', ['-c', 'kill -TERM $$'], options);
  return spawn(command, args, { ...options, uid });
};
