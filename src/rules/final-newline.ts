import { isLineBreak } from '../text/blocks';
import { CR, LF } from '../text/bytes';
import { endingStyleOf, isNewline, majorityOf, NEWLINE_BYTES, newlineOf } from '../text/endings';
import { isRuleOff, replacing, type Rule, type Subject } from './rule';

export const finalNewline: Rule = {
  id: 'final-newline',
  severity: 'off',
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
    if (isLineBreak(lastByte)) return [];
    const edit = replacing(end, end, endingToAdd(subject));
    return [{ at: end, message: 'no line ending at the end', edit }];
  },
};

function endingToAdd({ policy, previous, endings, wantedNewline }: Subject): Buffer {
  if (wantedNewline && !isRuleOff(policy, 'newline')) return NEWLINE_BYTES[wantedNewline];
  const style = endingStyleOf(endings);
  if (style === 'cr') return Buffer.of(CR);
  if (style !== 'none') return NEWLINE_BYTES[majorityOf(endings)];
  if (isNewline(policy.newline)) return NEWLINE_BYTES[policy.newline];
  const before = previous && newlineOf(previous);
  return NEWLINE_BYTES[policy.mixedBecomes ?? before ?? 'lf'];
}
