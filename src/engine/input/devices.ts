import { type AutoRepeat, Buttons } from './buttons';
import { BUTTON_MASKS, type GamepadAxis, type InputEvent } from './events';
import type { KeyMap } from './key-map';
import { Pad } from './pad';

/** An event as a script gets it. */
export type GameEvent = { type: string } & Record<string, string | number | boolean>;

export interface Gamepad {
  name: string;
  isConnected: boolean;
  buttons: Buttons;
  axes: Partial<Record<GamepadAxis, number>>;
}

const MASKS = Object.entries(BUTTON_MASKS);

/** Keyboard, mouse, gamepads and the pad that they work. Events wait for the next step, so a step sees one state. */
export class Devices {
  readonly autoRepeat: AutoRepeat = { delay: 0.4, interval: 0.1 };
  readonly keys = this.buttons('key', (key) => ({ key }));
  readonly padButtons = this.buttons('button', (button) => ({ button }));
  readonly mouseButtons = this.buttons('mouse', (button) => ({ button, x: this.mouse.x, y: this.mouse.y }));
  readonly mouse = { x: 0, y: 0, dx: 0, dy: 0, wheelX: 0, wheelY: 0 };
  readonly gamepads = new Map<number, Gamepad>();
  readonly pad: Pad;
  /** What was typed during this step, and all that happened. */
  text = '';
  events: GameEvent[] = [];
  private waiting: InputEvent[] = [];

  constructor(keyMap: KeyMap) {
    this.pad = new Pad(keyMap);
  }

  queue(event: InputEvent): void {
    this.waiting.push(event);
  }

  /** `seconds` have passed since the last step. */
  step(seconds: number): void {
    if (this.events.length > 0) this.events = [];
    this.text = '';
    this.mouse.dx = this.mouse.dy = this.mouse.wheelX = this.mouse.wheelY = 0;
    const all = [this.keys, this.padButtons, this.mouseButtons];
    for (const { buttons } of this.gamepads.values()) all.push(buttons);
    for (const buttons of all) buttons.beginStep();
    for (const event of this.waiting.splice(0)) this.apply(event);
    for (const buttons of all) buttons.endStep(seconds);
  }

  private buttons(kind: string, describe: (name: string) => Omit<GameEvent, 'type'>): Buttons {
    return new Buttons(this.autoRepeat, (name, down, isRepeat) => {
      // A mouse button that is held is not clicked again.
      if (isRepeat && kind === 'mouse') return;
      this.events.push({ type: kind + (down ? 'down' : 'up'), ...describe(name), ...(down && { isRepeat }) });
    });
  }

  private apply(event: InputEvent): void {
    const { mouse, events } = this;
    switch (event.type) {
      case 'key':
        this.keys.set(event.key, event.down);
        return this.workPad(event);
      case 'button':
      case 'stick':
        return this.workPad(event);
      case 'text':
        this.text += event.text;
        return void events.push({ type: 'text', text: event.text });
      case 'mouseButton':
        return this.mouseButtons.set(event.button, event.down);
      case 'mouseMove': {
        const { x, y, dx = x - mouse.x, dy = y - mouse.y } = event;
        Object.assign(mouse, { x, y, dx: mouse.dx + dx, dy: mouse.dy + dy });
        return void events.push({ type: 'mousemove', x, y, dx, dy });
      }
      case 'wheel':
        mouse.wheelX += event.dx;
        mouse.wheelY += event.dy;
        return void events.push({ type: 'wheel', dx: event.dx, dy: event.dy });
      case 'gamepadAdded':
        return void this.connected(event.gamepad, event.name);
      case 'gamepadRemoved':
        return this.disconnect(event.gamepad);
      case 'gamepadButton':
        return this.connected(event.gamepad).buttons.set(event.button, event.down);
      case 'gamepadAxis':
        this.connected(event.gamepad).axes[event.axis] = event.value;
        events.push({ ...event, type: 'gamepadaxis' });
    }
  }

  private workPad(event: InputEvent): void {
    this.pad.handle(event);
    const held = this.pad.held();
    for (const [button, mask] of MASKS) this.padButtons.set(button, (held & mask) !== 0);
  }

  private connected(gamepad: number, name = 'Gamepad'): Gamepad {
    const known = this.gamepads.get(gamepad);
    if (known?.isConnected) return known;
    const buttons = known?.buttons ?? this.buttons('gamepad', (button) => ({ gamepad, button }));
    this.gamepads.set(gamepad, { name, isConnected: true, buttons, axes: {} });
    this.events.push({ type: 'gamepadadded', gamepad, name });
    return this.gamepads.get(gamepad)!;
  }

  private disconnect(number: number): void {
    const gamepad = this.gamepads.get(number);
    if (!gamepad?.isConnected) return;
    gamepad.buttons.releaseAll();
    Object.assign(gamepad, { isConnected: false, axes: {} });
    this.events.push({ type: 'gamepadremoved', gamepad: number });
  }
}
