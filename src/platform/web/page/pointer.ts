import type { Frame } from '../../../engine/images/frame';
import { type InputEvent, MOUSE_BUTTONS } from '../../../engine/input/events';
import type { Cursor, MouseMode } from '../../../runtime/game-window';
import { element } from './overlay';
import type { Screen } from './screen';

/** The bit of each of MOUSE_BUTTONS in an event's `buttons`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];
/** One notch of a wheel, for each `deltaMode`: in pixels, lines and pages. */
const NOTCH = [100, 3, 1];

// prettier-ignore
const CSS_CURSORS: Record<Extract<Cursor, string>, string> = {
  arrow: '', ibeam: 'text', wait: 'wait', waitarrow: 'progress', crosshair: 'crosshair', sizenwse: 'nwse-resize',
  sizenesw: 'nesw-resize', sizewe: 'ew-resize', sizens: 'ns-resize', sizeall: 'move', no: 'not-allowed', hand: 'pointer',
};

export function addressOfPicture({ width, height, pixels }: Frame): string {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const bytes = new Uint8ClampedArray(pixels.slice().buffer);
  canvas.getContext('2d')!.putImageData(new ImageData(bytes, width, height), 0, 0);
  return canvas.toDataURL();
}

/** Reports the mouse, and the first finger as the mouse, in the game's pixels. */
export class Pointer {
  private readonly stage = element('stage');
  private isRelative = false;
  private isShown = true;
  private cursor = '';
  private readonly fingers = new Set<number>();
  private position = { x: 0, y: 0 };
  private buttons = 0;
  /** A touchpad scrolls by parts of a notch. */
  private readonly scrolled = { dx: 0, dy: 0 };

  constructor(
    private readonly screen: Screen,
    private readonly onInput: (event: InputEvent) => void,
  ) {
    const { stage } = this;
    stage.onpointermove = stage.onpointerup = (event) => this.follow(event);
    stage.onpointercancel = (event) => {
      this.touch(event);
      if (event.isPrimary) this.press(0);
    };
    stage.onpointerdown = (event) => {
      stage.focus({ preventScroll: true });
      if (!document.pointerLockElement) stage.setPointerCapture(event.pointerId);
      this.lock();
      this.follow(event);
    };
    // The last two keep the middle button from scrolling, and the side buttons from leaving the page.
    stage.oncontextmenu = stage.onmousedown = stage.onmouseup = (event) => event.preventDefault();
    stage.addEventListener('wheel', (event) => this.scroll(event), { passive: false });
  }

  setMode({ visible, relative }: MouseMode): void {
    this.isShown = visible && !relative;
    this.stage.style.cursor = this.isShown ? this.cursor : 'none';
    this.isRelative = relative;
    if (!relative && document.pointerLockElement) document.exitPointerLock();
    this.lock();
  }

  setCursor(cursor: Cursor): void {
    this.cursor =
      typeof cursor === 'string'
        ? CSS_CURSORS[cursor]
        : `url(${addressOfPicture(cursor.image)}) ${cursor.x} ${cursor.y}, auto`;
    if (this.isShown) this.stage.style.cursor = this.cursor;
  }

  /** A browser refuses unless the player has just done something, so each click tries again. */
  private lock(): void {
    if (this.isRelative && !document.pointerLockElement)
      void Promise.resolve(this.stage.requestPointerLock?.()).catch(() => undefined);
  }

  private placeOf({ clientX, clientY }: PointerEvent): { x: number; y: number } {
    const { box, game } = this.screen;
    const along = (pixel: number, start: number) =>
      Math.floor((pixel * devicePixelRatio - start) / (box.width / game.width));
    return { x: along(clientX, box.x), y: along(clientY, box.y) };
  }

  private touch(event: PointerEvent): void {
    const { type, pointerType, pointerId: finger } = event;
    if (pointerType === 'touch' && type === 'pointerdown') this.fingers.add(finger);
    if (!this.fingers.has(finger)) return;
    const isLifted = (type === 'pointerup' || type === 'pointercancel') && this.fingers.delete(finger);
    this.onInput(isLifted ? { type: 'lift', finger } : { type: 'touch', finger, ...this.placeOf(event) });
  }

  private follow(event: PointerEvent): void {
    this.touch(event);
    if (!event.isPrimary) return;
    const { box, game } = this.screen;
    const scale = box.width / game.width;
    if (this.isRelative) {
      const [dx, dy] = [event.movementX, event.movementY].map((moved) => (moved * devicePixelRatio) / scale);
      if (dx !== 0 || dy !== 0) this.onInput({ type: 'mouseMove', ...this.position, dx, dy });
    } else {
      const { x, y } = this.placeOf(event);
      const hasMoved = x !== this.position.x || y !== this.position.y;
      if (hasMoved || event.type === 'pointerdown')
        this.onInput({ type: 'mouseMove', ...(this.position = { x, y }) });
    }
    this.press(event.buttons);
  }

  /** While one button is held, the others come only as moves. */
  private press(buttons: number): void {
    MOUSE_BUTTONS.forEach((button, index) => {
      const bit = BUTTON_BITS[index];
      if ((buttons ^ this.buttons) & bit)
        this.onInput({ type: 'mouseButton', button, down: (buttons & bit) !== 0 });
    });
    this.buttons = buttons;
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    const { scrolled } = this;
    const notch = NOTCH[event.deltaMode];
    const [dx, dy] = [(scrolled.dx += event.deltaX / notch), (scrolled.dy -= event.deltaY / notch)].map(
      (amount) => Math.round(amount) + 0,
    );
    scrolled.dx -= dx;
    scrolled.dy -= dy;
    if (dx !== 0 || dy !== 0) this.onInput({ type: 'wheel', dx, dy });
  }
}
