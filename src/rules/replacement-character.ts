import { occurrences } from '../text/blocks';
import { REPLACEMENT } from '../text/codec';
import type { Profile } from '../text/profile';
import type { Finding, Rule } from './rule';

const BYTES = Buffer.from(REPLACEMENT);

export const replacementCharacter: Rule = {
  id: 'replacement-character',
  severity: 'warn',
  aboutCharacters: true,
  check: ({ profile }) => (profile.ascii || !profile.decoded ? [] : runs(profile)),
};

function* runs({ text }: Profile): Generator<Finding> {
  let end = -1;
  for (const { block, index } of occurrences(text, BYTES)) {
    const at = block.offset + index;
    if (at !== end)
      yield {
        at,
        message: 'U+FFFD stands where a character was lost',
        hint: "A legacy file was opened as UTF-8 and saved. The file's history may hold the character.",
      };
    end = at + BYTES.length;
  }
}
