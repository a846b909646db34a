// Finds the line that makes Git convert a file's endings. Git itself gives only the result.
import { checkSectionName } from '../../core/naming/glob-limits';
import { sectionMatcher } from '../../core/naming/editorconfig-glob';
import { foldersAbove } from '../../core/folders';

export interface AttributeOrigin {
  /** The path of its file, from the root. */
  holder: string;
  line: number;
}

const INFO_ATTRIBUTES = '.git/info/attributes';
/** `* text eol=lf`, `*.dat crlf` or `* text=auto` */
const CONVERTING_LINE = /^\s*([^#\s]\S*)\s(?:.*\s)?(?:text|crlf|eol)(?:=\w+)?(?:\s|$)/;

/** `read` gives the text of a file, or nothing. The nearest file and its last line win. */
export function findConvertingLine(
  path: string,
  read: (holder: string) => string | undefined,
): AttributeOrigin | undefined {
  const inFolders = foldersAbove(path).map((folder) => ({
    folder,
    holder: `${folder}.gitattributes`,
  }));
  for (const { folder, holder } of [{ folder: '', holder: INFO_ATTRIBUTES }, ...inFolders]) {
    const lines =
      read(holder)
        ?.replace(/^\ufeff/, '')
        .split('\n') ?? [];
    const index = lines.findLastIndex((line) => {
      const pattern = CONVERTING_LINE.exec(line)?.[1];
      return pattern !== undefined && matches(pattern, path.slice(folder.length));
    });
    if (index >= 0) return { holder, line: index + 1 };
  }
  return undefined;
}

/** EditorConfig took its globs from Git, and added only the braces. */
function matches(pattern: string, path: string): boolean {
  try {
    checkSectionName(pattern, '');
  } catch {
    // It could take too long to match, and serves only a message.
    return false;
  }
  return sectionMatcher(pattern.replace(/[{}]/g, '\\$&'))(path);
}
