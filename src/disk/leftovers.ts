import { readdirSync, rmSync } from 'node:fs';
import { codeOf } from '../failure';
import { forFs } from './names';

const TEMPORARY = /^\.encoding-lint-(\d+)-[a-z0-9]+\.tmp$/;

/** The process id in the name tells a killed run's file from a running one's. */
export function temporaryName(): string {
  return `.encoding-lint-${process.pid}-${Math.random().toString(36).slice(2, 10)}0.tmp`;
}

export function isTemporary(path: string): boolean {
  return path.endsWith('.tmp') && TEMPORARY.test(path.slice(path.lastIndexOf('/') + 1));
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes what killed runs left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(forFs(folder))) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && !isRunning(Number(pid)))
        rmSync(forFs(`${folder}/${name}`), { recursive: true, force: true });
    }
  } catch {
    // In a folder that is gone or closed to us, we left nothing.
  }
}
