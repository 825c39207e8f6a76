// The part of Platform that belongs to a thread rather than to one game. Images, sounds and strings are made
// everywhere, so it is not passed along: each entry point calls `useSystem` before it does anything else.
import type { Size } from './geometry';

export interface Heap {
  /** In bytes, typed arrays included. */
  used(): number;
  /** A full collection now, which also clears the WeakRefs whose targets are unreachable. */
  collect(): void;
  /** Called between frames. Collects the youngest objects while they are few, so that no pause is long. */
  tidy(): void;
  /** Lets go of what WeakRefs have kept alive since the thread last returned to its event loop. */
  releaseWeakTargets(): void;
}

/** Give each name as a plain string in the call, since the web's build finds the packages by that. */
export interface Packages {
  /** Loads a heavy npm package at its first use. `#name` is src/engine/name, which is bundled by itself. */
  load<Exports>(name: string): Exports;
  /** For the sound decoders, which are ES modules. */
  import<Exports>(name: string): Promise<Exports>;
  /** A file of a package, such as "name/fonts/a.ttf", or the package's main file. */
  readFile(name: string): Uint8Array;
  /** Compiles WebAssembly that is too large to be worth optimising. */
  compileQuickly(binary: Uint8Array): object;
  /** A place to run a package's code, in which promises are settled before `evaluate` returns. */
  createRealm(): { evaluate(source: string): unknown };
}

export interface Compression {
  /** `wrapped` is zlib or gzip, whichever it is. Throws a RangeError for more than `maxLength` bytes. */
  inflate(bytes: Uint8Array, framing: 'raw' | 'zlib' | 'wrapped', maxLength: number): Uint8Array;
  /** With zlib's framing. */
  deflate(bytes: Uint8Array, level: number): Uint8Array;
  crc32(bytes: Uint8Array): number;
}

/** pngjs, which needs Node's Buffer and zlib or stand-ins for them. */
export interface PngCodec {
  /** Four samples a pixel, at the file's own depth. */
  read(file: Uint8Array): Uint8Array | Uint16Array;
  write(picture: Size & { data: Uint8Array }, options: Record<string, number>): Uint8Array;
}

export interface Glyph {
  readonly advance: number;
  /** From the pen to the bitmap's top left corner, rightwards and upwards. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** 0..255 for each pixel, in rows of `width`. */
  readonly coverage: Uint8Array;
}

/** How outlines are fitted to pixels. A `mono` glyph covers each pixel or does not. */
export type Hinting = 'normal' | 'light' | 'mono' | 'none';

/** An open font file. `em` is the em square in 1/72 pixel. */
export interface FontFace {
  /** Undefined if it cannot be rendered within `maxSide` pixels. */
  render(glyph: number, em: Size, hinting: Hinting, maxSide: number): Glyph | undefined;
  /** For a font with no usable `cmap` table, such as Type 1: a guess from its glyphs' names, or else 0. */
  glyphOf(code: number): number;
}

/** Outlasts a run, but not a change to the engine. It may lose an entry at any time, and never gives a damaged one. */
export interface Cache {
  /** `key` is hexadecimal. */
  read(key: string): Uint8Array | undefined;
  write(key: string, content: Uint8Array): void;
}

export const DIGESTS = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'] as const;

export interface System {
  readonly cache?: Cache;
  readonly heap: Heap;
  readonly packages: Packages;
  readonly compression: Compression;
  readonly png: PngCodec;
  /** Undefined for a file that is no outline font. */
  openFont(file: Uint8Array): FontFace | undefined;
  /** One of the engine's own files, by its path in the package. */
  readBundled(path: string): Uint8Array | undefined;
  /** Reads a file by the `location` that a volume gave for it, on any thread. */
  readStored(location: string): Promise<Uint8Array>;
  hexDigest(algorithm: (typeof DIGESTS)[number], bytes: Uint8Array): string;
  /** Settles once the thread's other work has had a turn. */
  nextTurn(): Promise<void>;
}

export let system: System;

export function useSystem(given: System): void {
  system = given;
}
