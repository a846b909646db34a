import { isAscii, isUtf8 } from 'node:buffer';
import { isBinary } from './binary';
import { blocks, type Text } from './blocks';
import { toUtf8 } from './codec';
import { BOM, chunks, CR, NUL, type Content } from './content';
import { wideParts, type Part } from './parts';
import { firstBadUnit, hasByteLevelCrlf } from './wide-text';

/** What a text file is. */
export interface Profile {
  content: Content;
  /** The encoding that it starts in. Not known from the bytes alone where they are 8-bit and not UTF-8. */
  encoding: string | undefined;
  bom: boolean;
  text: Text;
  /** Whether `text` is UTF-8. Otherwise it is the file's own bytes. */
  decoded: boolean;
  ascii: boolean;
  hasCr: boolean;
  hasNul: boolean;
  isEmpty: boolean;
  /** Where UTF-16 and 8-bit text first meet, and whether every part's bounds and encoding are known. */
  seam?: { at: number; encoding: string; known: boolean };
  /** Why UTF-16 or UTF-32 cannot be read whole. */
  malformed?: { at: number; encoding: string; kind: 'cut-off' | 'bad-unit' | 'byte-level-crlf' };
}

/** The profile of a text file, or nothing for a binary one. */
export function scan(content: Content): Profile | undefined {
  const head = content.read(0, content.size <= content.chunkSize ? content.size : BOM.length);
  const bom = head[0] === BOM[0] && head[1] === BOM[1] && head[2] === BOM[2];
  const start = bom ? BOM.length : 0;
  const text = textOf(content, () => chunks(content, start), start ? head.subarray(start) : head);
  const profile = survey(content, text, 'utf-8', bom);
  if (profile.hasNul || head[0]! >= 0xfe) {
    const parts = wideParts(content);
    if (parts) return scanParts(content, parts, bom);
  }
  if (isBinary(content, { utf8: profile.decoded, hasNul: profile.hasNul })) return undefined;
  if (!profile.decoded) profile.encoding = undefined;
  return profile;
}

/** The profile of an 8-bit file once its encoding is known, from its characters in UTF-8. */
export function rescan(
  { content, bom }: Profile,
  encoding: string,
  utf8: () => Iterable<Buffer>,
): Profile {
  return survey(content, textOf(content, utf8), encoding, bom);
}

function textOf(content: Content, source: () => Iterable<Buffer>, whole?: Buffer): Text {
  if (content.size > content.chunkSize) return () => blocks(source());
  const only = [{ offset: 0, bytes: whole ?? Buffer.concat([...source()]) }];
  return () => only;
}

function survey(content: Content, text: Text, encoding: string, bom: boolean): Profile {
  const profile: Profile = {
    content,
    encoding,
    bom,
    text,
    decoded: true,
    ascii: true,
    hasCr: false,
    hasNul: false,
    isEmpty: true,
  };
  for (const { bytes } of text()) {
    if (!isAscii(bytes)) {
      profile.ascii = false;
      profile.decoded &&= isUtf8(bytes);
    }
    profile.hasCr ||= bytes.includes(CR);
    profile.hasNul ||= bytes.includes(NUL);
    profile.isEmpty &&= bytes.length === 0;
    if (profile.hasNul && !profile.decoded) break;
  }
  return profile;
}

function scanParts(content: Content, parts: Part[], utf8Bom: boolean): Profile {
  const [first, second] = parts as [Part, Part?];
  if (utf8Bom) first.start = BOM.length;
  function* read(until = content.size) {
    for (const { start, end, encoding } of parts)
      if (start < until) yield* toUtf8(chunks(content, start, Math.min(end, until)), encoding);
  }
  const textOffset = (until: number) => {
    let length = 0;
    for (const bytes of read(until)) length += bytes.length;
    return length;
  };
  const profile = survey(content, textOf(content, read), first.encoding, first.start > 0);
  if (first.encoding !== 'utf-8' && hasByteLevelCrlf(content))
    return { ...profile, malformed: { at: 0, encoding: first.encoding, kind: 'byte-level-crlf' } };
  for (const { start, end, encoding } of parts) {
    const bad = encoding === 'utf-8' ? undefined : firstBadUnit(content, start, end, encoding);
    if (bad !== undefined)
      return {
        ...profile,
        malformed: {
          at: textOffset(bad),
          encoding,
          kind: end - bad < 4 && end === content.size ? 'cut-off' : 'bad-unit',
        },
      };
  }
  if (second)
    profile.seam = {
      at: textOffset(first.end),
      encoding: second.encoding,
      known: profile.decoded && parts.every((part) => part.certain),
    };
  return profile;
}
