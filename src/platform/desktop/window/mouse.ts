import type { MouseMode } from '../../../runtime/game-window';
import { type InputEvent, MOUSE_BUTTONS } from '../../../engine/input/events';
import { letterbox } from '../../../engine/images/letterbox';
import { foreign } from '../native/foreign';
import { SDL } from '../native/packages';
import { attempt } from './attempt';
import type { SdlEvent, SdlMouse, SdlWindow } from './sdl-types';
import type { Rectangle, Size } from '../../../base/geometry';

/** The share of the window's height that the pointer may stray before relative mode puts it back. */
const MAX_STRAYING = 0.2;

/** Reports the mouse in the game's pixels. The binding has no relative mode, so this re-centres a hidden pointer. */
export class Mouse {
  mode: MouseMode = { visible: true, relative: false };
  private position = { x: 0, y: 0 };
  private last: { x: number; y: number } | undefined = undefined;
  private isRecentring = false;

  constructor(
    private readonly sdl: SdlMouse,
    private readonly window: SdlWindow,
    private readonly gameSize: () => Size,
    private readonly onInput: (event: InputEvent) => void,
  ) {
    const press = (number: number, down: boolean): void => {
      const button = MOUSE_BUTTONS[number - 1];
      if (button) onInput({ type: 'mouseButton', button, down });
    };
    window.on('mouseButtonDown', ({ button }) => press(button, true));
    window.on('mouseButtonUp', ({ button }) => press(button, false));
    window.on('mouseWheel', ({ dx, dy, flipped }) =>
      onInput({ type: 'wheel', dx: flipped ? 0 - dx : dx, dy: flipped ? 0 - dy : dy }),
    );
    window.on('mouseMove', (event) => this.move(event));
    window.on('focus', () => this.setMode(this.mode));
  }

  setMode(mode: MouseMode): void {
    const wasRelative = this.mode.relative;
    if (mode.grabbed || this.mode.grabbed) this.grab(mode.grabbed === true);
    this.mode = mode;
    attempt('show or hide the pointer', () => this.sdl.showCursor(mode.visible && !mode.relative));
    try {
      if (mode.relative || wasRelative) this.sdl.capture(mode.relative);
    } catch {
      // SDL refuses while the window lacks the focus. This is tried again when it gets it.
    }
  }

  /** To a pixel of the game's screen. */
  moveTo(x: number, y: number): void {
    const { window } = this;
    const { box, scale } = this.placement();
    if (!window.focused || this.mode.relative) return;
    const onDesktop = (start: number, pixel: number) => Math.floor(start + (pixel + 0.5) * scale);
    attempt('move the pointer', () =>
      this.sdl.setPosition(onDesktop(window.x + box.x, x), onDesktop(window.y + box.y, y)),
    );
  }

  touch({ type, fingerId, x = 0, y = 0, mouse }: SdlEvent): void {
    const { window } = this;
    const { box, scale } = this.placement();
    const finger = Math.abs(Number(fingerId)) % 2 ** 32;
    const place = {
      x: Math.floor((x * window.width - box.x) / scale),
      y: Math.floor((y * window.height - box.y) / scale),
    };
    if (!mouse)
      this.onInput(type === 'fingerUp' ? { type: 'lift', finger } : { type: 'touch', finger, ...place });
  }

  private placement(): { box: Rectangle; scale: number } {
    const game = this.gameSize();
    const box = letterbox(game, this.window);
    return { box, scale: Math.max(box.width, 1) / game.width };
  }

  private grab(isGrabbed: boolean): void {
    const window = foreign(SDL, 'void *SDL_GetWindowFromID(uint32_t)')?.(this.window.id);
    if (window) foreign(SDL, 'void SDL_SetWindowMouseGrab(void *, int)')?.(window, Number(isGrabbed));
  }

  private move(point: { x: number; y: number }): void {
    const { window } = this;
    const { box, scale } = this.placement();
    const centre = { x: window.width >> 1, y: window.height >> 1 };
    const distanceTo = (other: { x: number; y: number }): number =>
      Math.hypot(point.x - other.x, point.y - other.y);
    let from = this.last ?? point;
    // Moves from before the jump may still be on their way.
    if (this.isRecentring && distanceTo(centre) < distanceTo(from))
      [from, this.isRecentring] = [centre, false];
    this.last = point;

    if (!this.mode.relative) {
      this.position = { x: Math.floor((point.x - box.x) / scale), y: Math.floor((point.y - box.y) / scale) };
      return this.onInput({ type: 'mouseMove', ...this.position });
    }
    const [dx, dy] = [(point.x - from.x) / scale, (point.y - from.y) / scale];
    if (dx !== 0 || dy !== 0) this.onInput({ type: 'mouseMove', ...this.position, dx, dy });
    if (this.isRecentring || !window.focused || distanceTo(centre) < window.height * MAX_STRAYING) return;
    this.isRecentring = true;
    attempt('move the pointer', () => this.sdl.setPosition(window.x + centre.x, window.y + centre.y));
  }
}
