import { occurrences } from '../text/blocks';
import { inlineBoms } from '../text/boms';
import { NOTHING, NUL } from '../text/content';
import { endings, majorityOf, NEWLINE_BYTES, styleOf } from '../text/endings';
import { inOrder } from './in-order';
import { wantedNewline } from './newline';
import { replacing, type Finding, type Rule, type Subject } from './rule';

export const strayCharacter: Rule = {
  id: 'stray-character',
  severity: 'warn',
  unsafe: true,
  aboutCharacters: true,
  check(subject) {
    const { profile } = subject;
    if (profile.ascii && !profile.hasCr && !profile.hasNul) return [];
    return inOrder([boms(subject), carriageReturns(subject), nuls(subject)], ({ at }) => at);
  },
};

function* boms({ profile }: Subject): Generator<Finding> {
  if (profile.ascii || !profile.decoded) return;
  for (const { start, end, startsLine } of inlineBoms(profile.text)) {
    if (!startsLine)
      yield {
        at: start,
        message: 'U+FEFF inside a line',
        hint: 'Text was pasted with its BOM. Where the character is meant, write it as an escape.',
        edit: replacing(start, end, NOTHING),
      };
  }
}

function* carriageReturns(subject: Subject): Generator<Finding> {
  const { profile, policy, endings: counts } = subject;
  const style = styleOf(counts);
  if (counts.cr + counts.crcrlf === 0 || style === 'cr' || policy.newline === 'any') return;
  const wanted = wantedNewline(subject);
  const extraIsStray = style !== 'crcrlf' && wanted !== 'lf';
  for (const { start, end, kind } of endings(profile, policy.dataEndings)) {
    // Editors show a lone CR as a line break, so it becomes one: to drop it would join two lines.
    if (kind === 'cr')
      yield {
        at: start,
        message: 'a CR that ends no line',
        hint: 'Terminal output was pasted, or lines from a classic Mac file.',
        edit: replacing(start, end, NEWLINE_BYTES[wanted ?? majorityOf(counts)]),
      };
    if (kind === 'crcrlf' && extraIsStray)
      yield {
        at: start,
        message: 'an extra CR before a line ending',
        edit: replacing(start, end - 2, NOTHING),
      };
  }
}

function* nuls({ profile }: Subject): Generator<Finding> {
  if (!profile.hasNul) return;
  for (const { block, index } of occurrences(profile.text, NUL)) {
    const at = block.offset + index;
    yield {
      at,
      message: 'a NUL in a text file',
      hint: 'Git shows no diff for a file with a NUL near its start.',
      edit: replacing(at, at + 1, NOTHING),
    };
  }
}
