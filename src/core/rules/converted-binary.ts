import { patternFor } from '../filetypes/extensions';
import { titleOf } from '../text/encodings';
import { isBytesToGit } from '../text/profile';
import type { Rule } from './rule';

const HARMS = {
  done: 'has damaged',
  'when-added': 'damages',
  'when-checked-out': 'damages at each checkout',
};

export const convertedBinary: Rule = {
  id: 'converted-binary',
  severity: 'error',
  wakesFor: [],
  judges: 'attributes',
  judgesBinary: true,
  isCertain: true,
  judgesWholeFile: true,
  explanation: {
    finds: 'A binary or UTF-16 file that Git damages by converting its line endings.',
    example:
      '`.gitattributes` has `* text eol=lf`, so `git add logo.png` stores an image that no ' +
      'program can open.',
    cause:
      'The attributes `text` and `eol` make Git take every file that they match for text. Git ' +
      'then drops each CR byte that stands before an LF byte. Under `eol=crlf`, a checkout puts ' +
      'one before each LF byte that lacks it.',
    fix: 'It changes nothing. The working file is still whole, so keep it.',
    cure:
      'Write `* text=auto eol=lf`, or add a line such as `*.png binary` at the end of ' +
      '`.gitattributes`. Then run `git add --renormalize` on the file.',
  },

  check({ input: { path, profile, storage }, encoding }) {
    // UTF-16 that a fix converts is out of danger.
    const staysBytes = isBytesToGit(profile) && encoding.verdict === 'passes';
    if (!storage.byteConversion || !staysBytes) return [];
    const { harm, cause, holder } = storage.byteConversion;
    if (harm === 'none-known') return [];

    const [kind, attribute] = profile.isBinary
      ? ['binary', 'binary']
      : [titleOf(profile.encoding ?? ''), '-text'];
    const message = `a ${kind} file that Git ${HARMS[harm]} by converting line endings`;
    const steps = [
      `Add the line "${patternFor(path)} ${attribute}" at the end of ${holder}.`,
      'Then stage a whole copy of the file with git add --renormalize.',
    ];
    return [{ at: 0, message: `${message}, because of ${cause}`, hint: steps.join(' ') }];
  },
};
