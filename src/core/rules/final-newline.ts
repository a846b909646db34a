import { replacing } from '../policy/conversion';
import { keptVersion, type Input } from '../policy/facts';
import { firstNewline, wantedNewline } from '../policy/newline';
import { isLineBreak, wholeOf } from '../text/blocks';
import { CR, LF } from '../text/bytes';
import { endingStyleOf, majorityOf, NEWLINE_BYTES } from '../text/endings';
import type { Rule, Subject } from './rule';

export const finalNewline: Rule = {
  id: 'final-newline',
  severity: 'off',
  wakesFor: ['no-final-newline'],
  judgesWholeFile: true,
  explanation: {
    finds: 'A last line that has no line ending.',
    example: '`echo dist >> .gitignore` joins `dist` to the last line.',
    cause: 'Many editors add no ending to the last line.',
    fix: "It adds the ending that the file's other lines have.",
    cure: 'Set `insert_final_newline = true` in `.editorconfig`.',
  },
  check(subject) {
    let end = 0;
    let lastByte = LF;
    for (const { offset, bytes } of subject.profile.text()) {
      end = offset + bytes.length;
      lastByte = bytes.at(-1) ?? lastByte;
    }
    if (isLineBreak(lastByte) || lackedItBefore(subject.input)) return [];
    const edit = replacing(end, end, endingToAdd(subject));
    return [{ at: end, message: 'no line ending at the end', edit }];
  },
};

function lackedItBefore(input: Input): boolean {
  const previous = keptVersion(input);
  return previous !== undefined && !isLineBreak(wholeOf(previous.text).at(-1));
}

function endingToAdd({ input, endings, newline }: Subject): Buffer {
  const wanted = wantedNewline(newline);
  if (wanted) return NEWLINE_BYTES[wanted];
  const style = endingStyleOf(endings);
  if (style === 'cr') return Buffer.of(CR);
  return NEWLINE_BYTES[style === 'none' ? firstNewline(input) : majorityOf(endings)];
}
