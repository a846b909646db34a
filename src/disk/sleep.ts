/** Blocks this thread. */
export function sleep(milliseconds: number): void {
  const neverChanged = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  Atomics.wait(neverChanged, 0, 0, milliseconds);
}
