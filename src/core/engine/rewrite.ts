import { isAscii } from 'node:buffer';
import type { Edit } from '../policy/conversion';
import { blocks, lines } from '../text/blocks';
import { BOM, startsWith } from '../text/bytes';
import { asWrittenIn, encode } from '../text/codec';
import { startHash, type Store } from '../text/content';
import { isUnicode } from '../text/encodings';
import { readAs, scan, type Profile } from '../text/profile';
import { keyOfLine } from '../text/same-lines';
import { inOrder, spliced } from '../text/splice';

/**
 * Applies edits, and reads the new bytes back.
 * Returns their profile only if they hold exactly the text that was meant.
 */
export function rewrite(profile: Profile, edits: Edit[], store: Store): Profile | undefined {
  const encoding = encodingAfter(profile, edits);
  const bom = edits.find((edit) => edit.bom !== undefined)?.bom ?? profile.bom;

  const ofMeant = fingerprint();
  function* meant(): Generator<Buffer> {
    const byRule = edits.map((edit) => edit.splices?.() ?? []);
    const splices = inOrder(byRule, ({ start }) => start);
    for (const bytes of spliced(profile.text, splices)) {
      ofMeant.add(isUnicode(encoding) ? bytes : withItsWaveDash(bytes, encoding));
      yield bytes;
    }
  }
  function* encoded(): Generator<Buffer> {
    if (bom) yield encode('\ufeff', encoding);
    const oldLines = edits.find((edit) => edit.oldLines)?.oldLines;
    if (oldLines) return yield* withOldLines(meant(), encoding, oldLines);
    for (const bytes of meant()) {
      yield encoding === 'utf-8' ? bytes : encode(bytes.toString(), encoding);
    }
  }

  const result = scan(store(encoded()));
  if (!result || result.malformed || result.seam) return undefined;
  const readBack = isUnicode(encoding) || result.decoded ? result : readAs(result, encoding);
  if (!readBack) return undefined;
  const ofResult = fingerprint();
  for (const { bytes } of readBack.text()) ofResult.add(bytes);
  return ofResult.finish() === ofMeant.finish() ? result : undefined;
}

function withItsWaveDash(utf8: Buffer, encoding: string): Buffer {
  return Buffer.from(asWrittenIn(utf8.toString(), encoding));
}

/** Encodes a text. A line of the previous version gets the bytes that it had there. */
function* withOldLines(
  text: Iterable<Buffer>,
  encoding: string,
  oldLines: Map<string, Buffer[]>,
): Generator<Buffer> {
  const timesSeen = new Map<string, number>();
  for (const { bytes } of lines(() => blocks(text))) {
    const key = keyOfLine(bytes);
    const rank = timesSeen.get(key) ?? 0;
    const old = oldLines.get(key)?.[rank];
    if (old) {
      timesSeen.set(key, rank + 1);
      yield Buffer.concat([old, bytes.subarray(key.length)]);
    } else {
      yield isAscii(bytes) ? bytes : encode(bytes.toString(), encoding);
    }
  }
}

function encodingAfter(profile: Profile, edits: Edit[]): string {
  // Bytes that are not decoded are written as they are, just as UTF-8 is.
  if (!profile.decoded) return 'utf-8';
  return edits.find((edit) => edit.encoding)?.encoding ?? profile.encoding ?? 'utf-8';
}

/** The hash of a text that comes in pieces. A U+FEFF at its start reads back as its BOM. */
function fingerprint() {
  const hash = startHash();
  let isAtStart = true;
  return {
    add(piece: Buffer): void {
      let bytes = piece;
      while (isAtStart && startsWith(bytes, BOM)) bytes = bytes.subarray(BOM.length);
      isAtStart &&= bytes.length === 0;
      hash.update(bytes);
    },
    finish: () => hash.digest('hex'),
  };
}
