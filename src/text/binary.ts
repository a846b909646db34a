import { CR, DEL, ESC, FORM_FEED, LF, NUL, SPACE, startsWith, SUB, TAB } from './bytes';
import { chunks, firstBytes, type Content } from './content';

/** A text file may hold this many NULs, if they are no more than a third of it. */
const MOST_NULS = 8;
const MOST_NUL_SHARE = 1 / 3;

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
const SIGNATURE_SOURCES = Object.values(SIGNATURES).map(({ source }) => source);
const ANY_SIGNATURE = new RegExp(`^(?:${SIGNATURE_SOURCES.join('|')})`);
const LONGEST_SIGNATURE = 16;

/** These formats are binary even where all their bytes are valid UTF-8. */
const ASCII_SIGNATURES = ['%PDF-', '!<arch>\n'].map((signature) => Buffer.from(signature));

const TEXT_CONTROLS = [TAB, LF, FORM_FEED, CR, SUB, ESC];

/** Whether a code is a control that text has no use for. */
export function isControl(code: number): boolean {
  return code < SPACE ? !TEXT_CONTROLS.includes(code) : code === DEL;
}

export function hasAsciiSignature(head: Buffer): boolean {
  return ASCII_SIGNATURES.some((signature) => startsWith(head, signature));
}

/** Whether bytes that are not UTF-16 or UTF-32 are binary. */
export function isBinary(content: Content, facts: { isUtf8: boolean; hasNul: boolean }): boolean {
  const head = firstBytes(content, LONGEST_SIGNATURE);
  if (hasAsciiSignature(head)) return true;
  if (facts.isUtf8 && !facts.hasNul) return false;
  if (!facts.isUtf8) {
    if (facts.hasNul) return true;
    if (ANY_SIGNATURE.test(head.toString('latin1', 0, LONGEST_SIGNATURE))) return true;
  }
  const { nuls, others } = countControls(content, 1);
  return others > 0 || nuls > MOST_NULS || nuls > content.size * MOST_NUL_SHARE;
}

/**
 * Whether valid UTF-8 is packed data, such as a protobuf message, whose CR and LF are lengths.
 * This reads every byte, so it is asked only of a file with a finding.
 */
export function isPackedData(content: Content): boolean {
  const enough = Math.max(FEWEST_PACKED_CONTROLS, content.size * PACKED_CONTROL_SHARE);
  return countControls(content, enough).others >= enough;
}

/** Counts NULs and other controls, and stops after the chunk in which either is too many. */
function countControls(content: Content, enoughOthers: number): { nuls: number; others: number } {
  let nuls = 0;
  let others = 0;
  for (const chunk of chunks(content)) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] ?? SPACE;
      if (byte === NUL) nuls++;
      else if (isControl(byte)) others++;
    }
    if (nuls > MOST_NULS || others >= enoughOthers) break;
  }
  return { nuls, others };
}
