import { SYNTAXES } from '../filetypes/syntaxes';
import { forbidsBom, redeclare, type Declaration } from '../naming/declarations';
import { renamed, type Mention } from '../naming/mentions';
import { isUnicode, isWide, titleOf } from '../text/encodings';
import { lackOf } from '../text/lacking-character';
import { hasOnlyTypography, splicesToAscii } from '../text/plain-ascii';
import type { Profile } from '../text/profile';
import { getsBom } from './bom';
import type { Edit } from './edit';
import type { Change, Input } from './facts';

/** A file whose characters are known. */
export interface Convertible {
  decoded: Profile;
  from: string;
  /** Where the decoded text names its encoding. */
  declarations: Declaration[];
  mentions: Mention[];
}

/** How a file would get into another encoding, or what stands in the way. */
export interface Conversion extends Convertible {
  to: string;
  /** `to` is the encoding of the previous version. */
  isPutBack?: true;
  edit?: Edit | undefined;
  obstacle?: { at?: number; reason: string };
}

/** Plans to write a file in another encoding, with its declarations true and its mentions too. */
export function planConversion(
  input: Input,
  bomChange: Change,
  source: Convertible,
  to: string,
): Conversion {
  const { decoded, declarations, mentions } = source;
  const obstacle = obstacleTo(to, input, source);
  if (obstacle) return { ...source, to, obstacle, edit: editToPlainAscii(decoded, to) };
  const delivered = deliveredAs(input, to);
  const keepsBom = to === decoded.encoding && decoded.bom;
  const bom = keepsBom || getsBom(input, bomChange, { encoding: to, ascii: decoded.ascii });
  const splices = mentions.map((mention) => renamed(mention, delivered));
  for (const declaration of declarations) {
    if (staysTrue(declaration, delivered, bom)) continue;
    const splice = declaration.encoding && redeclare(declaration, delivered);
    if (!splice) {
      const reason = `its declaration cannot name ${titleOf(delivered)}`;
      return { ...source, to, obstacle: { reason } };
    }
    if (!mentions.some(({ start }) => start === splice.start)) splices.push(splice);
  }
  splices.sort((a, b) => a.start - b.start);
  return { ...source, to, edit: { encoding: to, bom, splices: () => splices } };
}

/** A declaration of any 8-bit encoding stays true for ASCII, so none is rewritten. */
function editToPlainAscii({ text }: Profile, to: string): Edit | undefined {
  if (to !== 'ascii' || !hasOnlyTypography(text)) return undefined;
  const unsafeBecause = 'It replaces dashes, quotes, ellipses, arrows and spaces by plain ones.';
  return { encoding: to, bom: false, splices: () => splicesToAscii(text), unsafeBecause };
}

/** The encoding in which the reader gets a file that this copy keeps in `encoding`. */
export function deliveredAs({ storage: { recoding } }: Input, encoding: string): string {
  const isInGitsForm = recoding?.encodings[0] === 'utf-8';
  return (isInGitsForm ? recoding.onDisk : undefined) ?? encoding;
}

function staysTrue(declaration: Declaration, encoding: string, hasBom: boolean): boolean {
  if (hasBom && forbidsBom(declaration)) return false;
  // Only ASCII gets here with a name that we do not know.
  if (!declaration.encoding) return true;
  return declaration.encoding === encoding && declaration.dialect !== 'shift_jis/jis';
}

function obstacleTo(
  to: string,
  input: Input,
  { decoded: profile, declarations }: Convertible,
): Conversion['obstacle'] {
  // ASCII has the same bytes in every 8-bit encoding.
  if (profile.ascii && !isWide(to)) return undefined;
  const syntax = input.reader.syntax && SYNTAXES[input.reader.syntax];
  if (syntax?.namesAfterBom && isWide(to)) {
    return { reason: `its interpreter cannot read ${titleOf(to)}` };
  }
  const lack = lackOf(profile.text, to);
  if (lack) return lack;

  const unknown = declarations.find(({ encoding }) => !encoding);
  if (unknown) return { reason: `it declares the unknown encoding "${unknown.name}"` };

  if (syntax?.defaultsToUtf8 && declarations.length === 0 && !isUnicode(to)) {
    return { reason: 'with no declaration, its readers would take the result for UTF-8' };
  }
  return undefined;
}
