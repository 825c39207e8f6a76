import { type InputEvent, MOUSE_BUTTONS } from '../../../engine/input/events';
import type { MouseMode } from '../../../runtime/game-window';
import { element } from './overlay';
import type { Screen } from './screen';

/** The bit of each of MOUSE_BUTTONS in an event's `buttons`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];
/** One notch of a wheel, for each `deltaMode`: in pixels, lines and pages. */
const NOTCH = [100, 3, 1];

/** Reports the mouse, and the first finger as the mouse, in the game's pixels. */
export class Pointer {
  private readonly stage = element('stage');
  private isRelative = false;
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
    stage.onpointercancel = ({ isPrimary }) => isPrimary && this.press(0);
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
    this.stage.style.cursor = visible && !relative ? '' : 'none';
    this.isRelative = relative;
    if (!relative && document.pointerLockElement) document.exitPointerLock();
    this.lock();
  }

  /** A browser refuses unless the player has just done something, so each click tries again. */
  private lock(): void {
    if (this.isRelative && !document.pointerLockElement)
      void Promise.resolve(this.stage.requestPointerLock?.()).catch(() => undefined);
  }

  private follow(event: PointerEvent): void {
    if (!event.isPrimary) return;
    const { box, game } = this.screen;
    const scale = box.width / game.width;
    if (this.isRelative) {
      const [dx, dy] = [event.movementX, event.movementY].map((moved) => (moved * devicePixelRatio) / scale);
      if (dx !== 0 || dy !== 0) this.onInput({ type: 'mouseMove', ...this.position, dx, dy });
    } else {
      const x = Math.floor((event.clientX * devicePixelRatio - box.x) / scale);
      const y = Math.floor((event.clientY * devicePixelRatio - box.y) / scale);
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
