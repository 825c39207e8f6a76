import { Noise } from '../noise';
import type { Wave } from './score';

/** Hiss takes a new value at random moments, this many times as often as the note's frequency. */
const HISS_DENSITY = 2.7;

/** One of the language's generators. Every note starts it afresh, so equal notes sound the same. */
export class Oscillator {
  /** From 0 to 1. */
  phase = 0;
  private readonly noise = new Noise();
  private held = this.noise.next();

  constructor(private readonly wave: Wave) {
    this.restart();
  }

  restart(): void {
    this.phase = this.wave === 'triangle' || this.wave === 'sawtooth' ? 0.25 : 0;
  }

  /** Gives a sample, and moves on by a part of a cycle. */
  next(cycles: number, duty: number): number {
    const { phase } = this;
    const whole = Math.floor(phase + cycles);
    this.phase = phase + cycles - whole;
    switch (this.wave) {
      case 'pulse':
        return phase < duty ? 1 : -1;
      case 'sawtooth':
        return 2 * phase - 1;
      case 'sine':
        return Math.sin(2 * Math.PI * phase);
      case 'triangle':
        return 1 - 4 * Math.abs(phase - 0.5);
      case 'noise':
        return whole > 0 ? (this.held = this.noise.next()) : this.held;
      case 'hiss':
        if (Math.abs(this.noise.next()) < Math.min(cycles * HISS_DENSITY, 0.5)) this.held = this.noise.next();
        return this.held;
    }
  }
}
