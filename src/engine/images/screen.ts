import { SCREEN_HEIGHT, SCREEN_WIDTH } from './frame';
import { Surface } from './surface';

/** Two buffers: after a flip, the game draws over the frame before last. */
export class Screen {
  readonly drawn = new Surface(SCREEN_WIDTH, SCREEN_HEIGHT, true);
  readonly shown = new Surface(SCREEN_WIDTH, SCREEN_HEIGHT, true);

  flip(): void {
    this.drawn.swap(this.shown);
  }
}
