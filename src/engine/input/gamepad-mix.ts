import { clamp } from '../../base/numbers';
import type { Button, GamepadAxis, GamepadButton, InputEvent } from './events';

export const DEAD_ZONE = 0.15;

// The guide button is left to the desktop.
const PAD_BUTTONS: Partial<Record<GamepadButton, Button | null>> = {
  ltrigger2: 'ltrigger',
  rtrigger2: 'rtrigger',
  lstick: null,
  rstick: null,
  home: null,
};

const toPadAxis = (value: number): number => clamp(Math.round(value * 128), -128, 127) | 0;

/** Merges all gamepads into the one pad of Lua Player. */
export class GamepadMix {
  private readonly gamepads = new Map<
    number,
    { held: Set<GamepadButton>; axes: Partial<Record<GamepadAxis, number>> }
  >();
  private buttons = new Set<Button>();
  private stick = { x: 0, y: 0 };

  /** What an event of a gamepad does to the pad. */
  translate(event: InputEvent): InputEvent[] {
    if (!('gamepad' in event)) return [];
    const gamepad = this.gamepads.get(event.gamepad) ?? { held: new Set(), axes: {} };
    this.gamepads.set(event.gamepad, gamepad);
    if (event.type === 'gamepadRemoved') this.gamepads.delete(event.gamepad);
    else if (event.type === 'gamepadButton') gamepad.held[event.down ? 'add' : 'delete'](event.button);
    else if (event.type === 'gamepadAxis') gamepad.axes[event.axis] = event.value;
    return [...this.buttonChanges(), ...this.stickChange()];
  }

  private buttonChanges(): InputEvent[] {
    const before = this.buttons;
    const held = [...this.gamepads.values()].flatMap((gamepad) => [...gamepad.held]);
    this.buttons = new Set(
      held.flatMap((name) => (name in PAD_BUTTONS ? (PAD_BUTTONS[name] ?? []) : (name as Button))),
    );
    const changed = [...new Set([...before, ...this.buttons])].filter(
      (name) => before.has(name) !== this.buttons.has(name),
    );
    return changed.map((button) => ({ type: 'button', button, down: this.buttons.has(button) }));
  }

  /** The stick that is pushed furthest wins. */
  private stickChange(): InputEvent[] {
    let [x, y, reach] = [0, 0, DEAD_ZONE];
    for (const {
      axes: { leftx = 0, lefty = 0 },
    } of this.gamepads.values()) {
      const length = Math.hypot(leftx, lefty);
      if (length > reach) [x, y, reach] = [leftx, lefty, length];
    }
    // The range restarts at the dead zone's edge, so that small pushes stay possible.
    const gain = (reach - DEAD_ZONE) / (1 - DEAD_ZONE) / reach;
    const stick = { x: toPadAxis(x * gain), y: toPadAxis(y * gain) };
    if (stick.x === this.stick.x && stick.y === this.stick.y) return [];
    this.stick = stick;
    return [{ type: 'stick', ...stick }];
  }
}
