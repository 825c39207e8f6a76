import { type Curve, CURVES } from './curves';
import { type Definitions, ENVELOPE_KINDS } from './definitions';
import { type Note, type Shaped, type Span, type Tone, WAVES } from './score';
import { choice, hertzOf, MAX_OCTAVE, levelOf, panOf, quoted, slotOf, volumeOf, wholeNumber } from './values';

const MIN_NOTE = 256;
const MAX_TEMPO = 1000;
const MAX_REVERBS = 4;
/** A note, rest, wait or tie with its length and dots; or else any command with its number. */
const TOKEN = /(?:([a-g])([-+]?)|(r|w|\^(?:[a-g][-+]?|r)?))(\d*)(\.*)|(@[A-Z]*|[^\s|])(-?\d*)/gu;

const INITIAL_TONE: Tone = {
  wave: 'pulse',
  volume: 1,
  mix: 1,
  duty: 0.5,
  pan: 0,
  buzzWave: 'pulse',
  buzzCycles: 0,
  buzzVolume: 1 / 255,
  fadesOut: true,
  stretches: false,
  restartSteps: 0,
};

const TONE_COMMANDS: Partial<Record<string, (text: string, name: string) => Partial<Tone>>> = {
  v: (text, name) => ({ volume: volumeOf(text, name) }),
  m: (text, name) => ({ mix: volumeOf(text, name) }),
  y: (text, name) => ({ duty: levelOf(text, name) }),
  L: (text, name) => ({ pan: panOf(text, name) }),
  s: (text, name) => ({ stretches: choice(text, name, [false, true]) }),
  '@F': (text, name) => ({ fadesOut: choice(text, name, [false, true]) }),
  '@TYPE': (text, name) => ({ wave: choice(text, name, WAVES) }),
  '@BTYPE': (text, name) => ({ buzzWave: choice(text, name, WAVES) }),
  '@BF': (text, name) => ({ buzzCycles: wholeNumber(text, name, 0, 9999) }),
  '@BV': (text, name) => ({ buzzVolume: levelOf(text, name) }),
  '@RT': (text, name) => ({ restartSteps: wholeNumber(text, name, 0, 9999) }),
};

const CURVE_COMMANDS: Partial<Record<string, Shaped[]>> = {
  '@CV': ['volume', 'volumeOffset'],
  '@CP': ['pitch', 'pitchOffset'],
  '@CD': ['duty'],
  '@CL': ['pan'],
};

/** A definition that is switched on. Its span grows with the track. */
interface Switched {
  name: string;
  slot: number;
  span: Span;
}

/** Only a note needs what is switched on: BooBoo's own files end with switches that name nothing. */
function defined<T>(definition: T | undefined, name: string, slot: number): T {
  if (definition === undefined) throw new Error(`${name}${slot} is not defined`);
  return definition;
}

/** Turns the lines of one track into notes. */
export class Track {
  time = 0;
  firstTempo: number | undefined = undefined;
  private tempo = 120;
  private octave = 4;
  private noteLength = 4;
  private tone = INITIAL_TONE;
  private sample: number | undefined = undefined;
  /** What a wait would lengthen. */
  private held: Note | undefined = undefined;
  private readonly curves: Partial<Record<Shaped, Curve>> = {};
  private readonly switched = new Map<Shaped | 'modulator', Switched>();
  private readonly reverbs = new Set<number>();

  constructor(
    private readonly index: number,
    private readonly definitions: Definitions,
    private readonly add: (note: Note) => void,
  ) {}

  read(text: string): void {
    for (const [, letter, accidental, pause, length, dots, command, argument] of text.matchAll(TOKEN)) {
      if (command) {
        this.obey(command, argument);
        continue;
      }
      if (letter) this.add((this.held = this.noteOf(hertzOf(letter, accidental, this.octave))));
      else if (pause === 'r') this.held = undefined;
      const division = length ? wholeNumber(length, "a note's length", 0, MIN_NOTE) : 0;
      this.pass((240 / this.tempo / (division || this.noteLength)) * (2 - 0.5 ** dots.length));
    }
  }

  private pass(seconds: number): void {
    this.firstTempo ??= this.tempo;
    this.time += seconds;
    if (this.held) this.held.end = this.time;
    for (const { span } of this.switched.values()) span.end = this.time;
  }

  private obey(name: string, text: string): void {
    const [toneOf, curved, kind] = [TONE_COMMANDS[name], CURVE_COMMANDS[name], ENVELOPE_KINDS[name]];
    if (toneOf) this.tone = { ...this.tone, ...toneOf(text, name) };
    else if (curved) for (const shaped of curved) this.curves[shaped] = choice(text, name, CURVES);
    else if (kind || name === '@H') this.toggle(kind?.shapes ?? 'modulator', name, slotOf(text, name));
    else if (name === '@R') this.toggleReverb(slotOf(text, name));
    else if (name === '@S') this.sample = this.sample === slotOf(text, name) ? undefined : slotOf(text, name);
    else if (name === 't') this.tempo = wholeNumber(text, name, 1, MAX_TEMPO);
    else if (name === 'l') this.noteLength = wholeNumber(text, name, 1, MIN_NOTE);
    else if (name === 'o') this.octave = wholeNumber(text, name, 0, MAX_OCTAVE);
    else if (name + text === '<') this.octave = Math.min(this.octave + 1, MAX_OCTAVE);
    else if (name + text === '>') this.octave = Math.max(this.octave - 1, 0);
    else throw new Error(`unknown command ${quoted(name + text)}`);
  }

  private toggle(target: Shaped | 'modulator', name: string, slot: number): void {
    if (!this.switched.delete(target))
      this.switched.set(target, { name, slot, span: { start: this.time, end: this.time } });
  }

  private toggleReverb(slot: number): void {
    if (!this.reverbs.delete(slot) && this.reverbs.add(slot).size > MAX_REVERBS)
      throw new Error(`more than ${MAX_REVERBS} reverbs are on at once`);
  }

  private noteOf(hertz: number): Note {
    const { definitions, tone, sample, time, index: track } = this;
    if (sample !== undefined) defined(definitions.samples.get(sample), '@S', sample);
    const echoes = [...this.reverbs].map((slot) => defined(definitions.reverbs.get(slot), '@R', slot));
    const note: Note = { start: time, end: time, track, hertz, tone, sample, echoes, envelopes: {} };
    for (const [target, { name, slot, span }] of this.switched) {
      if (target === 'modulator') {
        defined(definitions.samples.get(slot), '@S', slot);
        note.modulator = { sample: slot, span };
        continue;
      }
      const { isPerNote, points } = defined(definitions.envelope(target, slot), name, slot);
      const { volume, duty, pan } = tone;
      const from = { volume, duty, pan, volumeOffset: 0, pitch: hertz, pitchOffset: undefined }[target];
      const curve = this.curves[target] ?? 'linear';
      note.envelopes[target] = { span: isPerNote ? note : span, from, points, curve };
    }
    return note;
  }
}
