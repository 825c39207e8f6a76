import { canSpare } from '../../base/memory';
import type { Frame } from './frame';

/** Stretches of a row that are all opaque or all translucent. Transparent pixels are in none. */
export interface Runs {
  /** Row y has the runs from `rowStarts[y]` up to `rowStarts[y + 1]`, left to right. */
  readonly rowStarts: Int32Array;
  /** Each is `start << 16 | end << 1 | opaque`, where `end` is the first column after it. */
  readonly spans: Int32Array;
  readonly allOpaque: boolean;
  readonly translucentShare: number;
}

/** Below this mean length, stepping through runs costs more than testing each pixel. */
const MIN_USEFUL_RUN = 3;

/**
 * Finds an image's runs once it has been blitted, unchanged, for twice its area. The search thus costs
 * a fraction of work already done, and an image that keeps changing never pays for it.
 */
export class RunCache {
  private version = 0;
  private pixelsBlitted = 0;
  private searched = false;
  private runs: Runs | undefined = undefined;

  /** False until the runs have been found. */
  isMuchTranslucent(version: number): boolean {
    return version === this.version && this.runs !== undefined && this.runs.translucentShare > 0.25;
  }

  /** Notes a blit of `area` pixels, and gives the runs if they are worth having. */
  forBlit(image: Frame, version: number, area: number): Runs | undefined {
    if (version !== this.version) {
      this.version = version;
      this.pixelsBlitted = 0;
      this.searched = false;
      this.runs = undefined;
    }
    if (this.searched) return this.runs;
    this.searched = this.pixelsBlitted >= 2 * image.width * image.height;
    this.pixelsBlitted += area;
    if (this.searched) this.runs = findRuns(image);
    return this.runs;
  }
}

const CLEAR = 0;
export const TRANSLUCENT = 1;
export const OPAQUE = 2;

export function kindOf(pixel: number): number {
  const alpha = pixel >>> 24;
  return alpha === 0 ? CLEAR : alpha === 255 ? OPAQUE : TRANSLUCENT;
}

function findRuns({ width, height, pixels }: Frame): Runs | undefined {
  const maxRuns = Math.ceil(width / MIN_USEFUL_RUN) * height;
  if (!canSpare(maxRuns * 4)) return undefined;
  const rowStarts = new Int32Array(height + 1);
  const spans = new Int32Array(maxRuns);
  let count = 0;
  let opaquePixels = 0;
  let translucentPixels = 0;
  for (let y = 0, row = 0; y < height; y++, row += width) {
    for (let start = 0, end = 0; start < width; start = end) {
      const kind = kindOf(pixels[row + start]);
      while (end < width && kindOf(pixels[row + end]) === kind) end++;
      if (kind === CLEAR) continue;
      if (count === spans.length) return undefined;
      if (kind === OPAQUE) opaquePixels += end - start;
      else translucentPixels += end - start;
      spans[count++] = (start << 16) | (end << 1) | (kind === OPAQUE ? 1 : 0);
    }
    rowStarts[y + 1] = count;
  }
  return {
    rowStarts,
    spans: spans.slice(0, count),
    allOpaque: opaquePixels === pixels.length,
    translucentShare: translucentPixels / pixels.length,
  };
}

/** The first of the runs `low` up to `high` that ends after the column. */
export function firstRunAfter(spans: Int32Array, low: number, high: number, column: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] & 0xffff) >> 1 > column) high = middle;
    else low = middle + 1;
  }
  return low;
}
