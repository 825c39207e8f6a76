// Each package is a file of its own, fetched at its first use. A worker may wait for a request.
import { messageOf } from '../../../base/errors';
import type { Packages } from '../../../base/system';
import { packageFile } from '../package-files.mjs';
import { zlibStandIn } from './compression';
import { QueuedPromise, settlePromises } from './queued-promise';

const NOT_FOUND = 404;

/** What a package's code sees in place of these globals. */
type Globals = Record<string, unknown>;

const quickWasm = Object.assign(Object.create(WebAssembly) as object, {
  compile: (binary: BufferSource) => new QueuedPromise((resolve) => resolve(new WebAssembly.Module(binary))),
  instantiate: (given: BufferSource | WebAssembly.Module, imports: WebAssembly.Imports) =>
    new QueuedPromise((resolve) => {
      const module = given instanceof WebAssembly.Module ? given : new WebAssembly.Module(given);
      const instance = new WebAssembly.Instance(module, imports);
      resolve(module === given ? instance : { module, instance });
    }),
});

/** With these, nothing that a package starts has to wait for the event loop. */
const WITHOUT_WAITING: Globals = {
  Promise: QueuedPromise,
  WebAssembly: quickWasm,
  DecompressionStream: undefined,
};

const failure = (path: string, cause: string): Error =>
  new Error(`the engine's file ${path} cannot be fetched (${cause})`);

/** `path` is from the worker's own script. Undefined if there is no such file. */
export function fetchNow(path: string): Uint8Array | undefined {
  const request = new XMLHttpRequest();
  request.open('GET', path, false);
  request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    throw failure(path, 'no connection');
  }
  if (request.status === NOT_FOUND) return undefined;
  if (request.status !== 200) throw failure(path, `status ${request.status}`);
  return new Uint8Array(request.response as ArrayBuffer);
}

function read(path: string): Uint8Array {
  const content = fetchNow(path);
  if (!content) throw failure(path, 'not found');
  return content;
}

function evaluate(body: string, globals: Globals): unknown {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the engine's own files
  const run = new Function(...Object.keys(globals), body) as (...values: unknown[]) => unknown;
  return run(...Object.values(globals));
}

function runModule(source: string, globals: Globals): unknown {
  const module = { exports: {} };
  const require = (name: string) => (name === 'zlib' ? zlibStandIn : {});
  evaluate(source, { ...globals, module, exports: module.exports, require });
  return module.exports;
}

const loaded = new Map<string, unknown>();

function once<Exports>(name: string, make: () => unknown): Exports {
  if (!loaded.has(name)) loaded.set(name, make());
  return loaded.get(name) as Exports;
}

/** For the game's worker, where `import` too is over once `settlePromises` has returned. */
export const packages: Packages = {
  load: (name) =>
    once(name, () =>
      runModule(new TextDecoder().decode(read(packageFile('modules', name))), WITHOUT_WAITING),
    ),
  import: <Exports>(name: string) =>
    new QueuedPromise((resolve) => resolve(packages.load(name))) as unknown as Promise<Exports>,
  readFile: (name) => read(packageFile('files', name)),
  compileQuickly: (binary) => new WebAssembly.Module(binary as BufferSource),
  createRealm: () => ({
    evaluate(source) {
      const value = evaluate(`return ${source}`, WITHOUT_WAITING);
      settlePromises();
      return value;
    },
  }),
};

/** For the sound's worker, which must go on mixing during a download. */
export function importLater<Exports>(name: string): Promise<Exports> {
  const path = packageFile('modules', name);
  return once(name, async () => {
    try {
      const response = await fetch(path);
      if (!response.ok) throw new Error(`status ${response.status}`);
      return runModule(await response.text(), {});
    } catch (error) {
      loaded.delete(name);
      throw failure(path, messageOf(error));
    }
  });
}
