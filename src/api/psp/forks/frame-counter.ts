import type { Clock } from '../../../runtime/clock';
import { BLACK, WHITE } from '../../../engine/images/color';
import { fillRect } from '../../../engine/images/shapes';
import type { Surface } from '../../../engine/images/surface';
import { CELL_SIZE, printText } from '../../../engine/fonts/print';

/** Counts how often it is drawn in a second, and shows the last second's count. */
export class FrameCounter {
  private since: number | undefined = undefined;
  private count = 0;
  private label = '';

  constructor(private readonly clock: Clock) {}

  draw(surface: Surface): void {
    const now = this.clock.read();
    if (this.since === undefined) this.since = now;
    else this.count++;
    if (now - this.since >= 1000) {
      this.label = `${Math.round((this.count * 1000) / (now - this.since))} FPS`;
      this.since = now;
      this.count = 0;
    }
    fillRect(surface, 0, 0, this.label.length * CELL_SIZE, CELL_SIZE, BLACK);
    printText(surface, 0, 0, this.label, WHITE);
  }
}
