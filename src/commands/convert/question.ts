import type { Choice } from '../../core/detect/evidence';
import { Failure } from '../../core/failure';
import { isInCi } from '../../repo/git/environment';
import { escapeText } from '../../report/escape';
import { excerptOf } from '../../report/excerpt';
import { countOf, type Style } from '../../report/style';

// Asks in a terminal which encoding some files are in.

const LABEL_WIDTH = 14;
const MARGIN = 4;

export function hasUserAtTerminal(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && !isInCi();
}

/** Nothing, where the user leaves the files as they are. */
export async function askForEncoding(
  [first = '', ...others]: string[],
  choices: Choice[],
  { width }: Style,
): Promise<string | undefined> {
  const { default: select } = require('@inquirer/select') as typeof import('@inquirer/select');
  const alike = others.length > 0 ? ` (and ${countOf(others.length, 'file')} like it)` : '';
  const readings = choices.map(({ encoding, line }) => ({
    name: encoding.padEnd(LABEL_WIDTH) + excerptOf(line, width - LABEL_WIDTH - MARGIN),
    short: encoding,
    value: encoding,
  }));
  try {
    return await select<string | undefined>({
      message: `Which line of ${escapeText(first)} reads right?${alike}`,
      choices: [...readings, { name: 'None of these. Leave it as it is.', value: undefined }],
    });
  } catch {
    throw new Failure('the question was not answered, so nothing was changed');
  }
}
