import { type Clock, FRAMES_PER_SECOND } from '../../../runtime/clock';
import { BLACK, WHITE } from '../../../engine/images/color';
import { fillRect } from '../../../engine/images/shapes';
import type { Surface } from '../../../engine/images/surface';
import { CELL_SIZE, printText } from '../../../engine/fonts/print';

/** Counts how often it is called in a second. */
export class FrameCounter {
  private since: number | undefined = undefined;
  private calls = 0;
  private rate: number | undefined = undefined;

  constructor(private readonly clock: Clock) {}

  /** Counts one frame, and gives the last second's count. */
  count(): number {
    const now = this.clock.read();
    if (this.since === undefined) this.since = now;
    else this.calls++;
    if (now - this.since >= 1000) {
      this.rate = Math.round((this.calls * 1000) / (now - this.since));
      this.since = now;
      this.calls = 0;
    }
    return this.rate ?? FRAMES_PER_SECOND;
  }

  draw(surface: Surface): void {
    this.count();
    const label = this.rate === undefined ? '' : `${this.rate} FPS`;
    fillRect(surface, 0, 0, label.length * CELL_SIZE, CELL_SIZE, BLACK);
    printText(surface, 0, 0, label, WHITE);
  }
}
