import type { PixelStorage } from './pixel-formats/storage';
import { Over } from './color';
import type { Frame } from './frame';
import { PixelBuffer } from './pixel-buffer';
import { RunCache } from './runs';
import type { Area } from './stamp';

export const MAX_SIDE = 8192;

let surfacesMade = 0;

/** Throws unless an image can have this size. */
export function checkSize(width: number, height: number): void {
  const fits = (side: number) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE;
  if (!fits(width) || !fits(height)) {
    throw new Error(`invalid size ${width}x${height}: an image has 1 to ${MAX_SIDE} pixels a side`);
  }
}

/** Whole pixels inside a surface. `right` and `bottom` are the first ones outside. */
export interface ClipRectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A copy of a surface's pixels that is kept elsewhere, and may be the newer one. */
export interface Mirror {
  /** Whether the copy is on the GPU and the newer one. */
  readonly isAhead?: boolean;
  /** Brings the surface's own pixels up to date. */
  fetch(): void;
  /** The surface's own pixels are the newer ones from now on. */
  invalidate(): void;
}

/** Does the blitter's work on a surface's mirror. What it is given is already clipped. */
export interface Forwarder {
  blit(target: Surface, source: Surface, area: Area, over: Over | undefined): void;
  fill(target: Surface, left: number, top: number, right: number, bottom: number, color: number): void;
}

/**
 * An image to draw on. Its pixels are reached through `read` and `write` alone, and the array is not
 * kept beyond one operation, so that whatever is derived from them knows when it is out of date.
 */
export class Surface implements Frame {
  /** Names it to a cache that must not keep it alive. */
  readonly id = surfacesMade++;
  /** Only `reshape` changes these. */
  width: number;
  height: number;
  /** Drawing changes nothing outside this. */
  readonly clip: ClipRectangle;
  readonly runCache = new RunCache();
  /** Differs whenever the pixels may have changed. */
  version = 0;
  mirror: Mirror | undefined = undefined;
  forwarder: Forwarder | undefined = undefined;
  /** Holds the pixels of any format but 8888. */
  storage: PixelStorage | undefined = undefined;
  /** The colour of the last clear. */
  clearColor = 0;
  /** Only for what moves the pixels, or fetches them from the mirror. */
  buffer: PixelBuffer;
  private opaqueVersion = -1;
  private clearedDepth: number | undefined = undefined;

  /** The screen is shown opaque whatever its alpha, so drawing on it takes no account of that. */
  constructor(
    width: number,
    height: number,
    private readonly isScreen = false,
  ) {
    checkSize(width, height);
    // Whole numbers may arrive as doubles, which would slow every index derived from them.
    this.width = width | 0;
    this.height = height | 0;
    this.clip = { left: 0, top: 0, right: this.width, bottom: this.height };
    this.buffer = new PixelBuffer(new Uint32Array(width * height));
  }

  get pixels(): Uint32Array {
    return this.read();
  }

  read(): Uint32Array {
    this.mirror?.fetch();
    this.storage?.settle(this);
    return this.buffer.pixels;
  }

  write(): Uint32Array {
    this.mirror?.fetch();
    return this.overwrite();
  }

  /** `write` for a caller that sets every pixel, which spares fetching them. */
  overwrite(): Uint32Array {
    this.storage?.followPalette(this);
    this.mirror?.invalidate();
    return this.writeMirror();
  }

  /** Notes that the mirror is being drawn on, and gives the surface's own array without fetching it. */
  writeMirror(): Uint32Array {
    this.version = (this.version + 1) | 0;
    return this.buffer.pixels;
  }

  /** Set while the GPU has the newest pixels. The blitter then draws through it, to avoid reading them back. */
  get activeForwarder(): Forwarder | undefined {
    return this.forwarder !== undefined && this.mirror?.isAhead ? this.forwarder : undefined;
  }

  /** Whether every pixel is known to be opaque. Any write ends that, unless `noteOpaque` follows it. */
  get isOpaque(): boolean {
    return this.opaqueVersion === this.version;
  }

  /** How the engine's own drawing blends on it. */
  get over(): Over {
    return this.isScreen || this.isOpaque ? Over.Sum : Over.Straight;
  }

  noteOpaque(): void {
    if (this.storage === undefined) this.opaqueVersion = this.version;
  }

  /** The array that `read` or `write` has just given, two pixels to an element. */
  pairs(): BigInt64Array {
    return this.buffer.pairs;
  }

  /** The depth buffer is the renderer's, which carries this out when it next needs it. */
  clearDepth(depth: number): void {
    this.clearedDepth = depth;
  }

  takeDepthClear(): number | undefined {
    const depth = this.clearedDepth;
    this.clearedDepth = undefined;
    return depth;
  }

  /** Becomes a transparent surface of another size, with no clip rectangle. */
  reshape(width: number, height: number): void {
    checkSize(width, height);
    this.overwrite();
    this.mirror = undefined;
    this.width = width | 0;
    this.height = height | 0;
    Object.assign(this.clip, { left: 0, top: 0, right: this.width, bottom: this.height });
    this.buffer = new PixelBuffer(new Uint32Array(width * height));
  }

  /** Exchanges pixels with a surface of the same size, without copying. Each keeps its depth buffer. */
  swap(other: Surface): void {
    this.writeMirror();
    other.writeMirror();
    [this.buffer, other.buffer] = [other.buffer, this.buffer];
    [this.mirror, other.mirror] = [other.mirror, this.mirror];
  }
}
