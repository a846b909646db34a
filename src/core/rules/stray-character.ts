import { replacing } from '../policy/conversion';
import { newlineInForce, wantedNewline, wereUneven } from '../policy/newline';
import { occurrences } from '../text/blocks';
import { NOTHING, NUL } from '../text/bytes';
import { endings, endingStyleOf, majorityOf, NEWLINE_BYTES } from '../text/endings';
import { inOrder } from '../text/splice';
import { inlineBoms } from '../text/invisibles';
import type { Fault, Rule, Subject } from './rule';

const INLINE_BOM = {
  message: 'U+FEFF inside a line',
  hint: 'Text was pasted with its BOM. Where the character is meant, write it as an escape.',
};
const LONE_CR = {
  message: 'a CR that ends no line',
  hint: 'Someone pasted terminal output, or lines from a classic Mac file.',
};
const EXTRA_CR = { message: 'an extra CR before a line ending' };
const STRAY_NUL = {
  message: 'a NUL in a text file',
  hint: 'Git shows no diff for a file with a NUL near its start.',
};

export const strayCharacter: Rule = {
  id: 'stray-character',
  severity: 'warn',
  wakesFor: ['inner-bom'],
  fixIsUnsafe: true,
  skipsTestData: true,
  explanation: {
    finds: 'U+FEFF inside a line, a CR that ends no line, or a few NULs in a text file.',
    example: 'A pasted key starts with an invisible U+FEFF, and never matches.',
    cause: 'Text was pasted from a file with a BOM, or from terminal output with a progress bar.',
    fix:
      'It changes nothing, because the character may be meant. With `--unsafe-fixes` it removes ' +
      'the character, or makes a line ending of a lone CR.',
    cure: 'Write such characters as escapes, or mark the line with a disable comment.',
  },
  check(subject) {
    const { ascii, hasCr, hasNul } = subject.profile;
    if (ascii && !hasCr && !hasNul) return [];
    return inOrder([strayBoms(subject), strayCrs(subject), strayNuls(subject)], ({ at }) => at);
  },
};

function* strayBoms({ profile }: Subject): Generator<Fault> {
  if (profile.ascii || !profile.decoded) return;
  for (const { start, end, startsLine } of inlineBoms(profile.text)) {
    if (!startsLine) yield { at: start, ...INLINE_BOM, edit: replacing(start, end, NOTHING) };
  }
}

function* strayCrs({ input, profile, endings: counts, newline }: Subject): Generator<Fault> {
  const wants = wantedNewline(newline);
  const style = endingStyleOf(counts);
  if (counts.cr + counts.crcrlf === 0 || style === 'cr') return;
  if (wereUneven(input, style) || newlineInForce(input).value === 'any') return;
  const isLeftToNewlineRule = style === 'crcrlf' || wants === 'lf';
  // Editors show a lone CR as a line break, so it becomes one. To drop it would join two lines.
  const lineBreak = NEWLINE_BYTES[wants ?? majorityOf(counts)];
  for (const { start, end, name } of endings(profile, input.reader.dataEndings)) {
    if (name === 'cr') yield { at: start, ...LONE_CR, edit: replacing(start, end, lineBreak) };
    if (name === 'crcrlf' && !isLeftToNewlineRule) {
      const startOfCrlf = end - NEWLINE_BYTES.crlf.length;
      yield { at: start, ...EXTRA_CR, edit: replacing(start, startOfCrlf, NOTHING) };
    }
  }
}

function* strayNuls({ profile }: Subject): Generator<Fault> {
  if (!profile.hasNul) return;
  for (const { block, index } of occurrences(profile.text, NUL)) {
    const at = block.offset + index;
    yield { at, ...STRAY_NUL, edit: replacing(at, at + 1, NOTHING) };
  }
}
