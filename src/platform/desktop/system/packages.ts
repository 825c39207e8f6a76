import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createContext, runInContext } from 'node:vm';
import type { Packages } from '../../../base/system';
import { wasm } from '../../../base/wasm';
import { packageRoot } from '../package-root';

const OPTIMISER_FLAGS = ['wasm-tier-up', 'wasm-dynamic-tiering', 'wasm-lazy-compilation'];

export const packages: Packages = {
  load: <Exports>(name: string) =>
    require(name.startsWith('#') ? join(packageRoot, 'dist', `${name.slice(1)}.js`) : name) as Exports,
  import: <Exports>(name: string) => import(name) as Promise<Exports>,
  readFile: (name) => readFileSync(require.resolve(name)),

  // V8's optimiser would make a crowded step of physics about a third shorter, but it spends seconds on Rapier's
  // largest functions, and the process cannot exit meanwhile.
  compileQuickly(binary) {
    for (const flag of OPTIMISER_FLAGS) setFlagsFromString(`--no-${flag}`);
    try {
      return new wasm.Module(binary);
    } finally {
      // Flags belong to the process, and with other ones the next game thread could not use its code cache.
      for (const flag of OPTIMISER_FLAGS) setFlagsFromString(`--${flag}`);
    }
  },

  createRealm() {
    const context = createContext({ TextDecoder, performance, console }, { microtaskMode: 'afterEvaluate' });
    return { evaluate: (source) => runInContext(source, context) as unknown };
  },
};
