import { inOrder } from '../rules/in-order';
import type { Edit, Splice } from '../rules/rule';
import { bytesOf, type Text } from '../text/blocks';
import { encode } from '../text/codec';
import { BOM, digest, type Store } from '../text/content';
import { isUnicode } from '../text/encodings';
import { readAs } from '../text/origin/identify';
import { scan, type Profile } from '../text/profile';

/** Applies edits, and reads the new bytes back. Returns their profile only if they hold exactly the text that was meant. */
export function rewrite(profile: Profile, edits: Edit[], store: Store): Profile | undefined {
  // Bytes that are not decoded are written as they are.
  const encoding = profile.decoded
    ? (edits.find((edit) => edit.encoding)?.encoding ?? profile.encoding!)
    : 'utf-8';
  const bom = edits.find((edit) => edit.bom !== undefined)?.bom ?? profile.bom;
  const meant = () =>
    spliced(
      profile.text,
      inOrder(
        edits.map((edit) => edit.splices?.() ?? []),
        ({ start }) => start,
      ),
    );
  function* encoded() {
    if (bom) yield encode('\ufeff', encoding);
    for (const bytes of meant())
      yield encoding === 'utf-8' ? bytes : encode(bytes.toString(), encoding);
  }

  const result = scan(store(encoded()));
  if (!result || result.malformed || result.seam) return undefined;
  const readBack = isUnicode(encoding) || result.decoded ? result : readAs(result, encoding);
  return readBack && digest(afterBoms(bytesOf(readBack.text))) === digest(afterBoms(meant()))
    ? result
    : undefined;
}

/** A splice that overlaps an earlier one is dropped, and waits for the next round. */
function* spliced(text: Text, splices: Iterator<Splice>): Generator<Buffer> {
  let next = splices.next();
  for (const { offset, bytes } of text()) {
    const pieces: Buffer[] = [];
    let copied = 0;
    for (; !next.done && next.value.end <= offset + bytes.length; next = splices.next()) {
      if (next.value.start < offset + copied) continue;
      pieces.push(bytes.subarray(copied, next.value.start - offset), next.value.bytes);
      copied = next.value.end - offset;
      if (pieces.length >= 2048) yield Buffer.concat(pieces.splice(0));
    }
    yield copied || pieces.length ? Buffer.concat([...pieces, bytes.subarray(copied)]) : bytes;
  }
}

/** A U+FEFF at the start of a text reads back as its BOM. */
function* afterBoms(pieces: Iterable<Buffer>): Generator<Buffer> {
  let atStart = true;
  for (let bytes of pieces) {
    while (atStart && bytes.subarray(0, BOM.length).equals(BOM)) bytes = bytes.subarray(BOM.length);
    atStart &&= bytes.length === 0;
    yield bytes;
  }
}
