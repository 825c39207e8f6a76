// Preloaded into the engine: prints the milliseconds for which the game's thread works between two sleeps.
const { writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (!isMainThread) {
  const { wait } = Atomics;
  let woke;
  Atomics.wait = (array, index, value, timeout) => {
    const isSleep = timeout !== undefined && array.length === 1;
    const worked = performance.now() - woke;
    if (isSleep && worked > 0.05) writeSync(1, `${worked}\n`);
    const outcome = wait(array, index, value, timeout);
    if (isSleep) woke = performance.now();
    return outcome;
  };
}
