// Node searches quickly for one byte, but for no range of them. WebAssembly does that ten times
// faster than JavaScript can, but only in its own memory. Its source is byte-kinds.wat.
import { sum } from '../list';
import { once } from '../remember';
import COMPILED from './byte-kinds.json';

/** The bytes other than printable ASCII, TAB and LF. Each kind is a bit. */
export const BYTE_KINDS = { control: 1, cr: 2, fromDelUp: 4 };

interface Exports {
  memory: { buffer: ArrayBuffer };
  kindsIn(size: number): number;
}

/** Where the module looks for the bytes. */
const START = 64;

const webAssembly = once(() => {
  try {
    const compiled = new WebAssembly.Module(Buffer.from(COMPILED, 'hex'));
    const { kindsIn, memory } = new WebAssembly.Instance<Exports>(compiled).exports;
    return { kindsIn, memory: memory.buffer };
  } catch {
    // `--jitless`, `ulimit -v` and very old processors each rule it out.
    return undefined;
  }
});

/** The one buffer of this thread whose bytes are searched quickly. It holds almost a megabyte. */
export function searchableBuffer(size: number): Buffer {
  const memory = webAssembly()?.memory;
  return memory ? Buffer.from(memory, START, size) : Buffer.allocUnsafeSlow(size);
}

export const ALL_KINDS = sum(Object.values(BYTE_KINDS));

/** The sum of the BYTE_KINDS that some bytes may hold. Outside the quick buffer, that is all. */
export function kindsOfBytes(bytes: Buffer): number {
  const quick = webAssembly();
  const isInPlace = quick?.memory === bytes.buffer && bytes.byteOffset === START;
  return isInPlace ? quick.kindsIn(bytes.length) : ALL_KINDS;
}
