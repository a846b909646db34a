// Node searches quickly for one byte, but for no set of them. WebAssembly does that ten times faster
// than JavaScript can. Its source is byte-search.wat.
import { once } from '../remember';
import COMPILED from './byte-search.json';
import { FIRST_HIGH } from './bytes';

type Search = (bytes: Buffer) => boolean;

interface Exports {
  memory: { buffer: ArrayBuffer };
  holdsAny(start: number, end: number): number;
}

/** The types of Node leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Buffer) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** The module takes this many bytes in one step, and its set has that size too. */
const STEP = 16;
/** So many bytes are copied in at once, which fit the processor's nearest cache. */
const WINDOW = 16_384;

/** Makes a function that tells whether bytes hold any of some ASCII codes. */
export function searchForBytes(codes: number[]): Search {
  const search = once(() => inWebAssembly(codes) ?? oneByOne(codes));
  return (bytes) => search()(bytes);
}

function inWebAssembly(codes: number[]): Search | undefined {
  const exports = instantiate();
  if (!exports) return undefined;
  const { holdsAny } = exports;
  const memory = new Uint8Array(exports.memory.buffer);
  for (const code of codes) {
    const place = code % STEP;
    memory[place] = (memory[place] ?? 0) | (1 << Math.floor(code / STEP));
  }
  return (bytes) => {
    for (let start = 0; start < bytes.length; start += WINDOW) {
      const window = bytes.length <= WINDOW ? bytes : bytes.subarray(start, start + WINDOW);
      const end = STEP + window.length;
      memory.set(window, STEP);
      // The last step reads past the end, and must find nothing there.
      memory.fill(FIRST_HIGH, end, end + STEP);
      if (holdsAny(STEP, end)) return true;
    }
    return false;
  };
}

function instantiate(): Exports | undefined {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(COMPILED, 'hex'))).exports;
  } catch {
    // `--jitless`, `ulimit -v` and very old processors each rule it out.
    return undefined;
  }
}

function oneByOne(codes: number[]): Search {
  return (bytes) => codes.some((code) => bytes.includes(code));
}
