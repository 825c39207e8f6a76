import { toBytes, viewOf, joinBytes } from '../../base/bytes';
import { clamp } from '../../base/numbers';

export const WAV_HEADER_BYTES = 44;

/** For 16-bit samples. */
export function wavHeader(frames: number, rate: number, channels: number): Uint8Array {
  const frameBytes = 2 * channels;
  const header = toBytes('RIFF....WAVEfmt ....................data....');
  const view = viewOf(header);
  view.setUint32(4, WAV_HEADER_BYTES - 8 + frames * frameBytes, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, frames * frameBytes, true);
  return header;
}

export const toSixteenBits = (sample: number): number => clamp(Math.round(sample * 32_768), -32_768, 32_767);

/** The samples are from -1 to 1, and the channels take turns. */
export function encodeWav(samples: ArrayLike<number>, rate: number, channels: number): Uint8Array {
  const pcm = new Int16Array(samples.length);
  for (let index = 0; index < pcm.length; index++) pcm[index] = toSixteenBits(samples[index]);
  return joinBytes([wavHeader(samples.length / channels, rate, channels), new Uint8Array(pcm.buffer)]);
}
