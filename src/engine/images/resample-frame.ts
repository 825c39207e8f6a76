import type { Frame } from './frame';
import type { Size } from './letterbox';

/** The frame at another size, each pixel the mean of those that it covers. */
export function resample(frame: Frame, { width, height }: Size): Frame {
  if (frame.width === width && frame.height === height) return frame;
  const source = new Uint8Array(frame.pixels.buffer);
  const bytes = new Uint8ClampedArray(width * height * 4);
  const span = (at: number, from: number, to: number) => {
    const start = Math.floor((at * from) / to);
    return [start, Math.max(Math.floor(((at + 1) * from) / to), start + 1)];
  };
  for (let at = 0; at < width * height; at++) {
    const [left, right] = span(at % width, frame.width, width);
    const [top, bottom] = span(Math.floor(at / width), frame.height, height);
    for (let channel = 0; channel < 4; channel++) {
      let sum = 0;
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) sum += source[(y * frame.width + x) * 4 + channel];
      }
      bytes[at * 4 + channel] = sum / ((right - left) * (bottom - top));
    }
  }
  return { width, height, pixels: new Uint32Array(bytes.buffer) };
}
