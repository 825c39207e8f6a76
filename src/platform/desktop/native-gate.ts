// A native add-on that is running when its worker is terminated aborts the whole process. So the game
// thread makes such calls through a gate, which the host shuts before it terminates the worker or exits.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'vblank.nativeGate';
const SHUT = 0;
const BUSY = 1;
const MAX_CALL_MS = 2000;

const inherited = getEnvironmentData(KEY) as Int32Array | undefined;

/** Gives the next worker a gate. Call the result just before terminating that worker. */
export function openNativeGate(): () => void {
  const gate = new Int32Array(new SharedArrayBuffer(8));
  setEnvironmentData(KEY, gate);
  const shut = () => {
    process.off('exit', shut);
    Atomics.store(gate, SHUT, 1);
    Atomics.wait(gate, BUSY, 1, MAX_CALL_MS);
  };
  process.on('exit', shut);
  return shut;
}

/** Calls, or loads, a native add-on. Once the gate is shut, this waits for the thread's end instead. */
export function throughNativeGate<T>(action: () => T): T {
  if (!inherited) return action();
  Atomics.store(inherited, BUSY, 1);
  try {
    if (Atomics.load(inherited, SHUT) === 0) return action();
  } finally {
    Atomics.store(inherited, BUSY, 0);
    Atomics.notify(inherited, BUSY);
  }
  for (;;) Atomics.wait(inherited, SHUT, 1);
}
