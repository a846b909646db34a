import { SYNTAXES } from '../filetypes/syntaxes';
import {
  declarationsOf,
  forbidsBom,
  redeclare,
  withEcho,
  type Declaration,
} from '../naming/declarations';
import { isLegacy, ownMentions } from '../naming/mentions';
import { isUnicode, isWide, titleOf } from '../text/encodings';
import { lackOf } from '../text/lacking-character';
import { hasOnlyTypography, splicesToAscii } from '../text/plain-ascii';
import type { Profile } from '../text/profile';
import { bytesByLine } from '../text/same-lines';
import type { Splice } from '../text/splice';
import { getsBom } from './bom';
import type { Change, Input } from './facts';
import { UNKNOWN_ORIGIN } from './legacy';

/** A file whose characters are known. */
export interface Convertible {
  decoded: Profile;
  from: string;
  /** Where the decoded text names its encoding. */
  declarations: Declaration[];
}

/** How a file would get into another encoding, or what stands in the way. */
export interface Conversion extends Convertible {
  to: string;
  /** `to` is the encoding of the previous version. */
  isPutBack?: true;
  edit?: Edit | undefined;
  obstacle?: { at?: number; reason: string };
}

/** Plans to write a file in another encoding, with its declarations true. */
export function planConversion(
  input: Input,
  bomChange: Change,
  source: Convertible,
  to: string,
): Conversion {
  const { decoded, declarations } = source;
  const obstacle = obstacleTo(to, input, source);
  if (obstacle) return { ...source, to, obstacle, edit: editToPlainAscii(decoded, to) };
  const delivered = deliveredAs(input, to);
  const keepsBom = to === decoded.encoding && decoded.bom;
  const bom = keepsBom || getsBom(input, bomChange, { encoding: to, ascii: decoded.ascii });
  const splices: Splice[] = [];
  for (const declaration of declarations.flatMap((one) => withEcho(one, decoded))) {
    if (staysTrue(declaration, delivered, bom)) continue;
    const splice = declaration.encoding && redeclare(declaration, delivered);
    if (!splice) {
      const reason = `its declaration cannot name ${titleOf(delivered)}`;
      return { ...source, to, obstacle: { reason } };
    }
    splices.push(splice);
  }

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

/** The change that mends a fault. */
export interface Edit {
  encoding?: string;
  bom?: boolean;
  /** The bytes that lines had in that encoding, by their text. Each is taken in turn. */
  oldLines?: Map<string, Buffer[]>;
  /** In order. A function, because there may be millions. */
  splices?: () => Iterable<Splice>;
  /** Set where it makes a choice for the author. */
  unsafeBecause?: string;
}

export function replacing(start: number, end: number, bytes: Buffer): Edit {
  return { splices: () => [{ start, end, bytes }] };
}

/** Plans to write a file as its previous version was written. */
export function planPutBack(
  input: Input,
  decoded: Profile,
  previous: Profile,
  old: Profile,
): Conversion {
  const { path, reader } = input;
  const declarations = declarationsOf(decoded, reader.syntax);
  const from = decoded.encoding ?? 'utf-8';
  const to = old.encoding;
  const plan = { decoded, from, declarations, isPutBack: true as const };
  if (!to) return { ...plan, to: from, obstacle: { reason: UNKNOWN_ORIGIN } };
  const obstacle = lackOf(decoded.text, to);
  if (obstacle) return { ...plan, to, obstacle };

  const oldDeclarations = declarationsOf(old, reader.syntax);
  const pinsNow = ownMentions(path, decoded, declarations).length;
  if (isLegacy(to) && pinsNow < ownMentions(path, old, oldDeclarations).length) {
    const reason = `it no longer says that it is in ${titleOf(to)}`;
    return { ...plan, to, obstacle: { reason } };
  }
  const splices = declarations.flatMap(
    (one) => asDeclaredBefore(one, oldDeclarations, deliveredAs(input, to)) ?? [],
  );
  const edit: Edit = { encoding: to, bom: previous.bom, splices: () => splices };
  if (!previous.decoded) edit.oldLines = bytesByLine(previous, old);
  return { ...plan, to, edit };
}

function asDeclaredBefore(
  declaration: Declaration,
  olds: Declaration[],
  to: string,
): Splice | undefined {
  const { syntax, start, end, encoding } = declaration;
  const old = olds.find((one) => one.syntax === syntax);
  if (old) return { start, end, bytes: Buffer.from(old.name) };
  return encoding && encoding !== to ? redeclare(declaration, to) : undefined;
}
