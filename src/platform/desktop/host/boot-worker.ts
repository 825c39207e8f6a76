// Makes the worker of a game's thread. It boots Node, and waits for a bundle to run.
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { DEFAULT_MAX_MEMORY } from '../../../runtime/setup';
import { openNativeGate } from '../native-gate';
import { packageRoot } from '../package-root';
import { sleep } from '../sleep';

// Only address space until it is used. It lets Lua nest as deep as its own limits allow.
const STACK_MEGABYTES = 192;
// V8's own limit is the backstop for small objects. Large ones must meet reserveMemory's first.
const HEAP_SLACK = 1.25;
const FIRST_HEAP_MEGABYTES = 32;
const THREAD_START_MILLISECONDS = 2;

export interface BootedWorker {
  name: string;
  worker: Worker;
  shutNativeGate: () => void;
}

/** The command's launcher and its bundle each have a copy of this module. */
const shared = globalThis as { firstWorker?: BootedWorker };
let workersMade = 0;

/**
 * V8 would first collect a worker's whole heap at 17 MB, which is a 20 ms pause early in nearly every game. Only a flag
 * changes that, and code caches are refused while one is set. So it is set just for the moment at which the thread makes
 * its heap. A thread that is late for that gets V8's own limit.
 */
function withFirstHeapLimit(start: () => Worker): Worker {
  setFlagsFromString(`--initial-old-space-size=${FIRST_HEAP_MEGABYTES}`);
  try {
    const worker = start();
    sleep(THREAD_START_MILLISECONDS);
    return worker;
  } finally {
    setFlagsFromString('--initial-old-space-size=0');
  }
}

function boot(name: string, maxMemory: number): BootedWorker {
  const shutNativeGate = openNativeGate();
  const worker = withFirstHeapLimit(
    () =>
      new Worker(join(packageRoot, 'dist', 'thread.js'), {
        name,
        resourceLimits: { maxOldGenerationSizeMb: maxMemory * HEAP_SLACK, stackSizeMb: STACK_MEGABYTES },
        // Leaves the process's own streams unopened, and so blocking: the game writes to the descriptors.
        stdout: true,
        stderr: true,
      }),
  );
  return { name, worker, shutNativeGate };
}

/** Lets the first worker boot while the command itself loads, if that is likely to need one. */
export function bootFirstWorker([command = 'run', ...args]: string[]): void {
  if (command === 'run' && !args.some((arg) => /^--(web|help|max-memory)/.test(arg)))
    shared.firstWorker = boot('game 0', DEFAULT_MAX_MEMORY);
}

export function takeWorker(maxMemory: number): BootedWorker {
  const { firstWorker } = shared;
  if (!firstWorker || maxMemory !== DEFAULT_MAX_MEMORY) return boot(`game ${++workersMade}`, maxMemory);
  shared.firstWorker = undefined;
  return firstWorker;
}
