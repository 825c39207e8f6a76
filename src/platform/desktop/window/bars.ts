import type { Size, Rectangle } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import { letterbox } from '../../../engine/images/letterbox';

/** Surrounds the frame with a tiled pattern, at the game's own scale, until it covers the window. */
export function withBars(
  frame: Frame,
  pattern: Frame | undefined,
  window: Size,
): { frame: Frame; box: Rectangle } {
  const box = letterbox(frame, window);
  const scale = box.width / frame.width;
  const side = Math.ceil((window.width - box.width) / 2 / scale);
  const top = Math.ceil((window.height - box.height) / 2 / scale);
  if (!pattern || side + top === 0 || scale < 0.25) return { frame, box };

  const [width, height] = [frame.width + 2 * side, frame.height + 2 * top];
  const pixels = new Uint32Array(width * height);
  const game = frame.pixels;
  for (let y = 0; y < height; y++) {
    const tileRow = (y % pattern.height) * pattern.width;
    for (let x = 0; x < width; x++) pixels[y * width + x] = pattern.pixels[tileRow + (x % pattern.width)];
    const row = y - top;
    if (row >= 0 && row < frame.height)
      pixels.set(game.subarray(row * frame.width, (row + 1) * frame.width), y * width + side);
  }
  const [left, above] = [Math.round(side * scale), Math.round(top * scale)];
  return {
    frame: { width, height, pixels },
    box: { x: box.x - left, y: box.y - above, width: box.width + 2 * left, height: box.height + 2 * above },
  };
}
