import { GAMEPAD_AXES, type GamepadButton, type InputEvent } from '../../../engine/input/events';

/** In the order of the browsers' standard layout. */
// prettier-ignore
const BUTTONS: GamepadButton[] = [
  'cross', 'circle', 'square', 'triangle', 'ltrigger', 'rtrigger', 'ltrigger2', 'rtrigger2',
  'select', 'start', 'lstick', 'rstick', 'up', 'down', 'left', 'right', 'home',
];
const TRIGGERS = [BUTTONS.indexOf('ltrigger2'), BUTTONS.indexOf('rtrigger2')];

interface Known {
  device: Gamepad;
  buttons: boolean[];
  axes: number[];
}

function connected(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    // The page around the frame has not allowed them.
    return [];
  }
}

/** A browser shows a gamepad once one of its buttons has been pressed, and has no events for what it does. */
export class Gamepads {
  /** By the gamepad's number, which counts from 1. */
  private readonly known = new Map<number, Known>();

  constructor(private readonly onInput: (event: InputEvent) => void) {}

  get rumblers(): number[] {
    return [...this.known].flatMap(([gamepad, { device }]) => (device.vibrationActuator ? [gamepad] : []));
  }

  /** The next `poll` tells a game that has just started which are there. */
  forget(): void {
    this.known.clear();
  }

  /** Says whether any has come or gone. */
  poll(): boolean {
    const devices = connected();
    const before = [...this.known.keys()].join();
    for (const gamepad of this.known.keys()) {
      if (devices[gamepad - 1]) continue;
      this.known.delete(gamepad);
      this.onInput({ type: 'gamepadRemoved', gamepad });
    }
    devices.forEach((device, index) => device && this.read(index + 1, device));
    return before !== [...this.known.keys()].join();
  }

  rumble(gamepad: number, strongMagnitude: number, weakMagnitude: number, duration: number): void {
    const motors = this.known.get(gamepad)?.device.vibrationActuator;
    motors?.playEffect('dual-rumble', { strongMagnitude, weakMagnitude, duration }).catch(() => undefined);
  }

  private read(gamepad: number, device: Gamepad): void {
    const before = this.known.get(gamepad);
    if (!before) this.onInput({ type: 'gamepadAdded', gamepad, name: device.id });
    const buttons = BUTTONS.map((_, index) => device.buttons[index]?.pressed ?? false);
    const sticks = [0, 1, 2, 3].map((index) => device.axes[index] ?? 0);
    const axes = [...sticks, ...TRIGGERS.map((index) => device.buttons[index]?.value ?? 0)];
    this.known.set(gamepad, { device, buttons, axes });
    buttons.forEach((down, index) => {
      if (down !== (before?.buttons[index] ?? false))
        this.onInput({ type: 'gamepadButton', gamepad, button: BUTTONS[index], down });
    });
    axes.forEach((value, index) => {
      if (value !== (before?.axes[index] ?? 0))
        this.onInput({ type: 'gamepadAxis', gamepad, axis: GAMEPAD_AXES[index], value });
    });
  }
}
