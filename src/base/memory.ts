// V8 limits a thread's heap, but not its typed arrays, and it meets one huge allocation by ending the process.
// So whatever allocates in bulk reserves its size here first.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { createContext, runInContext, runInNewContext } from 'node:vm';

export const MEGABYTE = 2 ** 20;
const CHECK_EVERY = 4 * MEGABYTE;

export class OutOfMemory extends Error {
  constructor(limitInMegabytes: number) {
    super(`not enough memory: the game needs more than ${limitInMegabytes} MB (see --max-memory)`);
  }
}

let limit = Infinity;
let unchecked = 0;
let checkpoint: object | undefined;
let collect: (() => void) | undefined;

export function setMemoryLimit(megabytes: number): void {
  limit = megabytes * MEGABYTE;
}

export function usedMemory(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

export function freeMemory(): number {
  return Math.max(limit - usedMemory(), 0);
}

export function reserveMemory(bytes: number): void {
  if ((unchecked += bytes) < CHECK_EVERY) return;
  unchecked = 0;
  // Typed arrays are only counted out by the collection after the one that frees them.
  for (let attempt = 0; bytes > freeMemory(); attempt++) {
    if (attempt === 2) throw new OutOfMemory(limit / MEGABYTE);
    collectGarbage();
  }
}

/** Whether a cache may take this much. It counts towards the limit, so it takes only what is plentiful. */
export function canSpare(bytes: number): boolean {
  return bytes < MEGABYTE / 16 || bytes * 4 < freeMemory();
}

/**
 * V8 keeps a WeakRef's target until a microtask checkpoint, which a game that never returns to the event
 * loop would not reach. A context with a queue of its own reaches one after each evaluation.
 */
export function releaseWeakTargets(): void {
  runInContext('0', (checkpoint ??= createContext({}, { microtaskMode: 'afterEvaluate' })));
}

/** A full collection now, which also clears the WeakRefs whose targets are unreachable. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
    // Flags belong to the process, and with other ones the next game thread could not use its code cache.
    setFlagsFromString('--no-expose-gc');
  }
  releaseWeakTargets();
  collect();
}
