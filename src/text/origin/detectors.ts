// Two statistical detectors, each loaded when a file first needs it. Neither is safe alone.
import { readFileSync } from 'node:fs';
import { encodingNamed } from '../encodings';

interface Chardetng {
  memory: { buffer: ArrayBuffer };
  detect(result: number, bytes: number, length: number): void;
  __wbindgen_malloc(size: number): number;
  __wbindgen_free(pointer: number, size: number): void;
}

// Node has this global, but only the DOM's types declare it.
declare const WebAssembly: {
  Module: new (code: Buffer) => object;
  Instance: new (module: object, imports: object) => { exports: Chardetng };
};

let wasm: Chardetng | undefined;

/** The package's own entry imports its .wasm as a module, which Node cannot do, so we call the exports ourselves. */
function loadChardetng(): Chardetng {
  const code = readFileSync(require.resolve('chardetng-wasm/dist/chardetng_wasm_bg.wasm'));
  const __wbindgen_throw = () => {
    throw new Error('chardetng failed');
  };
  return new WebAssembly.Instance(new WebAssembly.Module(code), {
    './chardetng_wasm_bg.js': { __wbindgen_throw },
  }).exports;
}

export function askChardetng(bytes: Buffer): string | undefined {
  wasm ??= loadChardetng();
  const result = wasm.__wbindgen_malloc(8);
  const input = wasm.__wbindgen_malloc(bytes.length);
  new Uint8Array(wasm.memory.buffer).set(bytes, input);
  wasm.detect(result, input, bytes.length);
  const view = Buffer.from(wasm.memory.buffer);
  const [start, length] = [view.readUInt32LE(result), view.readUInt32LE(result + 4)];
  const name = view.toString('latin1', start, start + length);
  wasm.__wbindgen_free(start, length);
  wasm.__wbindgen_free(result, 8);
  return encodingNamed(name);
}

const SUPERSETS: [RegExp, string][] = [
  [/^shift.jis/i, 'shift_jis'],
  [/^euc.jis/i, 'euc-jp'],
  [/^big5/i, 'big5'],
];

export function askJschardet(bytes: Buffer): string | undefined {
  const name =
    (require('jschardet') as typeof import('jschardet')).detect(bytes, { minimumThreshold: 0 })
      .encoding ?? '';
  return SUPERSETS.find(([pattern]) => pattern.test(name))?.[1] ?? encodingNamed(name);
}
