import { chunks, NUL, type Content } from './content';

/** A text file may hold this many NULs. */
const FEW_NULS = 8;

// Only formats that can go without NULs and control bytes for a while need a signature. What follows a UTF-16 BOM is never 8-bit text.
const SIGNATURE =
  /^(?:\xff\xfe|\xfe\xff|%PDF-|%!PS|GIF8[79]a|\x89PNG|\xff\xd8\xff|PK[\x03\x05\x07]|\x1f\x8b|BZh\d|7z\xbc\xaf|\xfd7zXZ|\x28\xb5\x2f\xfd|Rar!|\x7fELF|!<arch>|wOF[F2]|OggS|fLaC|P[4-6]\s+[\d#]|Salted__)/;
const ASCII_SIGNATURES = ['%PDF-', '!<arch>\n'].map((signature) => Buffer.from(signature));

/** Control bytes other than TAB, LF, FF, CR, SUB and ESC. */
export function isControl(code: number): boolean {
  return (
    code === 0x7f ||
    (code < 0x20 &&
      code !== 0x09 &&
      code !== 0x0a &&
      code !== 0x0c &&
      code !== 0x0d &&
      code !== 0x1a &&
      code !== 0x1b)
  );
}

function countControls(content: Content, enough: number): { nuls: number; others: number } {
  let nuls = 0;
  let others = 0;
  for (const chunk of chunks(content)) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index]!;
      if (byte === NUL) nuls++;
      else if (isControl(byte)) others++;
    }
    if (nuls > FEW_NULS || others >= enough) break;
  }
  return { nuls, others };
}

/** Whether bytes that are not UTF-16 or UTF-32 are binary. */
export function isBinary(content: Content, facts: { utf8: boolean; hasNul: boolean }): boolean {
  const head = content.read(0, content.size <= content.chunkSize ? content.size : 16);
  if (
    ASCII_SIGNATURES.some(
      (signature) =>
        head[0] === signature[0] && head.subarray(0, signature.length).equals(signature),
    )
  )
    return true;
  if (facts.utf8 && !facts.hasNul) return false;
  if (!facts.utf8 && (facts.hasNul || SIGNATURE.test(head.toString('latin1', 0, 16)))) return true;
  const { nuls, others } = countControls(content, 1);
  return others > 0 || nuls > FEW_NULS || nuls * 3 > content.size;
}

/**
 * Whether valid UTF-8 is packed data, such as a protobuf message of strings, whose CR and LF bytes are lengths.
 * This reads every byte, so it is asked only of a file with a finding.
 */
export function isPackedData(content: Content): boolean {
  const enough = Math.max(2, content.size / 32);
  return countControls(content, enough).others >= enough;
}
