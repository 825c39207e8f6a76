// The pixels of an image that is not 8888. Its surface's own array is then a working copy, which everything
// draws from and on. `settle` rounds what was drawn there into the format, and shows a changed palette.
import type { Surface } from '../surface';
import { type Coding, codingOf, type StoredFormat } from './coding';
import type { Palette } from './palette';

export class PixelStorage {
  private readonly values: Uint8Array | Uint16Array;
  private readonly hasNibbles: boolean;
  /** Has the colours with which the working copy was made. */
  private coding: Coding;
  private paletteRevision: number | undefined;
  private surfaceVersion = 0;

  constructor(
    readonly format: StoredFormat,
    pixelCount: number,
    private sharedPalette?: Palette,
  ) {
    this.hasNibbles = format === '4bit';
    const length = this.hasNibbles ? Math.ceil(pixelCount / 2) : pixelCount;
    this.values = sharedPalette ? new Uint8Array(length) : new Uint16Array(length);
    this.coding = codingOf(format, sharedPalette?.colors);
    this.paletteRevision = sharedPalette?.revision;
  }

  get palette(): Palette | undefined {
    return this.sharedPalette;
  }

  usePalette(palette: Palette): void {
    this.sharedPalette = palette;
    this.paletteRevision = undefined;
  }

  get(at: number): number {
    return this.hasNibbles ? (this.values[at >> 1] >> ((at & 1) << 2)) & 15 : this.values[at];
  }

  set(at: number, value: number): void {
    if (!this.hasNibbles) this.values[at] = value;
    else this.values[at >> 1] = (this.values[at >> 1] & (at & 1 ? 0x0f : 0xf0)) | (value << ((at & 1) << 2));
  }

  /** Becomes a surface's storage, and replaces its picture. */
  attach(surface: Surface): void {
    surface.storage = undefined;
    this.expand(surface.overwrite());
    surface.storage = this;
    this.surfaceVersion = surface.version;
  }

  /** Comes before drawing, so that what is drawn is matched with the palette of that moment. */
  followPalette(surface: Surface): void {
    if (this.paletteRevision !== this.sharedPalette?.revision) this.settle(surface);
  }

  settle(surface: Surface): void {
    const wasDrawnOn = this.surfaceVersion !== surface.version;
    const isRecolored = this.paletteRevision !== this.sharedPalette?.revision;
    if (!wasDrawnOn && !isRecolored) return;
    const pixels = this.edit(surface);
    if (wasDrawnOn) this.absorb(pixels);
    if (isRecolored) this.expand(pixels);
  }

  /** Sets one stored value, at a cost that does not grow with the image. */
  poke(surface: Surface, at: number, value: number): void {
    this.settle(surface);
    this.set(at, value);
    this.edit(surface)[at] = this.coding.colors[value];
  }

  pokeColor(surface: Surface, at: number, color: number): void {
    this.settle(surface);
    this.poke(surface, at, this.coding.encode(color));
  }

  /** The working copy, for changes that need no rounding. */
  private edit(surface: Surface): Uint32Array {
    surface.mirror?.fetch();
    surface.mirror?.invalidate();
    const pixels = surface.writeMirror();
    this.surfaceVersion = surface.version;
    return pixels;
  }

  /** A pixel whose colour is unchanged keeps its index, even where the palette has that colour twice. */
  private absorb(pixels: Uint32Array): void {
    const { coding } = this;
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] === coding.colors[this.get(at)]) continue;
      const value = coding.encode(pixels[at]);
      this.set(at, value);
      pixels[at] = coding.colors[value];
    }
  }

  private expand(pixels: Uint32Array): void {
    this.coding = codingOf(this.format, this.sharedPalette?.colors);
    this.paletteRevision = this.sharedPalette?.revision;
    const { colors } = this.coding;
    for (let at = 0; at < pixels.length; at++) pixels[at] = colors[this.get(at)];
  }
}
