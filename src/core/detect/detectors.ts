// Two statistical detectors, each loaded when a file first needs it. Neither is safe alone.
// eslint-disable-next-line no-restricted-imports -- It loads a library, and no file of the user's.
import { readFileSync } from 'node:fs';
import { once } from '../remember';
import { BEYOND_ASCII, fromLatin1 } from '../text/bytes';
import { encodingNamed } from '../text/encodings';

interface Chardetng {
  memory: { buffer: ArrayBuffer };
  detect(result: number, bytes: number, length: number): void;
  __wbindgen_malloc(size: number): number;
  __wbindgen_free(pointer: number, size: number): void;
}

/** chardetng answers with two such words: the address of a name, and its length. */
const WORD_SIZE = 4;

/** Node cannot import a .wasm as the package's entry does, so we load it ourselves. */
const chardetng = once(() => {
  const code = readFileSync(require.resolve('chardetng-wasm/dist/chardetng_wasm_bg.wasm'));
  const glue = {
    __wbindgen_throw() {
      throw new Error('chardetng failed');
    },
  };
  const module = new WebAssembly.Module(code);
  return new WebAssembly.Instance<Chardetng>(module, { './chardetng_wasm_bg.js': glue }).exports;
});

export function askChardetng(bytes: Buffer): string | undefined {
  const wasm = chardetng();
  const result = wasm.__wbindgen_malloc(2 * WORD_SIZE);
  const input = wasm.__wbindgen_malloc(bytes.length);
  new Uint8Array(wasm.memory.buffer).set(bytes, input);
  wasm.detect(result, input, bytes.length);

  const memory = Buffer.from(wasm.memory.buffer);
  const start = memory.readUInt32LE(result);
  const length = memory.readUInt32LE(result + WORD_SIZE);
  const name = memory.toString('latin1', start, start + length);
  wasm.__wbindgen_free(start, length);
  wasm.__wbindgen_free(result, 2 * WORD_SIZE);
  return encodingNamed(name);
}

/** jschardet names some encodings by a superset that we have no table for. */
const SUPERSETS = [
  { names: /^shift.jis/i, encoding: 'shift_jis' },
  { names: /^euc.jis/i, encoding: 'euc-jp' },
  { names: /^big5/i, encoding: 'big5' },
];
const BETWEEN_WORDS = /[\s"'<>=;()]+/;

export function askJschardet(bytes: Buffer): string | undefined {
  const { detect } = require('jschardet') as typeof import('jschardet');
  // In source code, the ASCII around the words would mislead it.
  const words = bytes.toString('latin1').split(BETWEEN_WORDS);
  const telling = words.filter((word) => BEYOND_ASCII.test(word));
  const name = detect(fromLatin1(telling.join(' ')), { minimumThreshold: 0 }).encoding ?? '';
  return SUPERSETS.find(({ names }) => names.test(name))?.encoding ?? encodingNamed(name);
}
