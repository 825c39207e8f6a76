// Runs a bundle from the bytecode that V8 made of it last time, which spares parsing it at each start.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { threadId } from 'node:worker_threads';

/** The build wraps a bundle in a function of this type. */
type Bundle = (require: NodeJS.Require, __dirname: string, onStarted: OnStarted) => void;
type OnStarted = (warmUp?: () => void) => void;
declare const onStarted: OnStarted;

/** A bundle calls this once it has started up: its cache holds the functions that have run by then, or in `warmUp`. */
export function noteStarted(warmUp?: () => void): void {
  onStarted(warmUp);
}

export interface BundleFiles {
  name: string;
  source: Uint8Array<ArrayBuffer>;
  cache: Uint8Array<ArrayBuffer>;
}

const bundlePath = (name: string): string => join(__dirname, `${name}.bundle.js`);
const cachePath = (name: string): string => join(__dirname, `${name}.cache`);

/** Apart from running it, so that the host can read for a worker that is still booting. */
export function readBundle(name: string): BundleFiles {
  return { name, source: readFileSync(bundlePath(name)), cache: readCache(name) ?? new Uint8Array() };
}

function readCache(name: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const cache = readFileSync(cachePath(name));
    // So short a file is damaged, and shares its memory, which then could not be handed to a worker.
    return cache.length < Buffer.poolSize ? undefined : cache;
  } catch {
    return undefined;
  }
}

/**
 * V8 refuses a cache from another version of itself, but of the source it checks only the length. So a cache
 * starts with the bundle's first line, which holds its hash. Without a usable cache the bundle just compiles.
 */
export function runBundle({ name, source: bytes, cache }: BundleFiles): void {
  const source = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const header = Buffer.from(source.slice(0, source.indexOf('\n')));
  const cachedData = header.equals(cache.subarray(0, header.length))
    ? cache.subarray(header.length)
    : undefined;
  const script = new Script(source, { filename: bundlePath(name), cachedData });
  const isStale = !cachedData || script.cachedDataRejected;
  (script.runInThisContext() as Bundle)(
    require,
    __dirname,
    (warmUp) => isStale && writeCache(cachePath(name), header, script, warmUp),
  );
}

function writeCache(path: string, header: Buffer, script: Script, warmUp?: () => void): void {
  const temporary = `${path}.${process.pid}.${threadId}`;
  try {
    accessSync(__dirname, constants.W_OK);
    warmUp?.();
    try {
      writeFileSync(temporary, Buffer.concat([header, script.createCachedData()]), { flush: true });
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // A read-only installation only starts a little more slowly.
  }
}
