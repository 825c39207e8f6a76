import { between, CURVES } from './curves';
import type { Echo, SampleFile, Shaped } from './score';
import {
  choice,
  hertzOf,
  MAX_OCTAVE,
  levelOf,
  MAX_VOLUME,
  panOf,
  quoted,
  slotOf,
  volumeOf,
  wholeNumber,
} from './values';

const MAX_ECHOES = 32;
const MAX_REVERB = 10_000;
const MAX_HERTZ = 100_000;
const MAX_SAMPLES = 64;

interface EnvelopeKind {
  shapes: Shaped;
  /** Else it is spread over all the notes for which it is on. */
  isPerNote: boolean;
  read(text: string, what: string): number;
}

function namedPitch(text: string, what: string): number {
  const [, letter, accidental, octave] = /^([a-g])([-+]?)(\d+)$/.exec(text) ?? [];
  if (!letter) throw new Error(`${what} needs notes with their octaves, such as c4, not ${quoted(text)}`);
  return hertzOf(letter, accidental, wholeNumber(octave, 'an octave', 0, MAX_OCTAVE));
}

/** Kinds that shape the same thing share their numbers. */
export const ENVELOPE_KINDS: Partial<Record<string, EnvelopeKind>> = {
  '@VAS': { shapes: 'volume', isPerNote: true, read: volumeOf },
  '@VAM': { shapes: 'volume', isPerNote: false, read: volumeOf },
  '@VO': {
    shapes: 'volumeOffset',
    isPerNote: false,
    read: (text, what) => wholeNumber(text, what, -MAX_VOLUME, MAX_VOLUME) / 255,
  },
  '@D': { shapes: 'duty', isPerNote: false, read: levelOf },
  '@L': { shapes: 'pan', isPerNote: false, read: panOf },
  '@PO': {
    shapes: 'pitchOffset',
    isPerNote: true,
    read: (text, what) => wholeNumber(text, what, -MAX_HERTZ, MAX_HERTZ),
  },
  '@PA': {
    shapes: 'pitch',
    isPerNote: true,
    read: (text, what) => wholeNumber(text, what, 0, MAX_HERTZ),
  },
  '@PN': { shapes: 'pitch', isPerNote: true, read: namedPitch },
};

function echoesOf(values: string[]): Echo[] {
  if (values.length !== 5)
    throw new Error('@R needs five numbers: echoes, curve, milliseconds, first volume and last volume');
  const count = wholeNumber(values[0], 'the count of echoes', 0, MAX_ECHOES);
  const curve = choice(values[1], "a reverb's curve", CURVES);
  const seconds = wholeNumber(values[2], "a reverb's time", 0, MAX_REVERB) / 1000;
  const [first, last] = values.slice(3).map((text) => volumeOf(text, "a reverb's volume"));
  return Array.from({ length: count }, (_, index) => ({
    delay: between(curve, 0, seconds, (index + 1) / (count + 1)),
    gain: between(curve, first, last, index / count),
  }));
}

/** What the lines that start with @ define. */
export class Definitions {
  readonly samples = new Map<number, SampleFile>();
  readonly reverbs = new Map<number, Echo[]>();
  private readonly envelopes = new Map<string, { isPerNote: boolean; points: number[] }>();

  envelope(shapes: Shaped, slot: number): { isPerNote: boolean; points: number[] } | undefined {
    return this.envelopes.get(shapes + slot);
  }

  read(text: string, line: number): void {
    const [head, name, digits] = /^(@[A-Z]*)(\d*)/.exec(text)!;
    const kind = ENVELOPE_KINDS[name];
    if (!kind && name !== '@S' && name !== '@R')
      throw new Error(`${quoted(name)} cannot be defined. A line of commands starts with its track, A to Z`);
    const slot = slotOf(digits, name);
    const body = /^\s*(?:=\s*)?\{([^{}]*)\}$/.exec(text.slice(head.length))?.[1].trim();
    if (!body) throw new Error(`${name} needs its values in braces, on one line: ${name}${slot} = { ... }`);
    const values = body.split(/[\s,]+/).filter(Boolean);
    if (values.length === 0) throw new Error(`${name} has no values`);
    if (kind) {
      const points = values.map((value) => kind.read(value, name));
      this.envelopes.set(kind.shapes + slot, { isPerNote: kind.isPerNote, points });
    } else if (name === '@R') this.reverbs.set(slot, echoesOf(values));
    else if (this.samples.set(slot, { name: body, line }).size > MAX_SAMPLES)
      throw new Error(`more than ${MAX_SAMPLES} samples`);
  }
}
