import type { MouseMode } from '../../../runtime/game-window';
import { type InputEvent, MOUSE_BUTTONS } from '../../../engine/input/events';
import { letterbox } from '../../../engine/images/letterbox';
import { attempt } from './attempt';
import type { SdlMouse, SdlWindow } from './sdl-types';
import type { Size } from '../../../base/geometry';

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
    this.mode = mode;
    attempt('show or hide the pointer', () => this.sdl.showCursor(mode.visible && !mode.relative));
    try {
      if (mode.relative || wasRelative) this.sdl.capture(mode.relative);
    } catch {
      // SDL refuses while the window lacks the focus. This is tried again when it gets it.
    }
  }

  private move(point: { x: number; y: number }): void {
    const { window } = this;
    const game = this.gameSize();
    const box = letterbox(game, window);
    const scale = Math.max(box.width, 1) / game.width;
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
