// Tells a file's format, rate and length from its content, without a decoder.
import { hasText } from '../../../base/bytes';
import { type ClipInfo, MIX_RATE } from '../audio-clip';
import { afterId3 } from './id3';
import { probeFlac } from './flac';
import { judgeModule } from './module-headers';
import { probeMp3 } from './mp3';
import { probeVorbis } from './vorbis';
import { NO_ATRAC, probeWav } from './wav';

export interface Probe extends ClipInfo {
  /** Set when only libopenmpt can tell whether this is sound: what to say if it is not. */
  doubt?: string;
}

const MODULE: ClipInfo = { format: 'module', rate: MIX_RATE, frames: undefined };
const isWav = (bytes: Buffer): boolean => hasText(bytes, 0, 'RIFF') && hasText(bytes, 8, 'WAVE');

/** For the formats whose first bytes say all. */
export function probeStart(start: Buffer, fileSize: number): ClipInfo | undefined {
  if (isWav(start)) return probeWav(start, fileSize);
  return hasText(start, afterId3(start), 'fLaC') ? probeFlac(start) : undefined;
}

export function probe(bytes: Buffer): Probe {
  if (bytes.length === 0) throw new Error('the file is empty');
  if (hasText(bytes, 0, 'OggS')) return probeVorbis(bytes);
  if (hasText(bytes, 0, 'ea3\x03') || hasText(bytes, 0, 'EA3')) throw new Error(NO_ATRAC);
  if (hasText(bytes, 0, 'MThd'))
    throw new Error('MIDI cannot be played: convert it to a module or Ogg Vorbis');
  const plain = probeStart(bytes, bytes.length);
  if (plain) return plain;
  const verdict = judgeModule(bytes);
  if (verdict) return verdict === 'whole' ? MODULE : { ...MODULE, doubt: 'damaged module' };
  const mp3 = probeMp3(bytes);
  if (mp3) return mp3;
  if (afterId3(bytes) > 0 || isWav(bytes)) throw new Error('damaged MP3: it holds no sound');
  return { ...MODULE, doubt: 'not a WAV, Ogg Vorbis, MP3, FLAC or module file' };
}
