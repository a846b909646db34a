// Reads the translations in gettext catalogs:
// real text in many languages, labelled by where it is installed.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// The layout of a .mo file.
const MAGIC = 0x950412de;
const COUNT_AT = 8;
const TABLE_AT = 16;
const ENTRY_SIZE = 8;

function* translations(file) {
  const bytes = readFileSync(file);
  const isLittleEndian = bytes.readUInt32LE(0) === MAGIC;
  const word = (at) => (isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  // Entry 0 is the header.
  for (let index = 1; index < word(COUNT_AT); index++) {
    const entry = word(TABLE_AT) + index * ENTRY_SIZE;
    const length = word(entry);
    const start = word(entry + 4);
    const text = bytes.subarray(start, start + length);
    if (isUtf8(text)) yield* text.toString().split(/[\0\n\r]/);
  }
}

/** Each catalog's lines beyond ASCII. */
export function* catalogs(root) {
  for (const language of readdirSync(root).sort()) {
    const folder = join(root, language, 'LC_MESSAGES');
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      if (!name.endsWith('.mo') || !existsSync(join(folder, name))) continue;
      yield {
        language,
        domain: name.slice(0, -3),
        lines: [...translations(join(folder, name))].filter((line) => /[^\0-\x7f]/.test(line)),
      };
    }
  }
}
