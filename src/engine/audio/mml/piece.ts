import type { AudioClip } from '../audio-clip';
import { decodeStart } from '../decoded-clip';
import type { Performer, Playable } from '../source';
import { parseMml } from './parse';
import type { Score } from './score';
import type { Sample } from './sounding-note';
import { Synth } from './synth';

/** MML as the mixer plays it. It arrives as text, which passes between threads much faster than its notes. */
export class Piece implements Playable {
  private readonly score: Score;
  private readonly samples: Promise<Map<number, Sample>>;

  constructor({ content, name, mml }: AudioClip, warn: (text: string) => void) {
    this.score = parseMml(content as Uint8Array, name);
    const decoding = [...mml!.samples].map(
      async ([slot, clip]) => [slot, { ...(await decodeStart(clip, warn)), rate: clip.rate }] as const,
    );
    this.samples = Promise.all(decoding).then((samples) => new Map(samples));
  }

  perform(loop: boolean, from: number): Performer {
    return new Synth(this.score, this.samples, loop, from);
  }
}
