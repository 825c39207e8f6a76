// What an action can be bound to, and how that is written: "key:space", "cross", "gamepad2:leftx-".
import { didYouMean, nearest } from '../../base/spelling';
import type { Devices, Gamepad } from './devices';
import { GAMEPAD_BUTTONS, type GamepadAxis, MOUSE_BUTTONS } from './events';
import { DEAD_ZONE } from './gamepad-mix';
import { type KeyMap, type PadControl, PAD_CONTROLS } from './key-map';
import { KEY_NAMES, unknownKey } from './key-names';

/** How far it is pushed, from 0 to 1. */
export type Binding = (devices: Devices) => number;

/** A stick counts as pressed from here on. */
export const PRESS_POINT = 0.5;

const AXIS_OF_STICK = { stickleft: 'leftx-', stickright: 'leftx+', stickup: 'lefty-', stickdown: 'lefty+' };
const AXIS_DIRECTIONS = ['leftx', 'lefty', 'rightx', 'righty'].flatMap((axis) => [`${axis}-`, `${axis}+`]);

const pastDeadZone = (value: number): number => Math.max((value - DEAD_ZONE) / (1 - DEAD_ZONE), 0);

function checked(kind: string, name: string, names: readonly string[], others = ''): string {
  if (names.includes(name)) return name;
  const help = didYouMean(nearest(name, names)) || `: use ${names.join(', ')}${others}`;
  throw new Error(`unknown ${kind} '${name}'${help}`);
}

function gamepadBinding(control: string): (gamepad: Gamepad) => number {
  checked('gamepad control', control, [...GAMEPAD_BUTTONS, ...AXIS_DIRECTIONS]);
  const [axis, sign] = [control.replace(/[-+]$/, '') as GamepadAxis, control.endsWith('-') ? -1 : 1];
  // A trigger is both a button and an axis.
  return ({ axes, buttons }) => pastDeadZone((axes[axis] ?? 0) * sign) || Number(buttons.isHeld(control));
}

function padBinding(control: string): Binding {
  if (!PAD_CONTROLS.includes(control) && KEY_NAMES.has(control))
    throw new Error(`unknown button '${control}'${didYouMean(`key:${control}`)}`);
  checked('button', control, PAD_CONTROLS, ', key:NAME, mouse:NAME or gamepad:NAME');
  if (!control.startsWith('stick')) return ({ padButtons }) => Number(padButtons.isHeld(control));
  const [, , , , axis, sign] = AXIS_OF_STICK[control as keyof typeof AXIS_OF_STICK];
  return ({ pad }) => Math.max(pad.stickPosition()[axis as 'x' | 'y'] / (sign === '-' ? -128 : 127), 0);
}

export function parseBinding(text: string): Binding {
  const [, device, name] = /^(?:([^:]*):)?(.*)$/s.exec(text)! as (string | undefined)[] as [
    string,
    string | undefined,
    string,
  ];
  if (device === undefined) return padBinding(name);
  if (device === 'key') {
    if (!KEY_NAMES.has(name)) throw new Error(unknownKey(name));
    return ({ keys }) => Number(keys.isHeld(name));
  }
  if (device === 'mouse') {
    checked('mouse button', name, MOUSE_BUTTONS);
    return ({ mouseButtons }) => Number(mouseButtons.isHeld(name));
  }
  const number = /^gamepad([1-9]\d?)$/.exec(device)?.[1];
  if (number === undefined) checked('device', device, ['key', 'mouse', 'gamepad'], ', or gamepad1 and so on');
  const read = gamepadBinding(name);
  return ({ gamepads }) => {
    let value = 0;
    for (const [which, gamepad] of gamepads)
      if (which === Number(number ?? which)) value = Math.max(value, read(gamepad));
    return value;
  };
}

/** Puts the keys and the gamepad control that work a control of the pad in its place. */
export function byDevice(text: string, keyMap: KeyMap): string[] {
  if (text.includes(':')) return [text];
  const control =
    (AXIS_OF_STICK as Partial<Record<string, string>>)[text] ?? GAMEPAD_BUTTONS.find((name) => name === text);
  const keys = (keyMap[text as PadControl] ?? []).map((key) => `key:${key}`);
  return control === undefined ? keys : [...keys, `gamepad:${control}`];
}
