// Tells a file's format, rate, length and loop from its content, without a decoder.
import { hasText, textAt } from '../../../base/bytes';
import { namesOf } from '../../../base/file-format';
import { describeContent, wrongKind } from '../../files/identify';
import { inMemory, type RandomAccess } from '../../files/volume';
import type { ClipInfo } from '../audio-clip';
import { flac } from './flac';
import { type Headers, MAX_JUNK_BYTES, type SoundFormat } from './format';
import { afterTags, readId3 } from './id3';
import { loopPointsOf } from './loop-tags';
import { trackerModule, MODULE_INFO } from './module';
import { junkBeforeMp3, mp3 } from './mp3';
import { opus } from './opus';
import { vorbis } from './vorbis';
import { isWav, NO_ATRAC, wav } from './wav';

export interface Probe extends Pick<Headers, 'doubt'> {
  info: ClipInfo;
  comments: [name: string, text: string][];
}

export const SOUND_FORMATS: readonly SoundFormat[] = [wav, vorbis, opus, mp3, flac, trackerModule];

/** The first bytes of WAV, Ogg and FLAC, at more length than it takes to tell them at a file's start. */
// eslint-disable-next-line no-control-regex
const SIGNATURES = /RIFF.{4}WAVE|OggS\0\x02|fLaC[\0\x80]\0\0"/s;
/** A sound inside one of these is not what the file is. */
const CONTAINER = /archive|program|video|MP4|Matroska/;

export const formatOf = ({ format }: ClipInfo): SoundFormat => SOUND_FORMATS.find(({ id }) => id === format)!;

function completed(format: SoundFormat, headers: Headers, bytes: Uint8Array, offset: number): Probe {
  const { rate, frames, doubt, warnings = [] } = headers;
  const comments = [...readId3(bytes), ...(headers.comments ?? [])];
  const loopPoints = format.decodeLooping ? undefined : loopPointsOf(comments, headers, warnings);
  const channels = headers.channels === 2 ? 2 : 1;
  return {
    info: { format: format.id, rate, channels, frames, offset, loopPoints, warnings },
    comments,
    doubt,
  };
}

function probeAt(
  offset: number,
  kinds: SoundFormat['knownBy'][],
  bytes: Uint8Array,
  file = inMemory(bytes),
): Probe | undefined {
  const rest: RandomAccess = {
    size: file.size - offset,
    read: (at, length) => file.read(offset + at, length),
  };
  for (const format of SOUND_FORMATS) {
    const headers = kinds.includes(format.knownBy) && format.probe(bytes.subarray(offset), rest);
    if (headers) return completed(format, headers, bytes, offset);
  }
  return undefined;
}

/** For the formats whose first bytes say nearly all. */
export const probeStart = (start: Uint8Array, file: RandomAccess): Probe | undefined =>
  probeAt(afterTags(start), ['start'], start, file);

/** Looks for a sound among other bytes. */
function search(bytes: Uint8Array, from: number): Probe | undefined {
  const rest = bytes.subarray(from);
  const asMp3 = probeAt(from, ['search'], bytes);
  if (CONTAINER.test(describeContent(rest) ?? '')) return asMp3;
  const at = textAt(rest, 0, asMp3 ? junkBeforeMp3(rest) : MAX_JUNK_BYTES).search(SIGNATURES);
  return (at > 0 && probeAt(from + at, ['start', 'whole file'], bytes)) || asMp3;
}

export function probe(bytes: Uint8Array): Probe {
  if (bytes.length === 0) throw new Error('the file is empty');
  const start = afterTags(bytes);
  const rest = bytes.subarray(start);
  if (hasText(bytes, 0, 'ea3\x03') || hasText(rest, 0, 'EA3')) throw new Error(NO_ATRAC);
  if (hasText(rest, 0, 'MThd'))
    throw new Error('MIDI cannot be played: convert it to a module or Ogg Vorbis');
  const refusal = () => wrongKind(rest, `a ${namesOf(SOUND_FORMATS)} file`);
  const found = probeAt(start, ['start', 'whole file'], bytes) ?? search(bytes, start);
  if (found) return found;
  const kind = describeContent(rest) ?? '';
  if (kind.startsWith('an Ogg') || (start > 0 && /AAC|AIFF/.test(kind))) throw new Error(refusal());
  // A tag can be wrong about its own size.
  const withinTags = start > 0 && search(bytes, 1);
  if (withinTags) return withinTags;
  if (start > 0 || isWav(bytes)) throw new Error('damaged MP3: it holds no sound');
  // libopenmpt knows many more kinds of module than the headers that are checked here.
  const doubt =
    kind === 'an MP3 sound' ? 'damaged MP3, or free-format MP3, which is not supported' : refusal();
  return completed(trackerModule, { ...MODULE_INFO, doubt }, bytes, 0);
}
