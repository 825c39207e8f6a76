// The camera never rolls, so each row of a display shows a straight line of the plane, walked in equal steps.
import { type Over, overPixel, tintPixel } from '../images/color';
import type { ClipRectangle, Surface } from '../images/surface';
import type { Plane, Texture } from './plane';
import type { View } from './view';
import type { Appearance, Display } from './world';

const NO_TEXTURE: Texture = { pixels: new Uint32Array(0), width: 0, height: 0 };

/** The target's pixels, and the part of them that a display may change. */
interface Output extends ClipRectangle {
  pixels: Uint32Array;
  over: Over;
  stride: number;
}

export function drawDisplay(target: Surface, display: Display): void {
  const { clip } = target;
  const { x, y, width, height } = display.rectangle;
  const [left, right] = [Math.max(x, clip.left), Math.min(x + width, clip.right)];
  const [top, bottom] = [Math.max(y, clip.top), Math.min(y + height, clip.bottom)];
  if (left >= right || top >= bottom) return;

  const view = display.view();
  const { plane } = display.world;
  const texture = plane.texture() ?? NO_TEXTURE;
  const output = {
    over: target.over,
    pixels: target.write(),
    stride: target.width,
    left: left | 0,
    top: top | 0,
    right: right | 0,
    bottom: bottom | 0,
  };
  const place = display.backgroundPlace(view);
  for (let row = output.top; row < output.bottom; row++) {
    if (drawGroundRow(output, row, view, plane, texture)) continue;
    fillRow(output, row, display.skyColor);
    if (place) drawSkyRow(output, row, display.background!.image, place.scroll + left - x, row - place.top);
  }
  for (const appearance of display.appearances(view)) drawSprite(output, appearance);
}

function put(pixels: Uint32Array, over: Over, at: number, color: number): void {
  const alpha = color >>> 24;
  if (alpha === 255) pixels[at] = color;
  else if (alpha !== 0) pixels[at] = overPixel(pixels[at] | 0, color, over);
}

function fillRow({ pixels, over, stride, left, right }: Output, row: number, color: number): void {
  const [start, end] = [row * stride + left, row * stride + right];
  if (color >>> 24 === 255) pixels.fill(color, start, end);
  else if (color >>> 24 !== 0) for (let at = start; at < end; at++) put(pixels, over, at, color | 0);
}

function drawSkyRow(
  output: Output,
  row: number,
  image: Surface,
  firstColumn: number,
  imageRow: number,
): void {
  if (!(imageRow >= 0 && imageRow < image.height)) return;
  const { pixels, over, stride, left, right } = output;
  const { width } = image;
  const source = image.read();
  const start = (imageRow * width) | 0;
  let column = (firstColumn % width) | 0;
  for (let at = row * stride + left, end = row * stride + right; at < end; at++) {
    put(pixels, over, at, source[start + column] | 0);
    if (++column === width) column = 0;
  }
}

/** False for a row that shows the sky. */
function drawGroundRow(output: Output, row: number, view: View, plane: Plane, texture: Texture): boolean {
  const { pixels, over, stride, left, right } = output;
  const line = view.unproject(left + 0.5, row + 0.5);
  if (!line) return false;
  const { pixels: source, width, height } = texture;
  const fill = plane.fillColor | 0;
  const repeats = plane.repeats && width > 0;
  const stepU = line.stepX / plane.scale;
  const stepV = line.stepZ / plane.scale;
  let u = line.x / plane.scale;
  let v = line.z / plane.scale;
  for (let at = row * stride + left, end = row * stride + right; at < end; at++, u += stepU, v += stepV) {
    if (u >= 0 && u < width && v >= 0 && v < height)
      put(pixels, over, at, source[(v | 0) * width + (u | 0)] | 0);
    else if (repeats) {
      u -= Math.floor(u / width) * width;
      v -= Math.floor(v / height) * height;
      put(pixels, over, at, source[Math.min(v | 0, height - 1) * width + Math.min(u | 0, width - 1)] | 0);
    } else put(pixels, over, at, fill);
  }
  return true;
}

function drawSprite(output: Output, { sprite, image, x, y, width, height }: Appearance): void {
  const { pixels, over, stride } = output;
  const firstInside = (edge: number, min: number, max: number) =>
    Math.min(Math.max(Math.ceil(edge - 0.5), min), max) | 0;
  const left = firstInside(x, output.left, output.right);
  const right = firstInside(x + width, output.left, output.right);
  const bottom = firstInside(y + height, output.top, output.bottom);
  const source = image.read();
  const step = image.width / width;
  const tint = sprite.tint | 0;
  const lastColumn = image.width - 1;
  for (let row = firstInside(y, output.top, output.bottom); row < bottom; row++) {
    const start = Math.min((((row + 0.5 - y) / height) * image.height) | 0, image.height - 1) * image.width;
    let u = (left + 0.5 - x) * step;
    for (let at = row * stride + left, end = row * stride + right; at < end; at++, u += step) {
      const texel = source[start + Math.min(u | 0, lastColumn)] | 0;
      put(pixels, over, at, tint === -1 ? texel : tintPixel(texel, tint));
    }
  }
}
