import type { Choice } from '../detect/choices';
import { decodeAs, type Origin } from '../detect/identify';
import { declarationsOf, forbidsBom } from '../naming/declarations';
import { bomOfSettings } from '../policy/bom';
import { planConversion, type Edit } from '../policy/conversion';
import { NEW, type Input } from '../policy/facts';
import { asDeclared, dialectOf, identifyUnderPins } from '../policy/legacy';
import { originFault } from '../rules/encoding';
import { hasControls } from '../text/binary';
import { headOf } from '../text/blocks';
import { storeInMemory, type Content, type Store } from '../text/content';
import { isWide, titleOf, withoutByteOrder } from '../text/encodings';
import { splicesToNewline, type DataEndings, type Newline } from '../text/endings';
import { lineNumberAt } from '../text/places';
import { isBareUtf8, scan, scanAsWide, takenAs, type Profile } from '../text/profile';
import { peek } from '../text/seams';
import type { Splice } from '../text/splice';
import { readsAsWords } from '../text/wide-text';
import { rewrite } from './rewrite';

// Plans and makes the change that `convert` asks for: a new encoding, and what goes with that.

/** So much of a file shows whether it is text. */
const HEAD_SIZE = 4096;

export interface WantedForm {
  to: string;
  /** All that `--from` names. The settings of an input hold only the legacy encodings. */
  from: string[];
  /** Whether the user has named a BOM. The settings of an input then hold that. */
  namesBom: boolean;
  newline: Newline | undefined;
}

/** What to do to a file's bytes. It holds none of them, so that thousands can wait. */
export interface Steps {
  /** How to decode a legacy file. Without this, its bytes or its Unicode are taken as they are. */
  origin: { encoding: string; mixed: boolean; dialect: string | undefined } | undefined;
  edit: Pick<Edit, 'encoding' | 'bom'>;
  /** Those of its declarations. */
  splices: Splice[];
  endings: { newline: Newline; data: DataEndings } | undefined;
}

export type Transcoding =
  | { is: 'needless'; from: string }
  | { is: 'ready'; from: string; steps: Steps; text: Profile }
  | { is: 'uncertain'; line: number; message: string; choices: Choice[]; status: Origin['status'] }
  | { is: 'impossible'; from: string; line: number; message: string };

export function planTranscoding(input: Input, target: WantedForm): Transcoding {
  const { profile, reader } = input;
  const { to } = target;
  if (profile.malformed || profile.seam?.known === false) return unreadable(profile);

  const declarations = declarationsOf(profile, reader.syntax);
  if (profile.encoding) {
    const isAscii = profile.ascii && isBareUtf8(profile) && !isWide(to);
    const isThere = !profile.seam && (profile.encoding === to || isAscii);
    const from = profile.encoding;
    return isThere ? inPlace(input, target, from) : toTarget(input, target, from, profile);
  }

  const { origin, decoded } = identifyUnderPins(input);
  if (!decoded || origin.status !== 'known') return uncertain(profile, origin);
  const { encoding, mixed, alike } = origin;
  if (!mixed && alike.includes(to)) return inPlace(input, target, to);
  return toTarget(input, target, encoding, decoded, {
    encoding,
    mixed,
    dialect: dialectOf(input, origin, declarations),
  });
}

function unreadable(profile: Profile): Transcoding {
  const line = lineNumberAt(profile, profile.malformed?.at ?? profile.seam?.at ?? 0);
  const message = 'not all of its characters can be read for certain';
  return { is: 'uncertain', line, message, choices: [], status: 'tangled' };
}

function uncertain(profile: Profile, origin: Origin): Transcoding {
  const { at, message, choices = [] } = originFault(origin, undefined, 'UTF-8');
  return {
    is: 'uncertain',
    line: lineNumberAt(profile, at),
    message,
    choices,
    status: origin.status,
  };
}

/** A file that is in the target's encoding changes only as the other flags say. */
function inPlace(input: Input, target: WantedForm, from: string): Transcoding {
  const { profile } = input;
  const isUtf8 = profile.encoding === 'utf-8' && target.to === 'utf-8';
  const bom = (isUtf8 ? namedBom(input, target, profile) : undefined) ?? profile.bom;
  const endings = endingsToChange(input, target, profile);
  if (bom === profile.bom && !endings) return { is: 'needless', from };

  if (bom && !profile.bom && declarationsOf(profile, input.reader.syntax).some(forbidsBom)) {
    return {
      is: 'impossible',
      from,
      line: 1,
      message: 'a BOM would contradict its coding comment',
    };
  }
  const steps = { origin: undefined, edit: { bom }, splices: [], endings };
  return { is: 'ready', from, steps, text: profile };
}

