/** Of the recording, of modules, and of the device where it can. */
export const MIX_RATE = 44_100;

/** What a file's headers say. A frame is one sample of every channel. */
export interface ClipInfo {
  /** The id of a SoundFormat, "mml" or "queue". */
  format: string;
  rate: number;
  /** As it plays: 1 or 2. */
  channels: number;
  /** Undefined where only a decoder can tell. */
  frames: number | undefined;
  /** Where the sound begins in its file, after any tags or junk. */
  offset?: number;
  loopPoints?: LoopPoints;
  /** What the file asks for and does not get. */
  warnings?: string[];
}

/** In frames. A loop plays up to `end`, which is infinite if the length is unknown, and goes back to `start`. */
export interface LoopPoints {
  start: number;
  end: number;
}

export interface MmlInfo {
  /** The beats a minute at which it begins. */
  tempo: number;
  tracks: number;
  /** By their numbers in the text. Their lengths are known. */
  samples: Map<number, AudioClip>;
}

/** A sound file, still encoded. */
export interface AudioClip extends ClipInfo {
  id: number;
  /** For messages. */
  name: string;
  /** Its bytes, or the real path of a file too large to read between two frames. */
  content: Uint8Array | string;
  /** Where the same bytes are on the disk, if they are too many to pass on between two frames. */
  path?: string;
  mml?: MmlInfo;
}

/** A clip of up to this many frames is decoded once and kept. Longer ones are decoded as they play. */
export const SHORT_CLIP = 2 ** 18;
