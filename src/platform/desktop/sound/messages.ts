// What passes between the host and the sound process.
import type { AudioClip } from '../../../engine/audio/audio-clip';
import type { Block } from '../../../engine/audio/source';
import type { SoundOrder } from '../../../runtime/platform';

export interface SoundOutputs {
  device: boolean;
  /** The path of a WAV file. */
  recording: string | undefined;
}

/** Times are in seconds of the game's clock. */
export type Notice =
  | SoundOrder
  | { kind: 'open'; outputs: SoundOutputs }
  | { kind: 'hold'; isHeld: boolean }
  | { kind: 'advance'; time: number }
  /** The game has ended: everything falls silent, and its clips are dropped. */
  | { kind: 'end'; time: number };

export type Question =
  { kind: 'measure' | 'decode'; clip: AudioClip } | { kind: 'catchUp' } | { kind: 'device' };

/** Samples for `decode`, and else a number: for `device`, its rate or else 0. */
export type Answer = number | Block;

export type ToSoundProcess = Notice | (Question & { ticket: number });

export type Report = { kind: 'warning' | 'noDevice' | 'recordingFailed'; text: string };

export type FromSoundProcess = Report | { kind: 'answer'; ticket: number; value: Answer };
