// What Git does to a file. Where it converts one, the two copies differ on purpose.
import { holdsMatch } from '../../core/filetypes/conditions';
import type { ByteConversion, Recoding, Storage } from '../../core/policy/facts';
import { blocks, bytesOf, holds, type Text } from '../../core/text/blocks';
import { chunks, digest, type Content } from '../../core/text/content';
import { isConvertedPng } from '../../core/text/damaged-binary';
import { encodingNamed, isWide } from '../../core/text/encodings';
import type { EndingStyle, Newline } from '../../core/text/endings';
import { isBytesToGit, scan, type Profile } from '../../core/text/profile';
import type { Attributes } from './attributes';
import {
  checksOutCrlf,
  classifyAsGit,
  filterOf,
  isAlwaysNormalised,
  isCrlfText,
  isVerbatim,
  normalise,
  normalisingOf,
} from './conversions';
import type { EndingSettings } from './settings';

/** Git's names, such as UTF-16, UTF-16LE and UTF-16LE-BOM, say more than the encoding. */
const BOM_SUFFIX = /-bom$/i;
const BYTE_ORDER_SUFFIX = /[lb]e$/i;

/** A working file that Git converts in a way that we do not know has none, and is left alone. */
export async function storageOf(
  file: InGit,
  profile: Profile,
  side: Side,
): Promise<Storage | undefined> {
  const { attributes, endings, blob } = file;
  const filter = filterOf(attributes);
  const recoding = filter ? undefined : recodingOf(attributes, side);
  const isUnknown = filter !== undefined || (recoding !== undefined && !recoding.onDisk);
  if (side === 'disk' && isUnknown) return undefined;
  return {
    isVerbatim: isVerbatim(attributes),
    filter,
    recoding,
    normalises: await normalisedEndings(file, profile, side),
    misstoredAs: await misstoredAs(file, profile, side),
    byteConversion: recoding ? undefined : byteConversionOf(file, profile, side),
    getsCrlf: blob !== undefined && checksOutCrlf(attributes, endings),
    checkoutEnding: checksOutCrlf(attributes, endings) ? 'crlf' : 'lf',
  };
}

function recodingOf(attributes: Attributes, side: Side): Recoding | undefined {
  const name = attributes['working-tree-encoding'];
  if (!name || name === 'set' || name === 'unset') return undefined;
  if (encodingNamed(name) === 'utf-8') return undefined;
  const nameLessBom = name.replace(BOM_SUFFIX, '');
  const onDisk = encodingNamed(nameLessBom);
  if (side === 'blob' || !onDisk) return { encodings: ['utf-8'], onDisk, hasWideBom: true };

  const takesEitherOrder = isWide(onDisk) && !BYTE_ORDER_SUFFIX.test(nameLessBom);
  const otherOrder = takesEitherOrder ? [onDisk.replace('le', 'be')] : [];
  // Git wants a BOM where the name gives no byte order, and refuses one where it ends in one.
  return { encodings: [onDisk, ...otherOrder], onDisk, hasWideBom: !BYTE_ORDER_SUFFIX.test(name) };
}

async function normalisedEndings(
  { attributes, endings, blob }: InGit,
  profile: Profile,
  side: Side,
): Promise<EndingStyle[]> {
  const normalising = normalisingOf(attributes, endings);
  const isRecoded = recodingOf(attributes, side) !== undefined;
  if (normalising === 'never' || (isBytesToGit(profile) && !isRecoded)) return [];
  if (side === 'blob') return ['lf'];
  if (normalising === 'auto' && profile.hasCr) {
    const asGitSeesIt = isRecoded ? bytesOf(profile.text) : chunks(profile.content);
    if (classifyAsGit(asGitSeesIt) === 'binary') return ['lf'];
    if (blob && isCrlfText(await blob())) return ['lf'];
  }
  return ['lf', 'crlf', 'mixed'];
}

async function misstoredAs(
  { attributes, endings, blob }: InGit,
  profile: Profile,
  side: Side,
): Promise<Newline | undefined> {
  const mayBeMisstored = profile.hasCr && !isBytesToGit(profile) && isAlwaysNormalised(attributes);
  if (!mayBeMisstored || !blob) return undefined;
  const stored = side === 'blob' ? profile : scan(await blob());
  if (!stored || !holds(stored.text, '\r\n')) return undefined;
  return side === 'disk' && checksOutCrlf(attributes, endings) ? 'crlf' : 'lf';
}

/** Whether `git add` would make LF of a fixed blob's CRLF. CRLF in an `earlier` one stops that. */
export function wouldNormalise(file: InGit, fixed: Profile, earlier: Content[]): boolean {
  const normalising = normalisingOf(file.attributes, file.endings);
  if (normalising === 'never' || isWide(fixed.encoding)) return false;
  return normalising === 'always' || (isCrlfText(fixed.content) && !earlier.some(isCrlfText));
}

/** Which copy of a file is meant. */
export type Side = 'blob' | 'disk';

/** One file as Git has it. */
export interface InGit {
  attributes: Attributes;
  endings: EndingSettings;
  /** Loads its blob, if it is tracked. */
  blob: (() => Promise<Content>) | undefined;
  /** Loads its working file, unless a commit is judged. */
  working(): Content | undefined;
  originOfConversion(): Pick<ByteConversion, 'cause' | 'holder'>;
}

// Whether Git converts line endings in bytes that are not 8-bit text, and what harm that does.

const BARE_LF = /(?<!\r)\n/;

/** Under `auto`, a checkout may have put CRLF into an old file, which `git add` takes out. */
export function isTakenForText(
  { attributes, endings, working }: InGit,
  isChange: boolean,
): boolean {
  if (filterOf(attributes)) return false;
  if (isAlwaysNormalised(attributes)) return true;
  const onDisk = isChange && normalisingOf(attributes, endings) === 'auto' && working();
  return onDisk ? isCrlfText(onDisk) : false;
}

function byteConversionOf(file: InGit, profile: Profile, side: Side): ByteConversion | undefined {
  if (!isBytesToGit(profile) || !isTakenForText(file, profile.isBinary === true)) return undefined;
  return { harm: harmTo(file, profile.content, side), ...file.originOfConversion() };
}

function harmTo(file: InGit, content: Content, side: Side): ByteConversion['harm'] {
  if (isConvertedPng(content)) return 'done';
  const working = side === 'disk' ? content : file.working();
  if (working && holds(bytesAsText(working), '\r\n')) {
    if (side === 'disk') return 'when-added';
    if (digest(normalise(working)) === digest(chunks(content))) return 'done';
  }
  const gainsCrs =
    checksOutCrlf(file.attributes, file.endings) &&
    isAlwaysNormalised(file.attributes) &&
    holdsMatch({ text: bytesAsText(content) }, BARE_LF);
  return gainsCrs ? 'when-checked-out' : 'none-known';
}

function bytesAsText(content: Content): Text {
  return () => blocks(chunks(content));
}
