/** The part of WebAssembly that is used here. TypeScript declares it only for browsers. */
interface Wasm {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { memory: { buffer: ArrayBuffer } } };
}

export const { WebAssembly: wasm } = globalThis as unknown as { WebAssembly: Wasm };
