import { SCREEN_HEIGHT, SCREEN_WIDTH } from './frame';
import { Surface } from './surface';

/** Two buffers: after a flip, the game draws over the frame before last. */
export class Screen {
  readonly drawn = new Surface(SCREEN_WIDTH, SCREEN_HEIGHT, true);
  private readonly front = new Surface(SCREEN_WIDTH, SCREEN_HEIGHT, true);

  get shown(): Surface {
    return this.front;
  }

  flip(): void {
    this.drawn.swap(this.front);
  }
}
