import { occurrences } from '../text/blocks';
import { REPLACEMENT } from '../text/codec';
import type { Rule } from './rule';

const BYTES = Buffer.from(REPLACEMENT);
const MESSAGE = 'U+FFFD stands where a character was lost';
const CAUSE = 'A file in a legacy code page was opened as UTF-8 and saved.';
const RECOVER = 'Run encoding-lint recover to look for it in the history.';

export const replacementCharacter: Rule = {
  id: 'replacement-character',
  severity: 'warn',
  wakesFor: ['replacement'],
  explanation: {
    finds: 'U+FFFD, which a program leaves where it could not read a byte.',
    example: 'In `Copyright © 2020`, the sign has become a question mark in a diamond.',
    cause: CAUSE,
    fix: 'It changes nothing. `encoding-lint recover` looks for the character in the history.',
    cure:
      'Convert legacy files before anyone edits them. Where U+FFFD is meant, write it as an ' +
      'escape.',
    recipes: 'reading',
  },
  *check({ profile, input: { path, project } }) {
    if (profile.ascii || !profile.decoded) return;
    let endOfRun = -1;
    for (const { block, index } of occurrences(profile.text, BYTES)) {
      const at = block.offset + index;
      if (at !== endOfRun) {
        yield {
          at,
          message: MESSAGE,
          hint: project.isCommitted(path) ? `${RECOVER} ${CAUSE}` : CAUSE,
        };
      }
      endOfRun = at + BYTES.length;
    }
  },
};
