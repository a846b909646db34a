// Tells by its path and its lines whether a file is written for people.
import { groupBy } from '../list';
import { headOf } from '../text/blocks';
import { firstBytes } from '../text/content';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { extensionOf, isSourceCode, PROSE_EXTENSIONS } from './extensions';

const FOR_A_PROGRAM = /(?:^|\/)(?:data\/|CMakeLists\.txt$)/i;
/** README, LICENSE-MIT, README.ja or readme.pt_BR */
const README_OR_LICENCE =
  /(?:^|\/)(?:readme|licen[cs]e|copying)(?:[-_][\w-]+)?(?:\.txt|\.[a-z]{2}(?:[-_][a-z]{2})?)?$/i;
const LIST_OF_CHANGES = /(?:^|\/)(?:ChangeLog|CHANGELOG|CHANGES|HISTORY|NEWS)$/;

/** `name = "x"`, `1066.9.15 = {`, or a brace by itself */
const KEY_OR_BRACE = /^\s*(?:[\w.:@"-]+\s*=|[{}]\s*(?:#|$))/;
/** A game's script has remarks too, which say nothing either way. */
const BLANK_OR_REMARK = /^\s*(?:#|$)/;
/** Fewer lines can be alike by chance. */
const FEWEST_LINES = 3;
const HEAD_SIZE = 65536;

export function isProse(path: string, profile: Profile): boolean {
  const extension = extensionOf(path);
  if (README_OR_LICENCE.test(path)) return !isSourceCode(extension);
  if (LIST_OF_CHANGES.test(path)) return true;
  if (extension !== 'txt') return PROSE_EXTENSIONS.includes(extension);
  return !FOR_A_PROGRAM.test(path) && !readsLikeData(profile);
}

/** Records are of one length in bytes, so this reads the file's own. */
function readsLikeData({ content, encoding, text }: Profile): boolean {
  const head = isWide(encoding) ? headOf(text, HEAD_SIZE) : firstBytes(content, HEAD_SIZE);
  const all = head.toString('latin1', 0, HEAD_SIZE).split(/[\r\n]+/);
  const lines = all.filter((line) => !BLANK_OR_REMARK.test(line));
  const isMost = ({ length }: string[]) => length >= FEWEST_LINES && length > lines.length / 2;
  const byLength = groupBy(lines, ({ length }) => length);
  return (
    isMost(lines.filter((line) => KEY_OR_BRACE.test(line))) || [...byLength.values()].some(isMost)
  );
}
