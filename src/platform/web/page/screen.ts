import type { Rectangle, Size } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import { letterbox } from '../../../engine/images/letterbox';
import { element } from './overlay';

type Picture = ImageBitmap | Frame;

/** A frame that has waited for this many refreshes in a row only adds delay. */
const MAX_REFRESHES_BEHIND = 30;

const newCanvas = (): HTMLCanvasElement => document.createElement('canvas');

function copyTo(canvas: HTMLCanvasElement, { width, height, pixels }: Frame): HTMLCanvasElement {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const bytes = new Uint8ClampedArray(pixels.buffer as ArrayBuffer);
  canvas.getContext('2d')!.putImageData(new ImageData(bytes, width, height), 0, 0);
  return canvas;
}

function release(picture: Picture | undefined): void {
  if (picture instanceof ImageBitmap) picture.close();
}

/**
 * Shows the game's frames. They are enlarged by a whole number with hard edges, and the browser shrinks that to fit. So
 * whole scales are exact, and at others all of the game's pixels look equally wide.
 */
export class Screen {
  /** In the device's pixels. */
  size: Size = { width: 1, height: 1 };
  game: Size = { width: 1, height: 1 };
  private readonly stage = element('stage');
  private readonly canvas = element<HTMLCanvasElement>('screen');
  private readonly context = this.canvas.getContext('2d', { alpha: false })!;
  private readonly unscaled = newCanvas();
  /** The game's clock is not the monitor's, so two frames can arrive between refreshes, and then none. */
  private readonly waiting: Picture[] = [];
  private refreshesBehind = 0;
  private shown: Picture | undefined = undefined;
  private bars: Size | undefined = undefined;
  private layout = '';

  constructor(private readonly onResize: () => void) {
    this.measure();
  }

  get box(): Rectangle {
    return letterbox(this.game, this.size);
  }

  show(picture: Picture): void {
    if (this.waiting.push(picture) > 2) release(this.waiting.shift());
  }

  setBars(pattern: Frame | undefined): void {
    this.bars = pattern;
    this.stage.style.backgroundImage = pattern ? `url(${copyTo(newCanvas(), pattern).toDataURL()})` : '';
    this.layout = '';
    this.paint();
  }

  /** Called at each refresh of the monitor. */
  refresh(): void {
    const isResized = this.measure();
    if (isResized) this.onResize();
    this.refreshesBehind = this.waiting.length > 1 ? this.refreshesBehind + 1 : 0;
    if (this.refreshesBehind > MAX_REFRESHES_BEHIND) release(this.waiting.shift());
    const next = this.waiting.shift();
    if (next) {
      release(this.shown);
      this.shown = next;
    }
    if (next || isResized) this.paint();
  }

  /** Says whether the size is a new one. No event tells of every change of density. */
  private measure(): boolean {
    const bounds = this.stage.getBoundingClientRect();
    const [width, height] = [bounds.width, bounds.height].map((side) =>
      Math.max(Math.round(side * devicePixelRatio), 1),
    );
    const isNew = width !== this.size.width || height !== this.size.height;
    this.size = { width, height };
    return isNew;
  }

  private paint(): void {
    const { shown, canvas, context } = this;
    if (!shown) return;
    this.arrange(shown);
    context.imageSmoothingEnabled = false;
    const source = shown instanceof ImageBitmap ? shown : copyTo(this.unscaled, shown);
    context.drawImage(source, 0, 0, canvas.width, canvas.height);
  }

  private arrange(frame: Size): void {
    const { canvas, bars } = this;
    const box = letterbox(frame, this.size);
    const layout = [frame.width, frame.height, devicePixelRatio, box.x, box.y, box.width].join();
    if (layout === this.layout) return;
    this.layout = layout;
    const scale = Math.ceil(box.width / frame.width);
    Object.assign(canvas, { width: frame.width * scale, height: frame.height * scale, hidden: false });
    // Unlike a position and a size, a transform is not rounded to the page's own pixels.
    const [across, down] = [box.width / canvas.width, box.height / canvas.height];
    canvas.style.transform = `scale(${1 / devicePixelRatio}) matrix(${across}, 0, 0, ${down}, ${box.x}, ${box.y})`;
    if (bars)
      this.stage.style.backgroundSize = `${(bars.width * box.width) / this.game.width / devicePixelRatio}px`;
  }
}
