// Most files are sound UTF-8 lines with one kind of ending, and to every rule such files are all alike.
import { isAscii } from 'node:buffer';
import { extensionOf, isSkippedType, traitsOf } from '../config/file-types';
import { createSpool } from '../disk/spool';
import { workingTree } from '../disk/working-tree';
import { isSigned } from '../rules/exemptions';
import { REPLACEMENT } from '../text/codec';
import { BOM, CR, LF, NOTHING, NUL, type Content } from '../text/content';
import { declarationsOf } from '../text/declaration';
import { countEndings } from '../text/endings';
import { suspectLines } from '../text/mojibake';
import { scan } from '../text/profile';

/** By kind, the smallest file that stands for them all. Kind 0 is every file that is not plain. */
export const STAND_INS = [undefined, 'x\n', 'x\r\n', 'é\n', 'é\r\n'];

/** A larger file waits for its attributes, which may say to skip it. */
const LARGEST = 32 << 20;
export const BATCH = 128;

/** The second byte of a script, and the first of an XML declaration or of a binary format's signature. */
const BANG = 0x21;
const TELLING = new Set(Buffer.from('<%!'));

export function plainKindOf(content: Content, extension: string): number {
  const bytes = content.size <= LARGEST ? content.read(0, content.size) : NOTHING;
  if (bytes[bytes.length - 1] !== LF || bytes[1] === BANG) return 0;
  const { syntax, signable } = traitsOf(extension, undefined);
  // Most files end here, and need not even a profile.
  if (!syntax && !signable && !TELLING.has(bytes[0]!) && isAscii(bytes) && !bytes.includes(CR) && !bytes.includes(NUL)) return 1;

  const profile = scan(content);
  if (profile?.encoding !== 'utf-8' || profile.bom || profile.hasNul || profile.seam || profile.malformed) return 0;
  if (declarationsOf(profile.text, syntax).length || (signable && isSigned(profile.text))) return 0;
  if (!profile.ascii && (bytes.includes(BOM) || bytes.includes(REPLACEMENT) || !suspectLines(bytes).next().done)) return 0;
  const kind = profile.ascii ? 1 : 3;
  if (!profile.hasCr) return kind;
  const { lf, cr, crcrlf } = countEndings(profile);
  return lf + cr + crcrlf === 0 ? kind + 1 : 0;
}

/** What threads share: each takes the next batch of paths, and writes down their kinds. */
export interface Sorting {
  /** From the current folder: the kernel walks every part of a path for each file. */
  root: string;
  /** Each holds its paths with NULs between: a few strings cross to a thread far faster than many. */
  batches: string[];
  next: Int32Array;
  kinds: Uint8Array;
}

/** Sorts batches until all are taken. */
export function sortFiles({ root, batches, next, kinds }: Sorting, onBatch?: (done: number) => void): void {
  const [tree, spool] = [workingTree(root, LARGEST), createSpool()];
  for (let batch: number; (batch = Atomics.add(next, 0, 1)) < batches.length; ) {
    let index = batch * BATCH;
    onBatch?.(index);
    for (const path of batches[batch]!.split('\0')) {
      try {
        const extension = extensionOf(path);
        const working = isSkippedType(extension) ? undefined : tree.read(path, spool);
        if (working) kinds[index] = plainKindOf(working.content, extension);
      } catch {
        // The file stays kind 0, and the full check reports why it cannot be read.
      } finally {
        spool.release();
        index++;
      }
    }
  }
}
