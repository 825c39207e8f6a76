import { declaredFunctions, type NativeFunction, type Run } from './native';

/** Tells `watcher` of each call of the chosen functions, until the result is called. Otherwise calls cost nothing more. */
export function interceptCalls(
  isChosen: (fullName: string) => boolean,
  watcher: { enter(): void; leave(): void },
): () => void {
  const intercept = (native: NativeFunction): (() => void) => {
    let inner = native.run;
    let isActive = true;
    const outer: Run = function (...args) {
      watcher.enter();
      try {
        return inner.apply(this, args);
      } finally {
        watcher.leave();
        // At its first call a function replaces its own `run`.
        if (isActive && native.run !== outer) [inner, native.run] = [native.run, outer];
      }
    };
    native.run = outer;
    return () => {
      isActive = false;
      if (native.run === outer) native.run = inner;
    };
  };
  const undoers = [...declaredFunctions.keys()].filter(({ fullName }) => isChosen(fullName)).map(intercept);
  return () => undoers.forEach((undo) => undo());
}
