import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { createContext, runInContext, runInNewContext } from 'node:vm';
import { MEGABYTE } from '../../../base/memory';
import { clamp } from '../../../base/numbers';
import type { Heap } from '../../../base/system';

let checkpoint: object | undefined;
let collector: ((options?: { type: 'minor' }) => void) | undefined;

/** V8 would wait for 16 MB or more, and copying so many survivors takes several frames. Where few survive, waiting is cheaper. */
const YOUNG_BYTES = { min: 0.75 * MEGABYTE, max: 6 * MEGABYTE };
/** In milliseconds. */
const SHORT_PAUSE = 3;
let youngAllowance = YOUNG_BYTES.min;
let youngSurvivors = 0;

const youngBytes = () =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')!.space_used_size;

function exposeCollector() {
  setFlagsFromString('--expose-gc');
  const exposed = runInNewContext('gc') as NonNullable<typeof collector>;
  // Flags belong to the process, and with other ones the next game thread could not use its code cache.
  setFlagsFromString('--no-expose-gc');
  return exposed;
}

export const heap: Heap = {
  used() {
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  },

  collect() {
    heap.releaseWeakTargets();
    (collector ??= exposeCollector())();
  },

  tidy() {
    if (youngBytes() < youngSurvivors + youngAllowance) return;
    collector ??= exposeCollector();
    const start = performance.now();
    collector({ type: 'minor' });
    const change = performance.now() - start < SHORT_PAUSE ? 2 : 0.5;
    youngSurvivors = youngBytes();
    youngAllowance = clamp(youngAllowance * change, YOUNG_BYTES.min, YOUNG_BYTES.max);
  },

  // V8 keeps a WeakRef's target until a microtask checkpoint, which a game that never returns to the event
  // loop would not reach. A context with a queue of its own reaches one after each evaluation.
  releaseWeakTargets() {
    runInContext('0', (checkpoint ??= createContext({}, { microtaskMode: 'afterEvaluate' })));
  },
};
