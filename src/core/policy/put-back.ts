import { declarationsOf, redeclare, type Declaration } from '../naming/declarations';
import { isLegacy, ownMentions } from '../naming/mentions';
import { titleOf } from '../text/encodings';
import { lackOf } from '../text/lacking-character';
import type { Profile } from '../text/profile';
import { bytesByLine } from '../text/same-lines';
import type { Splice } from '../text/splice';
import { deliveredAs, type Conversion } from './conversion';
import type { Edit } from './edit';
import type { Input } from './facts';
import { UNKNOWN_ORIGIN } from './legacy';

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
  const plan = { decoded, from, declarations, mentions: [], isPutBack: true as const };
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
