// How ImageData's formats hold a pixel. All are little-endian.

export interface PixelFormat {
  readonly name: string;
  readonly size: number;
  /** A channel that it lacks reads as 0, or as 1 for alpha. */
  readonly channels: number;
  /** Whether the renderer's eight bits for each channel hold all that it can. */
  readonly fitsBytes: boolean;
  read(view: DataView, at: number, channel: number): number;
  write(view: DataView, at: number, channel: number, value: number): void;
}

/** How a number is held in so many bits. */
interface Coding {
  decode(bits: number, width: number): number;
  encode(value: number, width: number): number;
}

const FRACTION: Coding = {
  decode: (bits, width) => bits / ((1 << width) - 1),
  encode: (value, width) => ((value > 1 ? 1 : value > 0 ? value : 0) * ((1 << width) - 1) + 0.5) | 0,
};

const [EXPONENT_BITS, MAX_EXPONENT, BIAS] = [5, 31, 15];

/** Of sixteen bits with a sign, or of fewer without. */
const SMALL_FLOAT: Coding = {
  decode(bits, width) {
    const digits = Math.min(width, 15) - EXPONENT_BITS;
    const exponent = (bits >> digits) & MAX_EXPONENT;
    const fraction = (bits & ((1 << digits) - 1)) / (1 << digits);
    const size =
      exponent === MAX_EXPONENT
        ? fraction
          ? NaN
          : Infinity
        : (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - BIAS);
    return bits >> 15 ? -size : size;
  },
  encode(value, width) {
    const digits = Math.min(width, 15) - EXPONENT_BITS;
    if (Number.isNaN(value)) return (MAX_EXPONENT << digits) | 1;
    if (value < 0) return width === 16 ? 0x8000 | this.encode(-value, width) : 0;
    const exponent = Math.min(Math.max(Math.floor(Math.log2(value)) + BIAS, 1), MAX_EXPONENT);
    const bits = ((exponent - 1) << digits) + Math.floor((value / 2 ** (exponent - BIAS)) * (1 << digits));
    return Math.min(bits, MAX_EXPONENT << digits);
  },
};

const bytes = (name: string, channels: number): PixelFormat => ({
  name,
  size: channels,
  channels,
  fitsBytes: true,
  read: (view, at, channel) => view.getUint8(at + channel) / 255,
  write: (view, at, channel, value) => view.setUint8(at + channel, FRACTION.encode(value, 8)),
});

const shorts = (name: string, channels: number, coding: Coding): PixelFormat => ({
  name,
  size: 2 * channels,
  channels,
  fitsBytes: false,
  read: (view, at, channel) => coding.decode(view.getUint16(at + 2 * channel, true), 16),
  write: (view, at, channel, value) => view.setUint16(at + 2 * channel, coding.encode(value, 16), true),
});

const floats = (name: string, channels: number): PixelFormat => ({
  name,
  size: 4 * channels,
  channels,
  fitsBytes: false,
  read: (view, at, channel) => view.getFloat32(at + 4 * channel, true),
  write: (view, at, channel, value) => view.setFloat32(at + 4 * channel, value, true),
});

/** Each channel has so many bits of one word. Red is the highest of two bytes, and the lowest of four. */
function packed(name: string, widths: number[], coding = FRACTION): PixelFormat {
  const sum = (some: number[]) => some.reduce((total, width) => total + width, 0);
  const size = sum(widths) / 8;
  const shifts = widths.map((_, at) => sum(size === 2 ? widths.slice(at + 1) : widths.slice(0, at)));
  const masks = widths.map((width, at) => ((1 << width) - 1) << shifts[at]);
  const word = (view: DataView, at: number) =>
    size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  return {
    name,
    size,
    channels: widths.length,
    fitsBytes: size === 2,
    read: (view, at, channel) =>
      coding.decode((word(view, at) & masks[channel]) >>> shifts[channel], widths[channel]),
    write(view, at, channel, value) {
      const bits =
        (word(view, at) & ~masks[channel]) | (coding.encode(value, widths[channel]) << shifts[channel]);
      if (size === 2) view.setUint16(at, bits, true);
      else view.setUint32(at, bits, true);
    },
  };
}

export const PIXEL_FORMATS: Readonly<Record<string, PixelFormat>> = Object.fromEntries(
  [
    ...['r', 'rg', 'rgba'].flatMap((letters) => [
      bytes(`${letters}8`, letters.length),
      shorts(`${letters}16`, letters.length, FRACTION),
      shorts(`${letters}16f`, letters.length, SMALL_FLOAT),
      floats(`${letters}32f`, letters.length),
    ]),
    packed('rgba4', [4, 4, 4, 4]),
    packed('rgb5a1', [5, 5, 5, 1]),
    packed('rgb565', [5, 6, 5]),
    packed('rgb10a2', [10, 10, 10, 2]),
    packed('rg11b10f', [11, 11, 10], SMALL_FLOAT),
  ].map((format) => [format.name, format]),
);

export const RGBA8 = PIXEL_FORMATS.rgba8;
