// V8 limits a thread's heap, but not its typed arrays, and it meets one huge allocation by ending the process.
// So whatever allocates in bulk reserves its size here first.
import { system } from './system';

export const MEGABYTE = 2 ** 20;
const CHECK_EVERY = 4 * MEGABYTE;

export class OutOfMemory extends Error {
  constructor(limitInMegabytes: number) {
    super(`not enough memory: the game needs more than ${limitInMegabytes} MB (see --max-memory)`);
  }
}

let limit = Infinity;
let unchecked = 0;

export function setMemoryLimit(megabytes: number): void {
  limit = megabytes * MEGABYTE;
}

export function freeMemory(): number {
  return Math.max(limit - system.heap.used(), 0);
}

export function reserveMemory(bytes: number): void {
  if ((unchecked += bytes) < CHECK_EVERY) return;
  unchecked = 0;
  // Typed arrays are only counted out by the collection after the one that frees them.
  for (let attempt = 0; bytes > freeMemory(); attempt++) {
    if (attempt === 2) throw new OutOfMemory(limit / MEGABYTE);
    system.heap.collect();
  }
}

/** Whether a cache may take this much. It counts towards the limit, so it takes only what is plentiful. */
export function canSpare(bytes: number): boolean {
  return bytes < MEGABYTE / 16 || bytes * 4 < freeMemory();
}
