// The rows of the commonest PNGs: not interlaced, with 8 bits each of red, green, blue and perhaps alpha. pngjs takes
// several times as long over them, which is seconds for a game with large art.
import { damagedPng } from './png-chunks';

// prettier-ignore
const enum Filter { None, Sub, Up, Average, Paeth }

/** Each row of `data` starts with the byte that names its filter. They are undone in place, to spare memory. */
export function unfilterRows(data: Uint8Array, width: number, height: number, channels: number): Uint8Array {
  const rowBytes = width * channels;
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let y = 0, at = 0; y < height; y++, at += rowBytes) {
    const filter = data[at + y];
    data.copyWithin(at, at + y + 1, at + y + 1 + rowBytes);
    const row = data.subarray(at, at + rowBytes);
    unfilter(filter, row, above, channels);
    above = row;
  }
  const samples = data.subarray(0, rowBytes * height);
  return channels === 4 ? samples : withAlpha(samples);
}

function unfilter(filter: Filter, row: Uint8Array, above: Uint8Array, channels: number): void {
  const { length } = row;
  switch (filter) {
    case Filter.None:
      return;
    case Filter.Sub:
      for (let at = channels; at < length; at++) row[at] += row[at - channels];
      return;
    case Filter.Up:
      for (let at = 0; at < length; at++) row[at] += above[at];
      return;
    case Filter.Average:
      for (let at = 0; at < length; at++)
        row[at] += ((at < channels ? 0 : row[at - channels]) + above[at]) >> 1;
      return;
    case Filter.Paeth:
      for (let channel = 0; channel < channels; channel++) undoPaeth(row, above, channel, channels);
      return;
    default:
      throw damagedPng('a row has an unknown filter');
  }
}

/** Each byte was predicted by whichever of its three neighbours is nearest to left + up - corner. */
function undoPaeth(row: Uint8Array, above: Uint8Array, first: number, step: number): void {
  for (let at = first, left = 0, corner = 0; at < row.length; at += step) {
    const up = above[at];
    const toLeft = Math.abs(up - corner);
    const toUp = Math.abs(left - corner);
    const toCorner = Math.abs(left + up - 2 * corner);
    const predicted = toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    row[at] = left = (row[at] + predicted) & 255;
    corner = up;
  }
}

function withAlpha(samples: Uint8Array): Uint8Array {
  const pixels = new Uint8Array((samples.length / 3) * 4);
  for (let at = 0, to = 0; at < samples.length; at += 3, to += 4) {
    pixels[to] = samples[at];
    pixels[to + 1] = samples[at + 1];
    pixels[to + 2] = samples[at + 2];
    pixels[to + 3] = 255;
  }
  return pixels;
}
