// The @cwasm packages are C libraries as bare WebAssembly. Their own few lines of JavaScript need Node, and keep one
// instance whose memory never shrinks and which a damaged file can spoil. So each picture gets its own here.
import { wasm } from '../../../base/wasm';

export interface CLibrary<Name extends string> {
  functions: Record<Name | 'malloc', (...values: number[]) => number>;
  /** Gives the address of the copy. */
  copyIn: (bytes: Uint8Array) => number;
  /** Holds only until the next call. */
  bytesAt: (address: number, length: number) => Uint8Array;
}

/** A C library gives up on a file by jumping or by exiting, and an error takes the place of both. */
function giveUp(): never {
  throw new Error('its data cannot be decoded');
}
const IMPORTS = {
  env: { setjmp: () => 0, longjmp: giveUp },
  wasi_snapshot_preview1: {
    environ_sizes_get: () => 0,
    ...Object.fromEntries(
      ['environ_get', 'proc_exit', 'fd_close', 'fd_seek', 'fd_write'].map((name) => [name, giveUp]),
    ),
  },
};

const modules = new Map<() => Uint8Array, object>();

export function startLibrary<Name extends string>(read: () => Uint8Array): CLibrary<Name> {
  if (!modules.has(read)) modules.set(read, new wasm.Module(read()));
  const { exports } = new wasm.Instance(modules.get(read)!, IMPORTS);
  const functions = exports as unknown as CLibrary<Name>['functions'];
  const bytesAt = (address: number, length: number) =>
    new Uint8Array(exports.memory.buffer, address >>> 0, length);
  const copyIn = (bytes: Uint8Array) => {
    const address = functions.malloc(bytes.length);
    bytesAt(address, bytes.length).set(bytes);
    return address;
  };
  return { functions, copyIn, bytesAt };
}
