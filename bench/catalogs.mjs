// Reads the translations in gettext catalogs: real text in many languages, labelled by where it is installed.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function* translations(file) {
  const bytes = readFileSync(file);
  const word = (offset) =>
    bytes.readUInt32LE(0) === 0x950412de ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
  // Entry 0 is the header.
  for (let index = 1; index < word(8); index++) {
    const entry = word(16) + index * 8;
    const text = bytes.subarray(word(entry + 4), word(entry + 4) + word(entry));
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
