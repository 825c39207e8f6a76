// Tells a file's format, rate and length from its content, without a decoder.
import { hasText } from '../../../base/bytes';
import { namesOf } from '../../../base/file-format';
import type { ClipInfo } from '../audio-clip';
import { flac } from './flac';
import type { SoundFormat, Probe } from './format';
import { afterId3 } from './id3';
import { trackerModule, MODULE_INFO } from './module';
import { mp3 } from './mp3';
import { vorbis } from './vorbis';
import { isWav, NO_ATRAC, wav } from './wav';

export const SOUND_FORMATS: readonly SoundFormat[] = [wav, vorbis, mp3, flac, trackerModule];

export const formatOf = ({ format }: ClipInfo): SoundFormat => SOUND_FORMATS.find(({ id }) => id === format)!;

function probeBy(knownBy: SoundFormat['knownBy'], bytes: Uint8Array, fileSize: number): Probe | undefined {
  for (const format of SOUND_FORMATS) {
    const found = format.knownBy === knownBy && format.probe(bytes, fileSize);
    if (found) return { ...found, format: format.id };
  }
  return undefined;
}

/** For the formats whose first bytes say all. */
export const probeStart = (start: Uint8Array, fileSize: number): ClipInfo | undefined =>
  probeBy('start', start, fileSize);

export function probe(bytes: Uint8Array): Probe {
  const { length } = bytes;
  if (length === 0) throw new Error('the file is empty');
  if (hasText(bytes, 0, 'ea3\x03') || hasText(bytes, 0, 'EA3')) throw new Error(NO_ATRAC);
  if (hasText(bytes, 0, 'MThd'))
    throw new Error('MIDI cannot be played: convert it to a module or Ogg Vorbis');
  const found =
    probeStart(bytes, length) ?? probeBy('whole file', bytes, length) ?? probeBy('search', bytes, length);
  if (found) return found;
  if (afterId3(bytes) > 0 || isWav(bytes)) throw new Error('damaged MP3: it holds no sound');
  // libopenmpt knows many more kinds of module than the headers that are checked here.
  return { ...MODULE_INFO, format: trackerModule.id, doubt: `not a ${namesOf(SOUND_FORMATS)} file` };
}
