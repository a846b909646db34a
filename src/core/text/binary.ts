import { anyOf } from '../list';
import { CR, DEL, ESC, FORM_FEED, LF, NUL, SPACE, startsWith, SUB, TAB } from './bytes';
import { chunks, firstBytes, indexOfByte, type Content } from './content';

/** A text file may hold this many NULs, if they are no more than a third of it. */
const MOST_NULS = 8;
const MOST_NUL_SHARE = 1 / 3;

/**
 * Other controls, and NULs among legacy bytes, are text if they are few: one, and one more in every
 * 256 bytes. Random data has one in ten. The file must have a line, and be long enough to tell.
 */
const BYTES_A_CONTROL = 256;
const SHORTEST_WITH_CONTROLS = 16;

/** Valid UTF-8 is packed data once it has this share of control bytes, and at least this many. */
const PACKED_CONTROL_SHARE = 1 / 32;
const FEWEST_PACKED_CONTROLS = 2;

/** Only formats that can go without NULs and control bytes for a while need a signature. */
const SIGNATURES = {
  // What follows a UTF-16 BOM is never 8-bit text.
  'UTF-16': /\xff\xfe|\xfe\xff/,
  documents: /%PDF-|%!PS/,
  images: /GIF8[79]a|\x89PNG|\xff\xd8\xff|P[4-6]\s+[\d#]/,
  archives: /PK[\x03\x05\x07]|\x1f\x8b|BZh\d|7z\xbc\xaf|\xfd7zXZ|\x28\xb5\x2f\xfd|Rar!/,
  programs: /\x7fELF|!<arch>/,
  fonts: /wOF[F2]/,
  sound: /OggS|fLaC/,
  OpenSSL: /Salted__/,
};
const ANY_SIGNATURE = new RegExp(`^(?:${anyOf(Object.values(SIGNATURES))})`);
const LONGEST_SIGNATURE = 16;

/** These formats are binary even where all their bytes are valid UTF-8. */
const ASCII_SIGNATURES = ['%PDF-', '!<arch>\n'].map((signature) => Buffer.from(signature));

/** Four ASCII characters in a row, in either byte order, hold these bytes. */
const TRACE_OF_UTF_16 = /^(?:\0[ -~]){3}\0/;
const TRACE_SIZE = 7;

const TEXT_CONTROLS = [TAB, LF, FORM_FEED, CR, SUB, ESC];

const MAY_BE_CONTROL = /[^\t\n\r -~\x80-\xff]/g;

/** Whether a code is a control that text has no use for. */
export function isControl(code: number): boolean {
  return code < SPACE ? !TEXT_CONTROLS.includes(code) : code === DEL;
}

export function hasAsciiSignature(head: Buffer): boolean {
  return ASCII_SIGNATURES.some((signature) => startsWith(head, signature));
}

export function hasBinarySignature(content: Content): boolean {
  const head = firstBytes(content, LONGEST_SIGNATURE);
  return ANY_SIGNATURE.test(head.toString('latin1', 0, LONGEST_SIGNATURE));
}

/** Whether bytes that are not UTF-16 or UTF-32 are binary. */
export function isBinary(content: Content, facts: { isUtf8: boolean; hasNul: boolean }): boolean {
  const head = firstBytes(content, LONGEST_SIGNATURE);
  if (hasAsciiSignature(head)) return true;
  if (facts.isUtf8 && !facts.hasNul) return false;
  if (!facts.isUtf8 && hasBinarySignature(content)) return true;
  const allowed = 1 + content.size / BYTES_A_CONTROL;
  const { nuls, others } = countControls(content, allowed + 1);
  if (nuls > MOST_NULS || nuls > content.size * MOST_NUL_SHARE) return true;
  if (nuls > 0 && hasTraceOfUtf16(content)) return true;
  const suspects = facts.isUtf8 ? others : others + nuls;
  if (suspects === 0) return false;
  const hasLines = content.size >= SHORTEST_WITH_CONTROLS && indexOfByte(content, LF) >= 0;
  return !hasLines || suspects > allowed;
}

/** Such a file was too short to be known as UTF-16, and any 0A in it may be half a character. */
function hasTraceOfUtf16(content: Content): boolean {
  let nul = indexOfByte(content, NUL);
  while (nul >= 0) {
    const next = content.read(nul, Math.min(content.size, nul + TRACE_SIZE));
    if (TRACE_OF_UTF_16.test(next.toString('latin1'))) return true;
    nul = indexOfByte(content, NUL, nul + 1);
  }
  return false;
}

export function hasManyNuls(bytes: Buffer): boolean {
  let index = -1;
  for (let count = 0; count <= MOST_NULS; count++) {
    index = bytes.indexOf(NUL, index + 1);
    if (index < 0) return false;
  }
  return true;
}

export function hasControls(content: Content): boolean {
  const { nuls, others } = countControls(content, 1);
  return nuls + others > 0;
}

/**
 * Whether valid UTF-8 is packed data, such as a protobuf message, whose CR and LF are lengths.
 * This reads every byte, so it is asked only of a file with a finding.
 */
export function isPackedData(content: Content): boolean {
  const enough = Math.max(FEWEST_PACKED_CONTROLS, content.size * PACKED_CONTROL_SHARE);
  return countControls(content, enough).others >= enough;
}

/** Counts NULs and other controls, until either is too many. */
function countControls(content: Content, enoughOthers: number): { nuls: number; others: number } {
  let nuls = 0;
  let others = 0;
  for (const chunk of chunks(content)) {
    for (const { index } of chunk.toString('latin1').matchAll(MAY_BE_CONTROL)) {
      const byte = chunk[index] ?? SPACE;
      if (byte === NUL) nuls++;
      else if (isControl(byte)) others++;
      if (nuls > MOST_NULS || others >= enoughOthers) return { nuls, others };
    }
  }
  return { nuls, others };
}
