import type { Size } from '../../base/geometry';
import { Actions } from './actions';
import { PRESS_POINT } from './bindings';
import { type AutoRepeat, Buttons } from './buttons';
import { BUTTON_MASKS, type GamepadAxis, type InputEvent, type WindowSize } from './events';
import { controlName } from './input-lines';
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

/** What some events need from the game around the devices. */
export interface DeviceOwner {
  /** Gives the screen's size in a window of this size. */
  followWindow(window: WindowSize): Size;
  warn(text: string): void;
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
  readonly actions = new Actions(
    this,
    this.buttons('action', (name) => ({ name })),
  );
  hasFocus = true;
  /** The first thing that was pressed during this step, as a binding. */
  firstPress: string | undefined = undefined;
  /** What was typed during this step, and all that happened. */
  text = '';
  events: GameEvent[] = [];
  /** The input that this step took in. */
  taken: InputEvent[] = [];
  private waiting: InputEvent[] = [];

  constructor(
    keyMap: KeyMap,
    private readonly owner: DeviceOwner,
  ) {
    this.pad = new Pad(keyMap);
  }

  queue(event: InputEvent): void {
    // Dragging a window's edge gives many sizes, and each would clear the screen.
    if (event.type === 'window') this.waiting = this.waiting.filter(({ type }) => type !== 'window');
    this.waiting.push(event);
  }

  /** `seconds` have passed since the last step. */
  step(seconds: number): void {
    if (this.events.length > 0) this.events = [];
    this.text = '';
    this.firstPress = undefined;
    this.mouse.dx = this.mouse.dy = this.mouse.wheelX = this.mouse.wheelY = 0;
    const all = [this.keys, this.padButtons, this.mouseButtons, this.actions.buttons];
    for (const { buttons } of this.gamepads.values()) all.push(buttons);
    for (const buttons of all) buttons.beginStep();
    for (const event of (this.taken = this.waiting.splice(0))) {
      this.firstPress ??= this.pressIn(event);
      this.apply(event);
      this.actions.update();
    }
    for (const buttons of all) buttons.endStep(seconds);
  }

  private buttons(kind: string, describe: (name: string) => Omit<GameEvent, 'type'>): Buttons {
    return new Buttons(this.autoRepeat, (name, down, isRepeat) => {
      // A mouse button that is held is not clicked again.
      if (isRepeat && kind === 'mouse') return;
      this.events.push({ type: kind + (down ? 'down' : 'up'), ...describe(name), ...(down && { isRepeat }) });
    });
  }

  private pressIn(event: InputEvent): string | undefined {
    if (event.type === 'gamepadAxis' && !event.axis.includes('trigger')) {
      const [sign, before] = [
        Math.sign(event.value),
        this.gamepads.get(event.gamepad)?.axes[event.axis] ?? 0,
      ];
      const crosses = event.value * sign > PRESS_POINT && before * sign <= PRESS_POINT;
      return crosses ? `gamepad${event.gamepad}:${event.axis}${sign < 0 ? '-' : '+'}` : undefined;
    }
    const isPress = 'down' in event && event.down && event.type !== 'action';
    return isPress ? controlName(event) : undefined;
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
      case 'action':
        if (!this.actions.force(event.name, event.down))
          this.owner.warn(`the game has no action '${event.name}'`);
        return;
      case 'focus':
        if (event.focused !== this.hasFocus) events.push({ ...event });
        return void (this.hasFocus = event.focused);
      case 'window': {
        const { width, height } = this.owner.followWindow(event);
        return void events.push({
          type: 'resize',
          width,
          height,
          windowWidth: event.width,
          windowHeight: event.height,
        });
      }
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
