import { WHITE } from '../images/color';
import type { Surface } from '../images/surface';
import { type Camera, Placed } from './camera';
import type { Display, World } from './world';

/** How many images there are of each. In the list, scales vary fastest, then pitches, angles and frames. */
export interface Layout {
  angles: number;
  pitches: number;
  scales: number;
}

const ONE_OF_EACH: Layout = { angles: 1, pitches: 1, scales: 1 };

function nearestStep(angle: number, steps: number): number {
  const step = Math.round((angle / (2 * Math.PI)) * steps) % steps;
  return (step + steps) % steps;
}

export class Sprite extends Placed {
  /** Counted from 1, and starts again after the last. */
  frame = 1;
  visible = true;
  tint = WHITE;
  /** Where `visible` is overruled. */
  readonly visibleOn = new WeakMap<Display, boolean>();
  /** The point of the image that is at the position, as shares of its size. */
  anchorX = 0.5;
  anchorY = 1;
  private images: Surface[] = [];
  private layout = ONE_OF_EACH;

  constructor(
    readonly world: World,
    public width: number,
  ) {
    super();
  }

  setImages(images: Surface | Surface[], layout = ONE_OF_EACH): void {
    const list = [images].flat();
    const { angles, pitches, scales } = layout;
    if (Math.min(angles, pitches, scales) < 1) throw new Error('angles, pitches and scales are at least 1');
    const perFrame = angles * pitches * scales;
    if (list.length === 0 || list.length % perFrame !== 0) {
      throw new Error(`each frame needs ${perFrame} images, and the list has ${list.length}`);
    }
    [this.images, this.layout] = [list, layout];
  }

  setVisible(visible: boolean, display?: Display): void {
    if (display) this.visibleOn.set(display, visible);
    else this.visible = visible;
  }

  isVisible(display?: Display): boolean {
    return this.visible && (!display || this.visibleOn.get(display) !== false);
  }

  /** The image to show to a camera, when it is to be this many pixels wide. */
  imageFor(camera: Camera, shownWidth: number): Surface {
    const { angles, pitches, scales } = this.layout;
    const [east, south] = [camera.x - this.x, camera.z - this.z];
    const turn = this.angle - Math.atan2(south, east);
    const tilt = Math.atan2(camera.y - this.y, Math.hypot(east, south)) - this.pitch * Math.cos(turn);
    const frames = this.images.length / (angles * pitches * scales);
    const frame = (((this.frame - 1) % frames) + frames) % frames;
    let at = ((frame * angles + nearestStep(turn, angles)) * pitches + nearestStep(tilt, pitches)) * scales;
    for (const last = at + scales - 1; at < last && this.images[at + 1].width >= shownWidth;) at++;
    return this.images[at];
  }
}
