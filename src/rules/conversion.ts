import { encodeExactly } from '../text/codec';
import { declaredName, type Declaration } from '../text/declaration';
import { isUnicode, isWide, titleOf } from '../text/encodings';
import type { Profile } from '../text/profile';
import { bomFor, type Policy } from './policy';
import type { Conversion, Splice } from './rule';

/** Plans to write a decoded profile in another encoding, with its declarations. */
export function conversionOf(
  profile: Profile,
  to: string,
  policy: Policy,
  declarations: Declaration[],
): Conversion {
  const lacking = isUnicode(to) || profile.ascii ? undefined : firstLacking(profile, to);
  if (lacking)
    return { to, obstacle: { at: lacking.at, reason: `${titleOf(to)} has no "${lacking.char}"` } };

  const unknown =
    profile.ascii && !isWide(to) ? undefined : declarations.find(({ encoding }) => !encoding);
  if (unknown)
    return { to, obstacle: { reason: `it declares the unknown encoding "${unknown.name}"` } };
  const meansUtf8 =
    policy.syntax === 'xml' || policy.syntax === 'python' || policy.syntax === 'ruby';
  if (
    meansUtf8 &&
    declarations.length === 0 &&
    !isUnicode(to) &&
    !profile.ascii &&
    !policy.deliveredAs
  ) {
    return {
      to,
      obstacle: { reason: 'with no declaration, its readers would take the result for UTF-8' },
    };
  }

  const delivered = policy.deliveredAs ?? to;
  const splices = declarations
    .filter(({ encoding }) => encoding && encoding !== delivered)
    .map((declaration) => redeclare(declaration, delivered));
  const keepsBom = to === profile.encoding && profile.bom;
  return {
    to,
    edit: {
      encoding: to,
      bom: keepsBom || bomFor(policy, to, profile.ascii),
      splices: () => splices,
    },
  };
}

export function redeclare(declaration: Declaration, encoding: string): Splice {
  return {
    start: declaration.start,
    end: declaration.end,
    bytes: Buffer.from(declaredName(encoding, declaration)),
  };
}

function firstLacking(
  { text }: Profile,
  encoding: string,
): { at: number; char: string } | undefined {
  for (const { offset, bytes } of text()) {
    const block = bytes.toString();
    if (encodeExactly(block, encoding)) continue;
    const char = [...new Set(block)].find((one) => !encodeExactly(one, encoding)) ?? '';
    return { at: offset + bytes.indexOf(char), char };
  }
  return undefined;
}
