export const PIXEL_FORMATS = ['8888', '5650', '5551', '4444', '8bit', '4bit'] as const;
export type PixelFormat = (typeof PIXEL_FORMATS)[number];
export type StoredFormat = Exclude<PixelFormat, '8888'>;

/** How many palette entries a format can name, or 0 if it holds colours itself. */
export function indexCount(format: PixelFormat): number {
  return format === '8bit' ? 256 : format === '4bit' ? 16 : 0;
}

/** Turns colours into what a format stores for a pixel, and back. */
export interface Coding {
  /** By stored value. */
  readonly colors: Uint32Array;
  /** The stored value whose colour is nearest. */
  encode(color: number): number;
}

const CHANNEL_BITS = { '5650': [5, 6, 5, 0], '5551': [5, 5, 5, 1], '4444': [4, 4, 4, 4] };
type PackedFormat = keyof typeof CHANNEL_BITS;
const packedCodings: Partial<Record<PackedFormat, Coding>> = {};

/** An indexed coding keeps the palette's colours as they are now. */
export function codingOf(format: StoredFormat, palette: ArrayLike<number> = []): Coding {
  if (format === '8bit' || format === '4bit') return new IndexCoding(palette, indexCount(format));
  return (packedCodings[format] ??= packedCoding(CHANNEL_BITS[format]));
}

/** Red lies in the lowest bits, as on the PSP. A channel without bits is always full. */
function packedCoding(bits: number[]): Coding {
  const colors = new Uint32Array(1 << 16);
  let shift = 0;
  const [r, g, b, a] = bits.map((count, channel) => {
    const max = (1 << count) - 1;
    for (let value = 0; value < colors.length; value++) {
      colors[value] |= (max ? Math.round((((value >> shift) & max) * 255) / max) : 255) << (channel * 8);
    }
    const narrowed = new Uint16Array(256).map((_, level) => Math.round((level * max) / 255) << shift);
    shift += count;
    return narrowed;
  });
  return {
    colors,
    encode: (color) => r[color & 255] | g[(color >>> 8) & 255] | b[(color >>> 16) & 255] | a[color >>> 24],
  };
}

/** A channel as colours are compared: scaled by alpha, since what cannot be seen does not differ. */
export function visibleChannel(color: number, channel: number): number {
  const alpha = color >>> 24;
  return channel === 3 ? alpha : (((color >>> (channel * 8)) & 255) * alpha) / 255;
}

/** What a difference in red, green, blue and alpha counts for. */
export const CHANNEL_WEIGHTS = [3, 4, 2, 6];
const CACHE_BITS = 12;

class IndexCoding implements Coding {
  /** An index beyond the palette is transparent. */
  readonly colors: Uint32Array;
  private readonly count: number;
  /** Made at the first search, since a palette that is only cycled needs none. */
  private search: { points: Float32Array; asked: Uint32Array; answers: Int16Array } | undefined;

  constructor(palette: ArrayLike<number>, indexes: number) {
    this.count = Math.min(palette.length, indexes);
    this.colors = new Uint32Array(indexes).map((_, index) => palette[index] ?? 0);
  }

  encode(color: number): number {
    const { points, asked, answers } = (this.search ??= {
      points: new Float32Array(this.count * 4).map((_, at) => visibleChannel(this.colors[at >> 2], at & 3)),
      asked: new Uint32Array(1 << CACHE_BITS),
      answers: new Int16Array(1 << CACHE_BITS).fill(-1),
    });
    const slot = Math.imul(color, 0x9e3779b1) >>> (32 - CACHE_BITS);
    if (asked[slot] !== color >>> 0 || answers[slot] < 0) {
      asked[slot] = color;
      answers[slot] = nearestPoint(points, color);
    }
    return answers[slot];
  }
}

function nearestPoint(points: Float32Array, color: number): number {
  const [r, g, b, a] = [0, 1, 2, 3].map((channel) => visibleChannel(color, channel));
  const [red, green, blue, alpha] = CHANNEL_WEIGHTS;
  let nearest = 0;
  for (let at = 0, min = Infinity; at < points.length; at += 4) {
    let distance = green * (points[at + 1] - g) ** 2 + red * (points[at] - r) ** 2;
    if (distance >= min) continue;
    distance += blue * (points[at + 2] - b) ** 2 + alpha * (points[at + 3] - a) ** 2;
    if (distance >= min) continue;
    min = distance;
    nearest = at >> 2;
  }
  return nearest;
}
