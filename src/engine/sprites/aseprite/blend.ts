// Aseprite's blend modes: those of the W3C's Compositing and Blending, and three more. Channels run from 0 to 255.
import { packColor } from '../../images/color';

type Mode = (under: number[], over: number[]) => number[];

/** Multiplies two shares of 255, and rounds. */
export function times(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

const divide = (a: number, b: number) => (a === 0 ? 0 : a >= b ? 255 : Math.round((a * 255) / b));
const screen = (a: number, b: number) => a + b - times(a, b);
const hardLight = (a: number, b: number) => (b < 128 ? times(a, 2 * b) : screen(a, 2 * b - 255));

function softLight(under: number, over: number): number {
  const [a, b] = [under / 255, over / 255];
  const lifted = a <= 0.25 ? ((16 * a - 12) * a + 4) * a : Math.sqrt(a);
  return Math.round(255 * (a + (2 * b - 1) * (b <= 0.5 ? a * (1 - a) : lifted - a)));
}

const luminosity = ([r, g, b]: number[]) => 0.3 * r + 0.59 * g + 0.11 * b;
const saturation = (color: number[]) => Math.max(...color) - Math.min(...color);

function withLuminosityOf(model: number[], color: number[]): number[] {
  const wanted = luminosity(model);
  const offsets = color.map((level) => level - luminosity(color));
  const [min, max] = [Math.min(...offsets), Math.max(...offsets)];
  const share = Math.min(wanted + min < 0 ? wanted / -min : 1, wanted + max > 255 ? (255 - wanted) / max : 1);
  return offsets.map((offset) => wanted + offset * share);
}

const withSaturationOf = (model: number[], color: number[]) =>
  color.map((level) => ((level - Math.min(...color)) * saturation(model)) / (saturation(color) || 1));

const eachChannel =
  (mix: (under: number, over: number) => number): Mode =>
  (under, over) =>
    under.map((level, channel) => mix(level, over[channel]));

/** By their numbers in a file, where 0 is the normal mode. */
export const BLEND_MODES: readonly (Mode | undefined)[] = [
  undefined,
  ...[times, screen, (a: number, b: number) => hardLight(b, a), Math.min, Math.max].map(eachChannel),
  eachChannel((a, b) => divide(a, 255 - b)),
  eachChannel((a, b) => 255 - divide(255 - a, b)),
  eachChannel(hardLight),
  eachChannel(softLight),
  eachChannel((a, b) => Math.abs(a - b)),
  eachChannel((a, b) => a + b - 2 * times(a, b)),
  (under, over) => withLuminosityOf(under, withSaturationOf(under, over)),
  (under, over) => withLuminosityOf(under, withSaturationOf(over, under)),
  (under, over) => withLuminosityOf(under, over),
  (under, over) => withLuminosityOf(over, under),
  eachChannel((a, b) => a + b),
  eachChannel((a, b) => a - b),
  eachChannel(divide),
];

const channelsOf = (pixel: number) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** Lays one pixel on another, either of which may be partly transparent. */
export function composite(under: number, over: number, opacity: number, blendMode: number): number {
  const [underAlpha, overAlpha, mode] = [under >>> 24, times(over >>> 24, opacity), BLEND_MODES[blendMode]];
  if (overAlpha === 0) return under;
  if (underAlpha === 0 || (overAlpha === 255 && !mode)) return (over & 0xffffff) | (overAlpha << 24);
  const alpha = screen(underAlpha, overAlpha);
  const [r, g, b] = mode?.(channelsOf(under), channelsOf(over)) ?? channelsOf(over);
  const mixed = packColor(r, g, b);
  let result = alpha << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const from = (under >> shift) & 255;
    const plain = from + Math.trunc(((((over >> shift) & 255) - from) * overAlpha) / alpha);
    const blended = from + Math.trunc(((((mixed >> shift) & 255) - from) * overAlpha) / alpha);
    // The mode counts for less where there is less beneath.
    const between = plain + times(blended - plain, underAlpha);
    result |= (between + times(blended - between, times(underAlpha, overAlpha))) << shift;
  }
  return result;
}
