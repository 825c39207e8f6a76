import { messageOf } from '../../../base/errors';
import { FRAME_TIME, FRAMES_PER_SECOND } from '../../../runtime/clock';
import type { DesktopSetup, SoundCalls } from '../protocol';
import { warn } from '../host/terminal';
import type { Report } from './messages';
import { OutputFile } from '../host/output-file';
import { SoundProcess } from './sound-process';

const FRAMES_BETWEEN_ADVANCES = 15;
/** In real time, a game that has counted no frame for this long was busy, and the frames passed all the same. */
const BUSY_AFTER = 250;

/** The host's part in sound. The sound process starts with the first sound, and serves every game of a session. */
export class SoundHost {
  private readonly recording: OutputFile | undefined;
  private process: SoundProcess | undefined = undefined;
  private recordingFailure: string | undefined = undefined;
  private reached: { frame: number; at: number } | undefined = undefined;

  readonly calls: SoundCalls = {
    orderSound: (order) => this.started().tell(order),
    soundCaughtUp: async () => void (await this.started().ask({ kind: 'catchUp' })),
    measureSound: async (clip, length) =>
      void (length[0] = await this.started().ask({ kind: 'measure', clip })),
    decodeSound: async (clip) => {
      const block = await this.started().ask({ kind: 'decode', clip });
      if (!block) throw new Error('the sound process has ended');
      return block;
    },
    frameReached: (frame) => {
      this.reached = { frame, at: performance.now() };
      if (frame % FRAMES_BETWEEN_ADVANCES === 0)
        this.started().tell({ kind: 'advance', time: frame / FRAMES_PER_SECOND });
    },
  };

  constructor(
    private readonly setup: DesktopSetup,
    recordingPath: string | undefined,
  ) {
    this.recording = recordingPath === undefined ? undefined : new OutputFile(recordingPath);
  }

  /** Keeps every sound where it is, or lets it go on. */
  hold(isHeld: boolean): void {
    this.process?.tell({ kind: 'hold', isHeld });
  }

  /** Call once the game thread has stopped. */
  endGame(): void {
    const { headless, frames: limit = Infinity } = this.setup;
    let frames = this.reached?.frame ?? 0;
    const uncounted = this.reached && !headless ? performance.now() - this.reached.at : 0;
    if (uncounted > BUSY_AFTER) frames = Math.min(frames + Math.floor(uncounted / FRAME_TIME), limit);
    this.reached = undefined;
    (this.recording ? this.started() : this.process)?.tell({ kind: 'end', time: frames / FRAMES_PER_SECOND });
  }

  /** False if the recording could not be written. */
  async close(): Promise<boolean> {
    if (this.recording) await this.calls.soundCaughtUp();
    await this.process?.close();
    try {
      if (this.recordingFailure === undefined) this.recording?.publish();
      else throw new Error(`${this.recording?.path}: ${this.recordingFailure}`);
      return true;
    } catch (error) {
      warn(`cannot write the sound ${messageOf(error)}`);
      return false;
    }
  }

  private started(): SoundProcess {
    const outputs = { device: !this.setup.headless, recording: this.recording?.temporary };
    return (this.process ??= new SoundProcess(outputs, (report) => this.hear(report)));
  }

  private hear({ kind, text }: Report): void {
    if (kind === 'recordingFailed') this.recordingFailure ??= text;
    else warn(kind === 'noDevice' ? `playing without sound: ${text}` : text);
  }
}

/** Opens the device as a game would. Gives its rate, or fails with the reason. */
export async function testSoundDevice(): Promise<number> {
  let problem: string | undefined;
  const process = new SoundProcess({ device: true, recording: undefined }, ({ text }) => (problem ??= text));
  const rate = await process.ask({ kind: 'device' });
  await process.close();
  if (problem !== undefined) throw new Error(problem);
  return rate;
}
