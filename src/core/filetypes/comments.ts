// Finds the characters of a source file that are not in comments.
import { anyOf } from '../patterns';
import { remember } from '../remember';
import { wholeOf } from '../text/blocks';
import { BEYOND_ASCII, FIRST_HIGH } from '../text/bytes';
import { LARGEST_COMPARED, type Profile } from '../text/profile';
import { COMMENT_MARKS, MARKS_WITHOUT_PROOF, type CommentMarks } from './comment-table';

/** A quote that no literal has taken is one that does not close. */
const OPEN_QUOTE = /["']/;

const scanners = new Map<CommentMarks, RegExp>();

const ALL_MARKS = [...COMMENT_MARKS, ...MARKS_WITHOUT_PROOF];

function marksOf(extension: string, table = ALL_MARKS): CommentMarks | undefined {
  return table.find(({ extensions }) => extensions.includes(extension));
}

export function isKnownLanguage(extension: string): boolean {
  return marksOf(extension) !== undefined;
}

/** Whether the comments of a language may be in any encoding, and are surely found. */
export function hasHarmlessComments(extension: string): boolean {
  return marksOf(extension, COMMENT_MARKS) !== undefined;
}

function scannerOf({ comments, literals, unfollowed = [] }: CommentMarks): RegExp {
  const unknown = anyOf(unfollowed) || '(?!)';
  const kinds = [
    `(?<comment>${anyOf(comments)})`,
    `(?<unknown>${unknown})`,
    `${anyOf(literals)}|(?<code>${BEYOND_ASCII.source})`,
    `(?<unclosed>${OPEN_QUOTE.source})`,
  ];
  return new RegExp(kinds.join('|'), 'g');
}

/** The comments, literals and other bytes beyond ASCII of a file, if its language is known. */
function tokensOf(extension: string, profile: Profile) {
  const marks = marksOf(extension);
  if (!marks || profile.content.size > LARGEST_COMPARED) return undefined;
  const text = wholeOf(profile.text).toString('latin1');
  return text.matchAll(remember(scanners, marks, () => scannerOf(marks)));
}

/** The offset of the first character beyond ASCII that is not surely in a comment. */
export function firstOutsideComments(extension: string, profile: Profile): number | undefined {
  const tokens = tokensOf(extension, profile);
  if (!tokens) return firstBeyondAscii(profile);
  for (const { 0: token, index, input: text, groups = {} } of tokens) {
    if (groups.comment !== undefined) continue;
    const isLost = groups.unknown !== undefined || groups.unclosed !== undefined;
    const found = (isLost ? text.slice(index) : token).search(BEYOND_ASCII);
    if (found >= 0) return index + found;
    if (isLost) break;
  }
  return undefined;
}

/** The offsets of the bytes beyond ASCII that are surely in no comment and no literal. */
export function offsetsInCode(extension: string, profile: Profile): Set<number> {
  const offsets = new Set<number>();
  for (const { 0: token, index, groups = {} } of tokensOf(extension, profile) ?? []) {
    // The text of a JSX element looks like code until its closing tag.
    if (token === '</') return new Set();
    if (groups.unknown !== undefined || groups.unclosed !== undefined) break;
    if (groups.code !== undefined) offsets.add(index);
  }
  return offsets;
}

export function firstBeyondAscii({ text }: Profile): number | undefined {
  for (const { offset, bytes } of text()) {
    const index = bytes.findIndex((byte) => byte >= FIRST_HIGH);
    if (index >= 0) return offset + index;
  }
  return undefined;
}
