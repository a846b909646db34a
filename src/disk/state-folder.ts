import { isAbsolute, join } from 'node:path';

/** The user's folder for the state of programs. Outside a repository, undo records lie there. */
export function stateFolder(): string {
  const { homedir } = require('node:os') as typeof import('node:os');
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return join(homedir(), '.local', 'state');
}
