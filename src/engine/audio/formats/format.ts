import type { FileFormat } from '../../../base/file-format';
import type { RandomAccess } from '../../files/volume';
import type { ClipInfo } from '../audio-clip';
import type { Source } from '../source';
import type { Comments } from './comments';

/** How far past its tags a sound is looked for. */
export const MAX_JUNK_BYTES = 2 ** 20;

export interface Headers extends Pick<ClipInfo, 'rate' | 'channels' | 'frames' | 'warnings'> {
  comments?: Comments;
  /** Set when only the decoder can tell whether this is sound: what to say if it is not. */
  doubt?: string;
}

export interface SoundFormat extends FileFormat {
  /** Names it in a clip, which crosses threads. */
  readonly id: string;
  /** What tells it: a signature and headers at the file's start, or anywhere in the file, or only a search. */
  readonly knownBy: 'start' | 'whole file' | 'search';
  /** Reads the rate and length without a decoder. Gives undefined for another format, and throws for damage. */
  readonly probe: (bytes: Uint8Array, file: RandomAccess) => Headers | undefined;
  readonly decode: (bytes: Uint8Array) => Source;
  /** For a format that says itself where a loop goes back to. */
  readonly decodeLooping?: (bytes: Uint8Array) => Source;
  /** For a format whose length in frames is found faster than by decoding. */
  readonly measure?: (bytes: Uint8Array) => Promise<number>;
}
