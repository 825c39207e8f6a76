import { clamp } from '../../base/numbers';

export const WAV_HEADER_BYTES = 44;

/** For 16-bit samples. */
export function wavHeader(frames: number, rate: number, channels: number): Buffer {
  const frameBytes = 2 * channels;
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(WAV_HEADER_BYTES - 8 + frames * frameBytes, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * frameBytes, 28);
  header.writeUInt16LE(frameBytes, 32);
  header.writeUInt16LE(16, 34);
  header.writeUInt32LE(frames * frameBytes, 40);
  return header;
}

export const toSixteenBits = (sample: number): number => clamp(Math.round(sample * 32_768), -32_768, 32_767);

/** The samples are from -1 to 1, and the channels take turns. */
export function encodeWav(samples: readonly number[], rate: number, channels: number): Buffer {
  const pcm = new Int16Array(samples.length);
  for (let index = 0; index < pcm.length; index++) pcm[index] = toSixteenBits(samples[index]);
  return Buffer.concat([wavHeader(samples.length / channels, rate, channels), new Uint8Array(pcm.buffer)]);
}
