import { interceptCalls } from '../../lua';

export const PARTS = ['lua', 'draw', 'present'] as const;
export type FrameTimes = Record<(typeof PARTS)[number] | 'window' | 'whole', number>;
type Activity = (typeof PARTS)[number] | 'panel';

const FRAMES_KEPT = 120;
const DRAWING = /^(screen|Image|Gu|Gum)\.|\.(draw|blit|print)/;
const NOT_DRAWING = /\.(flip|waitVblankStart|load\w*|save|createEmpty|width|height)$/;

/** Splits the real time from one flip to the next, less the time spent waiting. It exists only while the panel is open. */
export class FrameMeter {
  /** In milliseconds, oldest first. */
  readonly frames: FrameTimes[] = [];
  readonly stop: () => void;
  private readonly activities: Activity[] = ['lua'];
  private spent = { lua: 0, draw: 0, present: 0, panel: 0 };
  private lastSwitch: number;
  private lastFrame: { time: number; windowTime: number } | undefined = undefined;

  constructor(private readonly clock: { readonly idleTime: number }) {
    this.lastSwitch = performance.now() - clock.idleTime;
    this.stop = interceptCalls((name) => DRAWING.test(name) && !NOT_DRAWING.test(name), {
      enter: () => this.enter('draw'),
      leave: () => this.leave(),
    });
  }

  during<T>(activity: Activity, action: () => T): T {
    this.enter(activity);
    try {
      return action();
    } finally {
      this.leave();
    }
  }

  /** `windowTime` is how long the window's thread has been busy so far, or 0 where that is not known. */
  endFrame(windowTime: number): void {
    this.charge();
    const { lastFrame, frames } = this;
    const time = performance.now();
    const window = lastFrame?.windowTime ? windowTime - lastFrame.windowTime : 0;
    // The panel opened in the middle of the first.
    if (lastFrame) frames.push({ ...this.spent, window, whole: time - lastFrame.time });
    if (frames.length > FRAMES_KEPT) frames.shift();
    this.lastFrame = { time, windowTime };
    this.spent = { lua: 0, draw: 0, present: 0, panel: 0 };
  }

  private enter(activity: Activity): void {
    this.charge();
    this.activities.push(activity);
  }

  private leave(): void {
    this.charge();
    this.activities.pop();
  }

  private charge(): void {
    const now = performance.now() - this.clock.idleTime;
    this.spent[this.activities[this.activities.length - 1]] += now - this.lastSwitch;
    this.lastSwitch = now;
  }
}
