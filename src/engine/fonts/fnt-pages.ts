// What a bitmap font's picture holds in each of its channels, and the letters that come of it.
import { reserveMemory } from '../../base/memory';
import { packColor } from '../images/color';
import { Surface } from '../images/surface';

export interface PageFormat {
  /** What red, green, blue and alpha hold. */
  contents: number[];
  hasOutline: boolean;
  /** For a distance field: how many pixels its values span. */
  distanceRange: number | undefined;
}

/** Gives the picture for a character's `chnl`. */
export type Page = (channels: number) => Surface;

const [GLYPH, OUTLINE, GLYPH_AND_OUTLINE] = [0, 1, 2];
const ALPHA = 3;
/** By `chnl`: in which channel a letter lies when each holds other ones. */
const PACKED_CHANNELS: Partial<Record<number, number>> = { 1: 2, 2: 1, 4: 0, 8: ALPHA };

const level = (pixel: number, channel: number): number => (pixel >>> (8 * channel)) & 255;
const grey = (brightness: number, alpha: number): number =>
  packColor(brightness, brightness, brightness, alpha);

/** A letter is white, and its outline black. With both in one channel, the lower half of the values is the outline. */
function fromChannel(channel: number, holdsBoth: boolean): (pixel: number) => number {
  return (pixel) => {
    const value = level(pixel, channel);
    if (!holdsBoth) return grey(255, value);
    return value > 127 ? grey(2 * value - 255, 255) : grey(0, 2 * value);
  };
}

/** The edge lies where the middle one of red, green and blue is at half. */
function fromDistance(pixel: number, range: number): number {
  const [r, g, b] = [level(pixel, 0), level(pixel, 1), level(pixel, 2)];
  const middle = Math.max(Math.min(r, g), Math.min(Math.max(r, g), b));
  return grey(255, Math.round(Math.min(Math.max((middle - 127.5) * range + 127.5, 0), 255)));
}

export function pageOf(image: Surface, { contents, hasOutline, distanceRange }: PageFormat): Page {
  const pixels = image.read();
  // An 8-bit export is white on black, with brightness in place of alpha.
  const isMask = pixels.every((pixel) => pixel === grey(pixel & 255, 255) >>> 0);
  const lacksAlpha =
    contents[ALPHA] > GLYPH_AND_OUTLINE && pixels.every((pixel) => pixel >>> 24 === pixels[0] >>> 24);
  const [glyph, outline, both] = [GLYPH, OUTLINE, GLYPH_AND_OUTLINE].map((content) =>
    contents.lastIndexOf(content),
  );

  function converterFor(packed: number | undefined): ((pixel: number) => number) | undefined {
    if (distanceRange) return (pixel) => fromDistance(pixel, distanceRange);
    if (hasOutline && (both === ALPHA || (lacksAlpha && both >= 0)))
      return fromChannel(isMask ? 0 : (packed ?? both), true);
    if (isMask || packed !== undefined) return fromChannel(isMask ? 0 : packed!, false);
    if (!lacksAlpha || Math.max(glyph, outline, both) < 0) return undefined;
    if (hasOutline && glyph >= 0 && outline >= 0)
      return (pixel) => grey(level(pixel, glyph), level(pixel, outline));
    return fromChannel(glyph >= 0 ? glyph : Math.max(outline, both), false);
  }

  const layers = new Map<number | undefined, Surface>();
  return (channels) => {
    const packed = isMask ? undefined : PACKED_CHANNELS[channels];
    let layer = layers.get(packed);
    if (layer) return layer;
    const convert = converterFor(packed);
    if (!convert) return image;
    reserveMemory(pixels.length * 4);
    layers.set(packed, (layer = new Surface(image.width, image.height)));
    layer.overwrite().set(pixels.map(convert));
    return layer;
  };
}
