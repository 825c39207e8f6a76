import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { createContext, runInContext, runInNewContext } from 'node:vm';
import type { Heap } from '../../../base/system';

let checkpoint: object | undefined;
let collect: (() => void) | undefined;

export const heap: Heap = {
  used() {
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  },

  collect() {
    if (!collect) {
      setFlagsFromString('--expose-gc');
      collect = runInNewContext('gc') as () => void;
      // Flags belong to the process, and with other ones the next game thread could not use its code cache.
      setFlagsFromString('--no-expose-gc');
    }
    heap.releaseWeakTargets();
    collect();
  },

  // V8 keeps a WeakRef's target until a microtask checkpoint, which a game that never returns to the event
  // loop would not reach. A context with a queue of its own reaches one after each evaluation.
  releaseWeakTargets() {
    runInContext('0', (checkpoint ??= createContext({}, { microtaskMode: 'afterEvaluate' })));
  },
};
