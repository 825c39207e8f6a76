export interface AutoRepeat {
  /** Seconds before a held button first repeats, and then between repeats. */
  delay: number;
  interval: number;
}

/** Named buttons, and what happened to them during one step of the game. */
export class Buttons {
  readonly pressed = new Set<string>();
  readonly released = new Set<string>();
  /** Pressed, or held long enough to count as pressed again. */
  readonly repeated = new Set<string>();
  /** The seconds until each held button next repeats. */
  private readonly held = new Map<string, number>();

  constructor(
    private readonly autoRepeat: AutoRepeat,
    private readonly report: (button: string, down: boolean, isRepeat: boolean) => void,
  ) {}

  /** A tap shorter than a step counts as down for that step. */
  isDown(button: string): boolean {
    return this.held.has(button) || this.pressed.has(button);
  }

  isHeld(button: string): boolean {
    return this.held.has(button);
  }

  /** With no press, release or repeat. */
  setSilently(button: string, down: boolean): void {
    if (!down) this.held.delete(button);
    else if (!this.held.has(button)) this.held.set(button, Infinity);
  }

  beginStep(): void {
    for (const set of [this.pressed, this.released, this.repeated]) if (set.size > 0) set.clear();
  }

  set(button: string, down: boolean): void {
    if (down === this.held.has(button)) return;
    if (down) {
      this.held.set(button, this.autoRepeat.delay);
      this.pressed.add(button);
      this.repeated.add(button);
    } else {
      this.held.delete(button);
      this.released.add(button);
    }
    this.report(button, down, false);
  }

  releaseAll(): void {
    for (const button of this.held.keys()) this.set(button, false);
  }

  endStep(seconds: number): void {
    for (const [button, wait] of this.held) {
      if (this.pressed.has(button)) continue;
      const isDue = wait - seconds < 1e-9;
      this.held.set(button, isDue ? Math.max(wait - seconds + this.autoRepeat.interval, 0) : wait - seconds);
      if (!isDue) continue;
      this.repeated.add(button);
      this.report(button, true, true);
    }
  }
}
