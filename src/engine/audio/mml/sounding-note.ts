import type { Block } from '../source';
import { stepsAt, valueAt } from './curves';
import { Oscillator } from './oscillator';
import type { Note } from './score';

export interface Sample extends Block {
  rate: number;
}

/** How the piece is being played. */
export interface Pace {
  /** Of the score, in one frame of output. */
  seconds: number;
  /** The cycles in one frame of output, for each hertz. */
  cycles: number;
}

/** A wave ends in a fade of a few cycles, so that it does not click. */
const FADE = { cycles: 2.5, maxSeconds: 0.01 };
/** A wave that slides to a standstill fades out below this frequency, or it would leave a steady offset. */
const MIN_HERTZ = 15;
/** Buzz dies away with its note below this volume. */
const FULL_BUZZ_ABOVE = 0.2;

function sampleAt(samples: Float32Array, position: number): number {
  const index = Math.floor(position);
  if (index >= samples.length) return 0;
  const next = index + 1 < samples.length ? samples[index + 1] : 0;
  return samples[index] + (next - samples[index]) * (position - index);
}

/** A note or one of its echoes, from when it is due until it has died away. */
export class SoundingNote {
  isOver = false;
  private time: number;
  private readonly wave: Oscillator;
  private readonly buzz: Oscillator | undefined;
  private readonly sample: Sample | undefined;
  private readonly modulator: Sample | undefined;
  /** The sample's frames for each second of the note, at the written tempo. */
  private readonly sampleRate: number;
  private samplePosition: number;
  private restarts = 0;

  /** It starts after `wait` frames of output, `skipped` seconds into the note. */
  constructor(
    readonly note: Note,
    samples: ReadonlyMap<number, Sample>,
    public wait: number,
    private readonly gain: number,
    skipped: number,
  ) {
    const { tone, start, end } = note;
    this.time = start + skipped;
    this.wave = new Oscillator(tone.wave);
    this.buzz = tone.buzzCycles > 0 ? new Oscillator(tone.buzzWave) : undefined;
    this.sample = note.sample === undefined ? undefined : samples.get(note.sample);
    this.modulator = note.modulator && samples.get(note.modulator.sample);
    this.sampleRate = this.sample
      ? tone.stretches
        ? this.sample.left.length / (end - start)
        : this.sample.rate
      : 0;
    this.samplePosition = skipped * this.sampleRate;
  }

  /** Adds to the frames from `first` up to `last`. A track's `pan` replaces the written one. */
  addTo(output: Block, first: number, last: number, pace: Pace, gain: number, pan: number | undefined): void {
    const { note, sample } = this;
    const { tone, envelopes } = note;
    gain *= this.gain * tone.mix;
    for (let frame = first; frame < last; frame++, this.time += pace.seconds) {
      const { time } = this;
      this.isOver = sample ? this.samplePosition >= sample.left.length : time >= note.end;
      if (this.isOver) return;
      let hertz = envelopes.pitch ? valueAt(envelopes.pitch, time) : note.hertz;
      if (envelopes.pitchOffset) hertz += valueAt(envelopes.pitchOffset, time);
      let volume = envelopes.volume ? valueAt(envelopes.volume, time) : tone.volume;
      if (envelopes.volumeOffset) volume += valueAt(envelopes.volumeOffset, time);
      volume = Math.max(volume, 0);

      let left, right;
      if (sample) {
        left = sampleAt(sample.left, this.samplePosition) * volume;
        right = sampleAt(sample.right, this.samplePosition) * volume;
        // Once its note is over, a sample that was slid to a standstill must still come to its end.
        const bend = time < note.end ? Math.max(hertz, 0) / note.hertz : Math.max(hertz / note.hertz, 0.25);
        this.samplePosition += this.sampleRate * bend * (tone.stretches ? pace.seconds : pace.cycles);
      } else left = right = this.nextOfWave(Math.max(hertz, 0), volume, pace);

      const side = pan ?? (envelopes.pan ? valueAt(envelopes.pan, time) : tone.pan);
      output.left[frame] += left * gain * (1 - side);
      output.right[frame] += right * gain * (1 + side);
    }
  }

  private nextOfWave(hertz: number, volume: number, pace: Pace): number {
    const { note, time, wave, buzz, modulator } = this;
    const { tone, envelopes } = note;
    const slide = envelopes.pitchOffset ?? envelopes.pitch;
    if (slide && tone.restartSteps > 0) {
      const restarts = Math.floor(stepsAt(slide, time) / tone.restartSteps);
      if (restarts > this.restarts) wave.restart();
      this.restarts = restarts;
    }
    if (hertz < MIN_HERTZ) volume *= hertz / MIN_HERTZ;
    if (tone.fadesOut)
      volume *= Math.min((note.end - time) / Math.min(FADE.cycles / hertz, FADE.maxSeconds), 1);
    const duty = envelopes.duty ? valueAt(envelopes.duty, time) : tone.duty;
    const cycles = hertz * pace.cycles;
    const isHigh = wave.phase < (tone.wave === 'pulse' ? duty : 0.5);
    let value = Math.min(Math.max(wave.next(cycles, duty) * volume, -1), 1);
    if (buzz) {
      // As in BooBoo, an even count is one less, and the wave shrinks to make room for the buzz.
      const ripple = buzz.next(cycles * ((tone.buzzCycles - 1) | 1), duty) + (isHigh ? -0.5 : 0.5);
      value += ripple * tone.buzzVolume * Math.min(volume / FULL_BUZZ_ABOVE, 1);
    }
    if (!modulator) return value;
    const { start, end } = note.modulator!.span;
    return value * sampleAt(modulator.left, ((time - start) / (end - start)) * modulator.left.length);
  }
}
