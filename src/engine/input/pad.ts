import { BUTTON_MASKS, type Button, type InputEvent } from './events';
import { DEFAULT_KEY_MAP, type KeyMap, type PadControl } from './key-map';

export interface PadState {
  readonly buttons: number;
  readonly x: number;
  readonly y: number;
}

const BUTTONS = Object.keys(BUTTON_MASKS) as Button[];
/** For how many frames a released press waits for a game that reads the pad slowly. */
const TAP_FRAMES = 30;

/** The PSP's pad, worked by keys and by game controllers. */
export class Pad {
  private readonly keys = new Set<string>();
  private buttons = 0;
  private stick = { x: 0, y: 0 };
  /** Pressed since the last reading, so that a tap between two readings is not missed. */
  private tapped = 0;
  private readonly lastHeld = new Map<number, number>();

  constructor(public keyMap: KeyMap = DEFAULT_KEY_MAP) {}

  handle(event: InputEvent): void {
    const before = this.held();
    if (event.type === 'stick') this.stick = event;
    else if (event.type === 'key') this.keys[event.down ? 'add' : 'delete'](event.key);
    else if (event.type === 'button') {
      const mask = BUTTON_MASKS[event.button];
      this.buttons = event.down ? this.buttons | mask : this.buttons & ~mask;
    }
    this.tapped |= this.held() & ~before;
  }

  /** Forgets presses that the game could have read and did not, so that one made in an intro is not acted on later. */
  passVblank(frame: number): void {
    if (this.tapped === 0) return;
    const held = this.held();
    for (const mask of Object.values(BUTTON_MASKS)) {
      if (held & mask) this.lastHeld.set(mask, frame);
      else if (this.lastHeld.get(mask) === frame - TAP_FRAMES) this.tapped &= ~mask;
    }
  }

  read(): PadState {
    const buttons = this.held() | this.tapped;
    this.tapped = 0;
    if (this.lastHeld.size > 0) this.lastHeld.clear();
    return { buttons, ...this.stickPosition() };
  }

  stickPosition(): { x: number; y: number } {
    return {
      x: this.axis('stickleft', 'stickright') ?? this.stick.x,
      y: this.axis('stickup', 'stickdown') ?? this.stick.y,
    };
  }

  buttonsOf(key: string): Button[] {
    return BUTTONS.filter((button) => this.keyMap[button]?.includes(key));
  }

  private isKeyed(control: PadControl): boolean {
    return this.keyMap[control]?.some((key) => this.keys.has(key)) ?? false;
  }

  held(): number {
    if (this.keys.size === 0) return this.buttons;
    return BUTTONS.reduce(
      (held, button) => (this.isKeyed(button) ? held | BUTTON_MASKS[button] : held),
      this.buttons,
    );
  }

  private axis(negative: PadControl, positive: PadControl): number | undefined {
    if (this.isKeyed(negative) === this.isKeyed(positive)) return undefined;
    return this.isKeyed(negative) ? -128 : 127;
  }
}
