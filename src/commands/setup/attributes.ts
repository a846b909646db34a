import { join } from 'node:path';
import { appendLines } from '../../repo/disk/small-files';
import { shownPath } from '../../repo/paths';
import { attributeLineFor } from '../../core/filetypes/attribute-lines';
import type { Notice } from './notice';

/** Adds the lines for some scripts to .gitattributes, and returns them. */
export function protectScripts(root: string, cwd: string, scripts: string[]): Notice | undefined {
  if (scripts.length === 0) return undefined;
  const code = [...new Set(scripts.map(attributeLineFor))];
  const file = join(root, '.gitattributes');
  const name = shownPath(cwd, file);
  const why = 'so that scripts keep LF on Windows';
  if (!appendLines(file, name, code)) {
    return {
      text: `Git cannot read ${name}. Save it as a UTF-8 file, and add this, ${why}:`,
      code,
    };
  }
  const what = code.length === 1 ? `"${code[0]}"` : `${code.length} lines`;
  return { text: `Added ${what} to ${name}, ${why}.` };
}
