import { LuaError } from '../values/errors';
import type { Pattern } from './pattern';

const NO_MATCH = -1;
const IS_POSITION = -1;

/** Matches one pattern against one string, by backtracking. */
export class Matcher {
  /** The bounds of the last match. */
  start = 0;
  end = 0;
  /** Each capture's start, then its end. */
  private readonly bounds: number[] = [];

  constructor(
    private readonly text: string,
    private readonly pattern: Pattern,
  ) {}

  /** Finds the first match that starts at or after `from`. */
  search(from: number): boolean {
    const last = this.pattern.anchored ? Math.min(from, this.text.length) : this.text.length;
    const first = this.pattern.steps.at(0);
    const opening = first?.kind === 'one' ? first.accepts : undefined;
    for (let start = from; start <= last; start++) {
      if (opening !== undefined && !this.accepts(opening, start)) continue;
      const end = this.match(0, start);
      if (end === NO_MATCH) continue;
      this.start = start;
      this.end = end;
      return true;
    }
    return false;
  }

  /** Capture 0 of a pattern without any is the whole match. */
  capture(index: number): string | number {
    if (index >= this.pattern.captureCount) {
      if (index > 0) throw new LuaError(`invalid capture index %${index + 1} in replacement string`);
      return this.text.slice(this.start, this.end);
    }
    const start = this.bounds[2 * index];
    const end = this.bounds[2 * index + 1];
    return end === IS_POSITION ? start + 1 : this.text.slice(start, end);
  }

  captures(): (string | number)[] {
    const captures = [this.capture(0)];
    for (let index = 1; index < this.pattern.captureCount; index++) captures.push(this.capture(index));
    return captures;
  }

  private accepts(set: Uint8Array, at: number): boolean {
    return at < this.text.length && set[this.text.charCodeAt(at)] === 1;
  }

  private match(first: number, at: number): number {
    const { text, bounds } = this;
    const { steps } = this.pattern;
    for (let index = first; index < steps.length; index++) {
      const step = steps[index];
      switch (step.kind) {
        case 'one':
          if (!this.accepts(step.accepts, at++)) return NO_MATCH;
          break;
        case 'optional':
        case 'most': {
          const limit = step.kind === 'most' ? text.length : at + 1;
          let end = at;
          while (end < limit && this.accepts(step.accepts, end)) end++;
          for (; end > at; end--) {
            const matched = this.match(index + 1, end);
            if (matched !== NO_MATCH) return matched;
          }
          break;
        }
        case 'fewest':
          for (; ; at++) {
            const matched = this.match(index + 1, at);
            if (matched !== NO_MATCH || !this.accepts(step.accepts, at)) return matched;
          }
        case 'open':
        case 'position':
          bounds[2 * step.capture] = at;
          bounds[2 * step.capture + 1] = IS_POSITION;
          break;
        case 'close':
          bounds[2 * step.capture + 1] = at;
          break;
        case 'repeat': {
          const captured = this.capture(step.capture);
          if (typeof captured !== 'string' || !text.startsWith(captured, at)) return NO_MATCH;
          at += captured.length;
          break;
        }
        case 'balance':
          if ((at = this.balanceEnd(step.opener, step.closer, at)) === NO_MATCH) return NO_MATCH;
          break;
        case 'frontier':
          if (step.accepts[text.charCodeAt(at - 1) || 0] || !step.accepts[text.charCodeAt(at) || 0])
            return NO_MATCH;
          break;
        case 'end':
          if (at !== text.length) return NO_MATCH;
          break;
        case 'fault':
          throw new LuaError(step.problem);
      }
    }
    return at;
  }

  private balanceEnd(opener: number, closer: number, start: number): number {
    if (this.text.charCodeAt(start) !== opener) return NO_MATCH;
    for (let at = start + 1, depth = 1; at < this.text.length; at++) {
      const byte = this.text.charCodeAt(at);
      if (byte === closer && --depth === 0) return at + 1;
      if (byte === opener) depth++;
    }
    return NO_MATCH;
  }
}
