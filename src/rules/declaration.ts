import { decode, encode } from '../text/codec';
import type { Declaration } from '../text/declaration';
import { isWide, titleOf } from '../text/encodings';
import type { Profile } from '../text/profile';
import { redeclare } from './conversion';
import type { Rule } from './rule';

export const declaration: Rule = {
  id: 'declaration',
  severity: 'error',
  check({ profile, policy, declarations, origin, conversion }) {
    // A conversion rewrites declarations itself, and nothing can be said of bytes that are not understood.
    if (declarations.length === 0 || origin || conversion || !profile.encoding) return [];
    const actual = policy.deliveredAs ?? profile.encoding;
    return declarations
      .filter((declared) => misreads(declared, actual, profile))
      .map((declared) => ({
        at: declared.start,
        message: `declares ${declared.name}, but is ${titleOf(actual)}`,
        hint: isWide(declared.encoding!)
          ? ".NET's StringWriter makes XML that says UTF-16, however it is saved."
          : 'The file was converted, and its declaration was not.',
        edit: { splices: () => [redeclare(declared, actual)] },
      }));
  },
};

function misreads(
  { encoding: declared, syntax }: Declaration,
  actual: string,
  profile: Profile,
): boolean {
  if (!declared || declared === actual) return false;
  // In a browser, a BOM overrules the declaration.
  if ((syntax === 'html' || syntax === 'css') && (profile.bom || isWide(actual))) return false;
  // "UTF-16" names either byte order.
  if (isWide(declared) || isWide(actual)) return declared.slice(0, 6) !== actual.slice(0, 6);
  if (profile.ascii) return false;
  for (const { bytes } of profile.text()) {
    const delivered =
      profile.decoded && actual !== 'utf-8' ? encode(bytes.toString(), actual) : bytes;
    if (decode(delivered, declared) !== decode(delivered, actual)) return true;
  }
  return false;
}
