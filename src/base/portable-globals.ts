// All that the portable layers may use beyond the language itself: what Node and a browser's worker both have.
// Only tsconfig.portable.json reads this file.

declare const performance: { now(): number };
declare function structuredClone<T>(value: T): T;
declare function atob(base64: string): string;
declare function btoa(byteString: string): string;

declare class TextEncoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, target: Uint8Array): { read: number; written: number };
}

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

/** For fengari, which the build bundles. */
declare function require(name: `fengari/${string}`): unknown;

// @ts-expect-error -- fails if a package's types have brought Node's in.
type NoNodeTypes = typeof Buffer;
