import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { BAND_ROWS, type ScreenClip } from './history';

const KEEP_PREVIOUS = 1;
/** In hundredths of a second. Viewers play anything shorter slowly. */
const MIN_DELAY = 2;

/** Repeating the top bits keeps white white. */
function expand(color: number): number {
  const [r, g, b] = [color & 0x1f, (color >> 5) & 0x3f, color >> 11];
  return 0xff000000 | (((b << 3) | (b >> 2)) << 16) | (((g << 2) | (g >> 4)) << 8) | (r << 3) | (r >> 2);
}

/** Each frame holds only the pixels that changed, with a palette of its own. */
export function encodeGif({ width, height, changes, end }: ScreenClip): Uint8Array {
  const encoder = GIFEncoder();
  const size = width * height;
  const shown = new Int32Array(size).fill(-1);
  const places = new Int32Array(size);
  const colors = new Uint32Array(size);
  let played = 0;
  changes.forEach(({ bands }, number) => {
    let count = 0;
    bands.forEach((band, at) => {
      for (let from = 0, to = at * width * BAND_ROWS; band && from < band.length && to < size; from++, to++) {
        if (shown[to] === band[from]) continue;
        places[count] = to;
        colors[count++] = expand((shown[to] = band[from]));
      }
    });
    const rgba = new Uint8Array(colors.slice(0, Math.max(count, 1)).buffer);
    const palette = quantize(rgba, 255);
    const indexes = new Uint8Array(size).fill(palette.length);
    applyPalette(rgba, palette).forEach((index, at) => at < count && (indexes[places[at]] = index));
    // Rounding each end rather than each delay keeps the whole at its true length.
    const until = Math.round(((changes[number + 1]?.time ?? end) - changes[0].time) / 10);
    const delay = Math.max(until - played, MIN_DELAY);
    played += delay;
    encoder.writeFrame(indexes, width, height, {
      palette: [...palette, [0, 0, 0]],
      delay: delay * 10,
      transparent: number > 0,
      transparentIndex: palette.length,
      dispose: KEEP_PREVIOUS,
    });
  });
  encoder.finish();
  return encoder.bytesView();
}
