// What passes between the host and the sound process.
import type { AudioClip } from '../../../engine/audio/audio-clip';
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
  | { kind: 'advance'; time: number }
  /** The game has ended: everything falls silent, and its clips are dropped. */
  | { kind: 'end'; time: number };

/** Each is answered with a number: for `device`, its rate or else 0. */
export type Question = { kind: 'measure'; clip: AudioClip } | { kind: 'catchUp' } | { kind: 'device' };

export type ToSoundProcess = Notice | (Question & { ticket: number });

export type Report = { kind: 'warning' | 'noDevice' | 'recordingFailed'; text: string };

export type FromSoundProcess = Report | { kind: 'answer'; ticket: number; value: number };
