import { extensionOf, isSourceCode } from '../filetypes/extensions';
import { replacing } from '../policy/conversion';
import { hex } from '../text/escapes';
import { ANY_CONTROL, ANY_INVISIBLE, INVISIBLES, type Sighting } from '../text/invisibles';
import type { Fault, Rule } from './rule';

const MARKDOWN = ['md', 'markdown', 'mdx'];

export const invisibleCharacter: Rule = {
  id: 'invisible-character',
  severity: 'warn',
  wakesFor: ['invisibles'],
  fixIsUnsafe: true,
  skipsTestData: true,
  explanation: {
    finds:
      'A zero-width space, a bidirectional control, U+2028 or U+2029, a control character such ' +
      "as BEL, or a no-break space in indentation, in code, in YAML or after a heading's `#`.",
    example:
      'A name that was copied from a web page holds U+200B, and is not the name that ' +
      'it looks like.',
    cause:
      'Copied text brings zero-width spaces and bidirectional controls. AltGr or Option with ' +
      'the space bar types a no-break space. In double quotes, PowerShell makes BEL of a ' +
      'backtick and the letter a, as in Markdown that a script writes.',
    fix:
      'It changes nothing, because the character may be meant. With `--unsafe-fixes` it ' +
      'removes the character, or makes a plain space of a no-break space or a separator. Joiners ' +
      'in emoji and in scripts that need them, direction marks in right-to-left text, and ' +
      'French spacing are never reported.',
    cure:
      'Write such characters as escapes, paste as plain text, and use single quotes in ' +
      'PowerShell.',
  },
  *check({ profile, input: { path, reader } }) {
    const extension = extensionOf(path);

    const file = {
      partsAtSpaces: reader.partsAtSpaces,
      isMarkdown: MARKDOWN.includes(extension),
      isSourceCode: isSourceCode(extension),
    };
    const encoding = profile.decoded ? 'utf8' : 'latin1';
    const pattern = profile.decoded ? ANY_INVISIBLE : ANY_CONTROL;
    for (const { offset, bytes } of profile.text()) {
      const block = bytes.toString(profile.ascii ? 'latin1' : encoding);
      if (block.search(pattern) < 0) continue;
      let at = offset;
      for (const line of block.split('\n')) {
        let counted = 0;
        for (const { 0: char, index } of line.matchAll(pattern)) {
          at += Buffer.byteLength(line.slice(counted, index), encoding);
          counted = index;
          yield* faultsOf(char, at, { ...file, line, index });
        }
        at += Buffer.byteLength(line.slice(counted), encoding) + 1;
      }
    }
  },
};

function faultsOf(char: string, at: number, sighting: Sighting): Fault[] {
  const row = INVISIBLES.find(({ names }) => char in names);
  if (!row || row.belongs?.(sighting)) return [];
  const code = hex(char.charCodeAt(0), 4).toUpperCase();
  const edit = replacing(at, at + Buffer.byteLength(char), Buffer.from(row.becomes));
  return [
    { at, message: `the invisible character U+${code} ${row.names[char]}`, hint: row.cause, edit },
  ];
}
