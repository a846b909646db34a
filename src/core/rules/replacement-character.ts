import { occurrences } from '../text/blocks';
import { REPLACEMENT } from '../text/codec';
import type { Rule } from './rule';

const BYTES = Buffer.from(REPLACEMENT);
const WORDS = {
  message: 'U+FFFD stands where a character was lost',
  hint:
    'Run encoding-lint recover to look for it in the history. A file in a legacy code page was ' +
    'opened as UTF-8 and saved.',
};

export const replacementCharacter: Rule = {
  id: 'replacement-character',
  severity: 'warn',
  wakesFor: ['replacement'],
  explanation: {
    finds: 'U+FFFD, which a program leaves where it could not read a byte.',
    example: 'In `Copyright © 2020`, the sign has become a question mark in a diamond.',
    cause: 'A file in a legacy code page was opened as UTF-8 and saved.',
    fix: 'It changes nothing. `encoding-lint recover` looks for the character in the history.',
    cure:
      'Convert legacy files before anyone edits them. Where U+FFFD is meant, write it as an ' +
      'escape.',
    recipes: 'reading',
  },
  *check({ profile }) {
    if (profile.ascii || !profile.decoded) return;
    let endOfRun = -1;
    for (const { block, index } of occurrences(profile.text, BYTES)) {
      const at = block.offset + index;
      if (at !== endOfRun) yield { at, ...WORDS };
      endOfRun = at + BYTES.length;
    }
  },
};
