import { deliveredAs } from '../policy/conversion';
import { type Input, keptVersion } from '../policy/facts';
import { declarationsOf, isOverruled, redeclare, type Declaration } from '../naming/declarations';
import { isLegacy } from '../naming/mentions';
import { decode, encode } from '../text/codec';
import { isUnicode, isWide, titleOf, withoutByteOrder } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { Fault, Rule, Subject } from './rule';

const SAYS_WIDE = ".NET's StringWriter makes XML that says UTF-16, however it is saved.";
const SAYS_OLD = 'The file was converted, and its declaration was not.';

const SAYS_AS_BEFORE =
  'The commit did not touch the declaration. Save the file as it says, or change it yourself.';

export const declaration: Rule = {
  id: 'declaration',
  severity: 'error',
  wakesFor: ['declaration'],
  judgesWholeFile: true,
  explanation: {
    finds:
      'A declaration, such as that of XML, HTML, Python, POD, JSP or an editor, that names ' +
      'an encoding in which the file reads wrongly.',
    example: 'A UTF-8 file starts with `<?xml version="1.0" encoding="utf-16"?>`.',
    cause:
      'The file was converted and its declaration was not, or .NET wrote the XML to a ' +
      '`StringWriter` first.',
    fix: 'It writes the true name into the declaration. Every conversion does so too.',
    cure: 'Let the program that writes the bytes write the declaration.',
    recipes: 'writing',
  },
  check(subject) {
    const { input, profile, declarations, encoding } = subject;
    // A conversion rewrites declarations itself.
    if (encoding.origin || encoding.verdict === 'wants') return [];
    if (declarations.length === 0 || isHiddenByGit(input) || wasAsUntrue(subject)) return [];
    if (!profile.encoding) return declarations.flatMap(faultOfUnknownBytes);
    const actual = deliveredAs(input, profile.encoding);
    const untrue = declarations.filter((one) => misreads(one, actual, profile));
    const previous = keptVersion(input);
    // The new characters are more likely the mistake than a declaration that nobody touched.
    const isLeft = previous && isLegacy(actual) && hasSameNames(input, previous);
    return untrue.map((one) => {
      const splice = isLeft ? undefined : redeclare(one, actual);
      const cause = isWide(one.encoding) ? SAYS_WIDE : SAYS_OLD;
      return {
        at: one.start,
        message: `declares ${one.name}, but is ${titleOf(actual)}`,
        hint: isLeft ? SAYS_AS_BEFORE : cause,
        edit: splice && { splices: () => [splice] },
      };
    });
  },
};

/** All that is known of such a file is that it is not Unicode. */
function faultOfUnknownBytes({ start, name, encoding }: Declaration): Fault[] {
  if (!encoding || !isUnicode(encoding)) return [];
  const hint = 'Its encoding is not certain. Name that with --from.';
  return [{ at: start, message: `declares ${name}, but is in a legacy encoding`, hint }];
}

/** A declaration speaks of the working file, and nothing says what Git makes of that. */
function isHiddenByGit({ storage: { filter, recoding } }: Input): boolean {
  return filter !== undefined || (recoding !== undefined && !recoding.onDisk);
}

/** Whether the commit has left the encoding and the names as they were. */
function wasAsUntrue({ input, changes: { encoding: change } }: Subject): boolean {
  if (change.is !== 'same') return false;
  // ASCII is true to any declaration, so there the first other character can make one untrue.
  if (change.previous.ascii && !input.profile.ascii) return false;
  return hasSameNames(input, change.previous);
}

function hasSameNames({ profile, reader }: Input, previous: Profile): boolean {
  const namesIn = (version: Profile) =>
    declarationsOf(version, reader.syntax).map(({ name }) => name);
  return namesIn(profile).join() === namesIn(previous).join();
}

function misreads(declaration: Declaration, actual: string, profile: Profile): boolean {
  const declared = declaration.encoding;
  if (!declared || declared === actual) return false;
  if (isOverruled(declaration, profile.bom, actual)) return false;
  if (isWide(declared) || isWide(actual)) {
    return withoutByteOrder(declared) !== withoutByteOrder(actual);
  }
  if (profile.ascii) return false;
  const isAsDelivered = !profile.decoded || actual === 'utf-8';
  for (const { bytes } of profile.text()) {
    const delivered = isAsDelivered ? bytes : encode(bytes.toString(), actual);
    if (decode(delivered, declared) !== decode(delivered, actual)) return true;
  }
  return false;
}
