// Every controller reaches the engine as a gamepad. As a joystick it has the numbers of an Xbox pad on Linux.
import type { GamepadAxis, GamepadButton, InputEvent } from '../../../engine/input/events';
import { loveType } from '../declare';
import type { EventQueue } from '../event';

// prettier-ignore
const BUTTONS = new Map<string, GamepadButton>([
  ['a', 'cross'], ['b', 'circle'], ['x', 'square'], ['y', 'triangle'], ['leftshoulder', 'ltrigger'],
  ['rightshoulder', 'rtrigger'], ['back', 'select'], ['start', 'start'], ['guide', 'home'], ['leftstick', 'lstick'],
  ['rightstick', 'rstick'], ['dpup', 'up'], ['dpright', 'right'], ['dpdown', 'down'], ['dpleft', 'left'],
]);
// prettier-ignore
const AXES = new Map<string, GamepadAxis>([
  ['leftx', 'leftx'], ['lefty', 'lefty'], ['triggerleft', 'ltrigger2'],
  ['rightx', 'rightx'], ['righty', 'righty'], ['triggerright', 'rtrigger2'],
]);
export const [BUTTON_NAMES, AXIS_NAMES] = [[...BUTTONS.keys()], [...AXES.keys()]];
/** The last four buttons are the hat. */
export const BUTTON_COUNT = BUTTONS.size - 4;

export class Joystick {
  name = 'Gamepad';
  isConnected = false;
  /** By LÖVE's names. */
  readonly held = new Set<string>();
  readonly axes = new Map<string, number>();
  vibration = { left: 0, right: 0, until: 0 };

  constructor(readonly number: number) {}

  get hat(): string {
    const either = (one: string, other: string) =>
      this.held.has(`dp${one}`) ? one[0] : this.held.has(`dp${other}`) ? other[0] : '';
    return either('left', 'right') + either('up', 'down') || 'c';
  }

  /** A joystick's trigger rests at -1. */
  rawAxis(name: string | undefined): number {
    const value = this.axes.get(name!) ?? 0;
    return name?.startsWith('trigger') ? 2 * value - 1 : value;
  }
}

export const joystickType = loveType<Joystick>('Joystick');

export class Gamepads {
  private readonly known = new Map<number, Joystick>();

  constructor(private readonly events: EventQueue) {}

  get connected(): Joystick[] {
    return [...this.known.values()].filter(({ isConnected }) => isConnected);
  }

  follow(event: Extract<InputEvent, { gamepad: number }>): void {
    const joystick = this.known.get(event.gamepad) ?? new Joystick(event.gamepad);
    const tell = (name: string, ...values: (string | number)[]) =>
      this.events.push(name, joystickType.write(joystick), ...values);
    this.known.set(event.gamepad, joystick);
    if (event.type === 'gamepadAdded') joystick.name = event.name;
    if (joystick.isConnected === (event.type === 'gamepadRemoved')) {
      joystick.isConnected = !joystick.isConnected;
      joystick.held.clear();
      joystick.axes.clear();
      tell(joystick.isConnected ? 'joystickadded' : 'joystickremoved');
    }
    if (event.type === 'gamepadAxis') {
      const at = [...AXES.values()].indexOf(event.axis);
      joystick.axes.set(AXIS_NAMES[at], event.value);
      tell('gamepadaxis', AXIS_NAMES[at], event.value);
      tell('joystickaxis', at + 1, joystick.rawAxis(AXIS_NAMES[at]));
    } else if (event.type === 'gamepadButton') {
      const at = [...BUTTONS.values()].indexOf(event.button);
      if (at < 0 || joystick.held.has(BUTTON_NAMES[at]) === event.down) return;
      joystick.held[event.down ? 'add' : 'delete'](BUTTON_NAMES[at]);
      tell(event.down ? 'gamepadpressed' : 'gamepadreleased', BUTTON_NAMES[at]);
      if (at >= BUTTON_COUNT) tell('joystickhat', 1, joystick.hat);
      else tell(event.down ? 'joystickpressed' : 'joystickreleased', at + 1);
    }
  }
}
