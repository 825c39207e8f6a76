// A colour is an unsigned 0xAABBGGRR with straight alpha, like a pixel of a Frame.

export const TRANSPARENT = 0;
export const BLACK = 0xff000000;
export const WHITE = 0xffffffff;

export type Channels = { r: number; g: number; b: number; a: number };

/** Each channel is truncated and clamped to 0..255. NaN counts as 0. */
export function packColor(r: number, g: number, b: number, a = 255): number {
  return (toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24)) >>> 0;
}

export function unpackColor(color: number): Channels {
  return { r: color & 0xff, g: (color >>> 8) & 0xff, b: (color >>> 16) & 0xff, a: color >>> 24 };
}

/** From "#rgb", "#rgba", "#rrggbb" or "#rrggbbaa", with or without the "#". */
export function parseHexColor(text: string): number | undefined {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  const pairs = digits && (digits.length > 4 ? digits : digits.replace(/./g, '$&$&')).match(/../g);
  if (!pairs) return undefined;
  const [r, g, b, a] = pairs.map((pair) => parseInt(pair, 16));
  return packColor(r, g, b, a);
}

function toByte(value: number): number {
  return value >= 255 ? 255 : value > 0 ? value | 0 : 0;
}

/** Lays `over` on `under`. The new alpha is the sum of both, at most 255. Gives a signed result. */
export function blendPixel(under: number, over: number): number {
  const alpha = over >>> 24;
  const weight = (alpha + (alpha >> 7)) | 0;
  const sum = (alpha + (under >>> 24)) | 0;
  const redBlue = mixLanes(under & 0xff00ff, over & 0xff00ff, weight) & 0xff00ff;
  const green =
    ((under & 0xff00) + ((Math.imul((over & 0xff00) - (under & 0xff00), weight) + 0x8000) >> 8)) & 0xff00;
  return redBlue | green | ((sum | (0 - (sum >> 8))) << 24);
}

/** What alpha blending makes of the target's own alpha. All give the same over an opaque pixel. */
export enum Over {
  /** It only adds to it, as the screen and Lua Player's `blit` do. */
  Sum,
  /** The target has straight alpha, as images have. */
  Straight,
  /** The target's colours are multiplied by its alpha, as GL leaves them. */
  Premultiplied,
}

/** Lays `pixel` on `under`. Gives a signed result. */
export function overPixel(under: number, pixel: number, over: Over): number {
  return over === Over.Sum || under >> 24 === -1
    ? blendPixel(under, pixel)
    : compositePixel(under, pixel, over);
}

function compositePixel(under: number, pixel: number, over: Over): number {
  const alpha = pixel >>> 24;
  if (alpha === 0) return under;
  const total = alpha + (Math.imul(Math.imul(under >>> 24, 255 - alpha) + 128, 257) >> 16);
  const whole = over === Over.Straight ? total : 255;
  const weight = (((alpha << 8) + (whole >> 1)) / whole) | 0;
  const redBlue = mixLanes(under & 0xff00ff, pixel & 0xff00ff, weight) & 0xff00ff;
  const green = mixLanes((under >> 8) & 255, (pixel >> 8) & 255, weight) & 255;
  return redBlue | (green << 8) | (total << 24);
}

/** Multiplies the colour by its own alpha. Gives a signed result. */
export function premultiply(pixel: number): number {
  return tintPixel(pixel, Math.imul(pixel >>> 24, 0x10101) | 0xff000000);
}

/** Moves all four channels of `from` towards `to`, by an amount of 0..255. Gives a signed result. */
export function mixPixel(from: number, to: number, amount: number): number {
  return weighPixels(from, to, amount + (amount >> 7));
}

/** As `mixPixel`, with a weight out of 256. */
export function weighPixels(from: number, to: number, weight: number): number {
  const redBlue = mixLanes(from & 0xff00ff, to & 0xff00ff, weight) & 0xff00ff;
  const greenAlpha = mixLanes((from >>> 8) & 0xff00ff, (to >>> 8) & 0xff00ff, weight) & 0xff00ff;
  return redBlue | (greenAlpha << 8);
}

/** Interpolates channels that lie 16 bits apart with one multiplication. The weight is out of 256. */
function mixLanes(from: number, to: number, weight: number): number {
  return (from + ((Math.imul(to - from, weight) + 0x800080) >> 8)) | 0;
}

/** Multiplies channel by channel, and rounds. Gives a signed result. */
export function tintPixel(pixel: number, tint: number): number {
  return (
    (Math.imul(Math.imul(pixel & 255, tint & 255) + 128, 257) >> 16) |
    ((Math.imul(Math.imul((pixel >> 8) & 255, (tint >> 8) & 255) + 128, 257) >> 16) << 8) |
    ((Math.imul(Math.imul((pixel >> 16) & 255, (tint >> 16) & 255) + 128, 257) >> 16) << 16) |
    ((Math.imul(Math.imul(pixel >>> 24, tint >>> 24) + 128, 257) >> 16) << 24)
  );
}
