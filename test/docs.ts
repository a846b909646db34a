import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BIN, makeFolder, PROJECT } from './sandbox';

/** The first code block after some words in a page of the manual. */
export function recipeAfter(page, words) {
  const markdown = readFileSync(join(PROJECT, 'docs', page), 'utf8');
  return /```\w*\n([^]*?)```/.exec(markdown.slice(markdown.indexOf(words)))[1];
}

/** A PATH on which `encoding-lint` is this build. */
export function pathWithCommand() {
  const bin = makeFolder();
  bin.write('encoding-lint', `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`, 0o755);
  return bin.root + delimiter + process.env.PATH;
}
