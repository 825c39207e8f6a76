import { reserveMemory } from '../../../base/memory';
import { BLACK, WHITE } from '../../images/color';
import { Surface } from '../../images/surface';
import { Batch } from '../batch';
import type { Renderer } from '../renderer';
import type { Shader } from '../shader';
import { drawState } from '../state';

/** Runs the screen's shader where there is no GL, at the frame's own size. */
export class ScreenPass {
  private readonly batch = new Batch();
  private result: Surface | undefined = undefined;

  constructor(private readonly renderer: Renderer) {}

  run(shader: Shader, frame: Surface): Surface {
    const { batch, renderer } = this;
    const { width, height } = frame;
    if (this.result?.width !== width || this.result.height !== height) {
      reserveMemory(width * height * 4);
      this.result = new Surface(width, height);
    }
    batch.begin('rectangles');
    batch.add(0, 0, 0, 0, 0, WHITE);
    batch.add(width, height, 0, width, height, WHITE);
    renderer.clear(this.result, BLACK);
    renderer.draw(this.result, batch, drawState({ shader, texture: frame, blend: undefined }));
    return this.result;
  }
}