function toTarget(
  input: Input,
  target: WantedForm,
  from: string,
  decoded: Profile,
  origin?: Steps['origin'],
): Transcoding {
  const { to } = target;
  const declarations = declarationsOf(decoded, input.reader.syntax);
  const source = { decoded, from, declarations };
  const { edit, obstacle } = planConversion(input, NEW, source, to);
  if (obstacle || !edit) {
    const line = lineNumberAt(decoded, obstacle?.at ?? 0);
    return { is: 'impossible', from, line, message: obstacle?.reason ?? '' };
  }

  const bom = (to === 'utf-8' ? namedBom(input, target, decoded) : undefined) ?? edit.bom;
  const splices = [...(edit.splices?.() ?? [])];
  const endings = endingsToChange(input, target, decoded);
  const steps = { origin, edit: { encoding: to, bom }, splices, endings };
  return { is: 'ready', from, steps, text: decoded };
}

function namedBom(input: Input, { namesBom }: WantedForm, { ascii, isEmpty }: Profile) {
  if (!namesBom || (isEmpty && !input.profile.bom)) return undefined;
  return bomOfSettings(input, { encoding: 'utf-8', ascii }).wants;
}

function endingsToChange(
  { reader }: Input,
  { newline }: WantedForm,
  text: Profile,
): Steps['endings'] {
  const data = reader.dataEndings;
  if (!newline || splicesToNewline(text, data, newline).next().done) return undefined;
  return { newline, data };
}

/** The text that some steps were planned on, from the same bytes. */
export function textFor(raw: Profile, { origin }: Steps): Profile | undefined {
  if (!origin) return raw;
  const decoded = origin.mixed ? decodeAs(raw, origin) : takenAs(raw, origin.encoding);
  return decoded && asDeclared(raw, decoded, origin, origin.dialect);
}

/** Nothing, unless the result reads back as the same characters. `more` must be in order. */
export function transcode(
  text: Profile,
  { edit, splices, endings }: Steps,
  more: Splice[],
  store: Store,
): Profile | undefined {
  const edits: Edit[] = [{ ...edit, splices: () => splices }, { splices: () => more }];
  if (endings) edits.push({ splices: () => splicesToNewline(text, endings.data, endings.newline) });
  return rewrite(text, edits, store);
}

/**
 * A file that the user has named, as `from` says to read it. If it cannot be that, this says why.
 */
export function scanAsNamed(
  content: Content,
  from: string[],
): Profile | { refusal: string } | undefined {
  const profile = scan(content);
  if (from.length === 0 || content.size === 0) return profile;
  const isNamed = (encoding: string) =>
    from.some((one) => withoutByteOrder(one) === withoutByteOrder(encoding));
  const isEightBit = profile && !isWide(profile.encoding) && !profile.seam;
  const wide = from.find(isWide);
  const takesEightBit = !from.every(isWide);
  if (isEightBit && takesEightBit && (profile.ascii || !profile.decoded || isNamed('utf-8'))) {
    return profile;
  }

  // Lines of ASCII are sound UTF-16 too, and nobody means that.
  const isSurelyEightBit = isEightBit && (profile.bom || readsAsWords(peek(content, 0)));
  const isTaken =
    profile?.seam?.known && (isNamed(profile.seam.encoding) || isNamed(profile.encoding ?? ''));
  if (isTaken) return profile;
  const isMarked = profile?.bom && !profile.seam && isWide(profile.encoding);
  if (isMarked && isNamed(profile.encoding ?? '')) return profile;
  const asWide = wide && !isSurelyEightBit ? scanAsWide(content, wide) : undefined;
  const isContradicted =
    profile && isWide(profile.encoding) && asWide?.encoding !== profile.encoding;
  if (asWide && !isContradicted && !hasControls(storeInMemory([headOf(asWide.text, HEAD_SIZE)]))) {
    return asWide;
  }
  const found = profile ? titleOf(profile.encoding ?? 'a legacy encoding') : 'no text';
  return { refusal: `it reads as ${found}, and not as ${from.map(titleOf).join(' or ')}` };
}
