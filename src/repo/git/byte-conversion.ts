import type { ByteConversion } from '../../core/policy/facts';
import { holdsMatch } from '../../core/filetypes/conditions';
import { blocks, holds, type Text } from '../../core/text/blocks';
import { chunks, digest, type Content } from '../../core/text/content';
import { isConvertedPng } from '../../core/text/damaged-binary';
import { isBytesToGit, type Profile } from '../../core/text/profile';
import {
  checksOutCrlf,
  filterOf,
  isAlwaysNormalised,
  isCrlfText,
  normalise,
  normalisingOf,
} from './conversions';
import type { InGit, Side } from './in-git';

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

export function byteConversionOf(
  file: InGit,
  profile: Profile,
  side: Side,
): ByteConversion | undefined {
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
