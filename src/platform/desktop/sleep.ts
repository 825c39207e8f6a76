const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread, for code that cannot return to its event loop. */
export function sleep(milliseconds: number): void {
  Atomics.wait(neverSignalled, 0, 0, milliseconds);
}
