import { system } from '../../../base/system';
import { BLACK, TRANSPARENT, unpackColor } from '../color';
import type { Frame } from '../frame';
import { codingOf } from '../pixel-formats/coding';
import { MAX_COLORS } from '../pixel-formats/palette';
import { choosePalette } from '../pixel-formats/quantise';
import { pixelsOf } from './codec';

interface Gifenc {
  GIFEncoder(): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytesView(): Uint8Array;
  };
}

/** GIF has 256 colours, and a pixel either shows or does not. */
export function encodeGif(frame: Frame, { opaque = false } = {}): Uint8Array {
  const pixels = pixelsOf(frame, opaque).map((pixel) => (pixel >>> 31 ? pixel | BLACK : TRANSPARENT));
  const colors = choosePalette(pixels, MAX_COLORS);
  const coding = codingOf('8bit', Uint32Array.from(colors));
  const indexes = Uint8Array.from(pixels, (pixel) => coding.encode(pixel));
  const encoder = system.packages.load<Gifenc>('gifenc').GIFEncoder();
  encoder.writeFrame(indexes, frame.width, frame.height, {
    palette: colors.map(unpackColor).map(({ r, g, b }) => [r, g, b]),
    transparent: colors.includes(TRANSPARENT),
    transparentIndex: colors.indexOf(TRANSPARENT),
    repeat: -1,
  });
  encoder.finish();
  return encoder.bytesView();
}
