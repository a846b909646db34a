import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SettingsFiles } from '../config/settings-files';
import { shownPath } from '../paths';
import { isFile, namesIn } from './lookup';

export function settingsOnDisk(cwd: string): SettingsFiles {
  return {
    presentIn(folder, names) {
      // One listing is quicker than asking for many names.
      const candidates = names.size > 1 ? namesIn(folder) : [...names];
      return candidates.filter((name) => names.has(name) && isFile(join(folder, name)));
    },
    read(file, limit) {
      const stats = statSync(file);
      if (!stats.isFile()) throw new Error('it is not a regular file');
      return stats.size > limit ? undefined : readFileSync(file);
    },
    nameOf: (file) => shownPath(cwd, file),
  };
}
