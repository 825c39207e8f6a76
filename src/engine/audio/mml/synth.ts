// MML is synthesised straight into the mix, with nothing read ahead, so a change of tempo acts on the next
// sample. The work for each sample is bounded, however dense the score.
import { MIX_RATE } from '../audio-clip';
import type { LoopChange, VoiceSettings } from '../commands';
import { type Block, type Performer, silence } from '../source';
import type { Note, Score } from './score';
import { type Pace, type Sample, SoundingNote } from './sounding-note';

const STEP_FRAMES = 256;
const MAX_SOUNDING = 64;
/** Echoes wait their turn among these. */
const MAX_DUE = 1024;

export class Synth implements Performer {
  private samples: ReadonlyMap<number, Sample> | undefined = undefined;
  private readonly ready: Promise<void>;
  private due: SoundingNote[] = [];
  /** The next note to start. */
  private cursor = 0;
  /** In seconds of the score. */
  private time: number;

  constructor(
    private readonly score: Score,
    samples: Promise<ReadonlyMap<number, Sample>>,
    private loop: boolean,
    from: number,
  ) {
    this.ready = samples.then((decoded) => void (this.samples = decoded));
    this.time = from / MIX_RATE;
  }

  get isRingingOut(): boolean {
    return !this.loop && this.time >= this.score.seconds;
  }

  get isOver(): boolean {
    return this.isRingingOut && this.due.length === 0;
  }

  holds(): boolean {
    return this.samples !== undefined;
  }

  readAhead(): Promise<void> {
    return this.ready;
  }

  addTo(output: Block, outputRate: number, gain: number, settings: VoiceSettings): void {
    const cycles = settings.rate / MIX_RATE / outputRate;
    const pace = { cycles, seconds: cycles * settings.tempo };
    const frames = output.left.length;
    const own = silence(frames);
    for (let first = 0; first < frames; first += STEP_FRAMES) {
      const last = Math.min(first + STEP_FRAMES, frames);
      this.advance(last - first, pace, outputRate);
      this.play(own, first, last, pace, settings);
    }
    for (let frame = 0; frame < frames; frame++) {
      output.left[frame] += own.left[frame] * gain * (1 - settings.pan);
      output.right[frame] += own.right[frame] * gain * (1 + settings.pan);
    }
  }

  changeLoop({ loop }: LoopChange): void {
    this.loop = loop;
  }

  close(): void {
    this.due = [];
  }

  /** Starts the notes of the next frames. After a seek, that includes those which are under way. */
  private advance(frames: number, pace: Pace, outputRate: number): void {
    const { notes, seconds } = this.score;
    for (let from = this.time; ; from -= seconds, this.cursor = 0) {
      this.time = from + frames * pace.seconds;
      for (; this.cursor < notes.length && notes[this.cursor].start < this.time; this.cursor++) {
        const note = notes[this.cursor];
        const wait = Math.max(Math.round((note.start - from) / pace.seconds), 0);
        if (note.end > from) this.start(note, wait, Math.max(from - note.start, 0), outputRate);
      }
      if (!this.loop || this.time < seconds) return;
    }
  }

  private start(note: Note, wait: number, skipped: number, outputRate: number): void {
    const { due, samples } = this;
    if (due.length >= MAX_DUE) return;
    due.push(new SoundingNote(note, samples!, wait, 1, skipped));
    for (const echoes of note.echoes)
      for (const { delay, gain } of echoes) {
        // Half of the room is kept for the notes themselves.
        if (due.length >= MAX_DUE / 2) return;
        due.push(new SoundingNote(note, samples!, wait + Math.round(delay * outputRate), gain, skipped));
      }
  }

  private play(output: Block, first: number, last: number, pace: Pace, { tracks }: VoiceSettings): void {
    let sounding = 0;
    // From the newest, so that in a crowd it is the oldest that stop.
    for (let index = this.due.length - 1; index >= 0; index--) {
      const next = this.due[index];
      const start = first + next.wait;
      next.wait = Math.max(start - last, 0);
      if (start >= last) continue;
      const track = tracks?.[next.note.track];
      if (++sounding > MAX_SOUNDING) next.isOver = true;
      else next.addTo(output, start, last, pace, (track?.volume ?? 1) / this.score.tracks, track?.pan);
    }
    this.due = this.due.filter(({ isOver }) => !isOver);
  }
}
