// The ways that a WAV file stores samples. Each works in blocks that can be decoded by themselves.
import { readInt16LE, readIntLE, readInt32LE } from '../../../base/bytes';
import { clamp } from '../../../base/numbers';

export interface WavCodec {
  blockBytes: number;
  /** The frames in a block of this many bytes: the last may be cut short. */
  framesIn(bytes: number): number;
  /** Writes one channel of the block at `start` to `output`, from index `to`. */
  decode(
    data: Uint8Array,
    start: number,
    frames: number,
    channel: number,
    output: Float32Array,
    to: number,
  ): void;
}

const FULL_SCALE = 32_768;
const clampSample = (value: number): number => clamp(value, -FULL_SCALE, FULL_SCALE - 1);
const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

function aLaw(code: number): number {
  const exponent = ((code ^ 0x55) >> 4) & 7;
  const mantissa = ((code ^ 0x55) & 15) * 16 + 8;
  return (code & 128 ? 1 : -1) * (exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1));
}

function muLaw(code: number): number {
  return (code & 128 ? 1 : -1) * ((((~code & 15) * 8 + 132) << ((~code >> 4) & 7)) - 132);
}

const scratch = new DataView(new ArrayBuffer(8));

function floatAt(data: Uint8Array, offset: number, size: 4 | 8): number {
  for (let at = 0; at < size; at++) scratch.setUint8(at, data[offset + at]);
  return size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true);
}

/** By format tag and bytes in a sample. */
const SAMPLE_READERS: Partial<Record<string, (data: Uint8Array, offset: number) => number>> = {
  '1/1': (data, offset) => (data[offset] - 128) / 128,
  '1/2': (data, offset) => readInt16LE(data, offset) / FULL_SCALE,
  '1/3': (data, offset) => readIntLE(data, offset, 3) / 2 ** 23,
  '1/4': (data, offset) => readInt32LE(data, offset) / 2 ** 31,
  '3/4': (data, offset) => finite(floatAt(data, offset, 4)),
  '3/8': (data, offset) => finite(Math.fround(floatAt(data, offset, 8))),
  '6/1': (data, offset) => aLaw(data[offset]) / FULL_SCALE,
  '7/1': (data, offset) => muLaw(data[offset]) / FULL_SCALE,
};

export function plainCodec(tag: number, bits: number, channels: number): WavCodec | undefined {
  const width = Math.ceil(bits / 8);
  const read = SAMPLE_READERS[`${tag}/${width}`];
  const blockBytes = width * channels;
  return (
    read && {
      blockBytes,
      framesIn: (bytes) => Math.floor(bytes / blockBytes),
      decode(data, start, _frames, channel, output, to) {
        output[to] = read(data, start + channel * width);
      },
    }
  );
}

// prettier-ignore
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
  107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
  876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428,
  4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350,
  22385, 24623, 27086, 29794, 32767,
];
const IMA_STEP_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** A block is rows of four bytes for each channel: a first sample and step, then eight codes at a time. */
export function imaAdpcmCodec(blockBytes: number, channels: number): WavCodec {
  const row = 4 * channels;
  return {
    blockBytes,
    framesIn: (bytes) => Math.max(Math.floor(bytes / row) * 8 - 7, 0),
    decode(data, start, frames, channel, output, to) {
      const own = start + 4 * channel;
      let sample = readInt16LE(data, own);
      let index = data[own + 2];
      output[to] = sample / FULL_SCALE;
      for (let count = 0; count < frames - 1; count++) {
        const code = data[own + row * (1 + (count >> 3)) + ((count & 7) >> 1)] >> (4 * (count & 1));
        index = clamp(index, 0, IMA_STEPS.length - 1);
        const change = (IMA_STEPS[index] * (2 * (code & 7) + 1)) >> 3;
        sample = clampSample(code & 8 ? sample - change : sample + change);
        index += IMA_STEP_CHANGES[code & 7];
        output[to + 1 + count] = sample / FULL_SCALE;
      }
    },
  };
}

const MS_NEWER_WEIGHTS = [256, 512, 0, 192, 240, 460, 392];
const MS_OLDER_WEIGHTS = [0, -256, 0, 64, 0, -208, -232];
const MS_STEP_SCALES = [230, 230, 230, 230, 307, 409, 512, 614, 768];

/** A block starts with every channel's predictor, step and two first samples. The codes are interleaved. */
export function msAdpcmCodec(blockBytes: number, channels: number): WavCodec {
  const header = 7 * channels;
  return {
    blockBytes,
    framesIn: (bytes) => (bytes < header ? 0 : 2 + Math.floor(((bytes - header) * 2) / channels)),
    decode(data, start, frames, channel, output, to) {
      const predictor = Math.min(data[start + channel], MS_NEWER_WEIGHTS.length - 1);
      let [step, newer, older] = [1, 3, 5].map((at) =>
        readInt16LE(data, start + at * channels + 2 * channel),
      );
      output[to] = older / FULL_SCALE;
      output[to + 1] = newer / FULL_SCALE;
      for (let frame = 2, nibble = channel; frame < frames; frame++, nibble += channels) {
        const code = (data[start + header + (nibble >> 1)] << (nibble & 1 ? 28 : 24)) >> 28;
        const guess = (newer * MS_NEWER_WEIGHTS[predictor] + older * MS_OLDER_WEIGHTS[predictor]) >> 8;
        older = newer;
        newer = clampSample(guess + code * step);
        step = clamp((step * MS_STEP_SCALES[Math.abs(code)]) >> 8, 16, 2 ** 20);
        output[to + frame] = newer / FULL_SCALE;
      }
    },
  };
}
