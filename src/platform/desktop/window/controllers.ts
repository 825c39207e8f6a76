// Uses the binding's binary alone. Its JavaScript confuses controllers once one is unplugged, and goes on
// rumbling one that has gone.
import type { GamepadAxis, GamepadButton, InputEvent } from '../../../engine/input/events';
import { foreign } from '../native/foreign';
import { SDL } from '../native/packages';
import { attempt } from './attempt';
import type { Sdl } from './sdl';
import type { SdlEvent, SdlJoystick } from './sdl-types';

// SDL names buttons by their place on an Xbox pad.
const BUTTONS: Partial<Record<string, GamepadButton>> = {
  a: 'cross',
  b: 'circle',
  x: 'square',
  y: 'triangle',
  back: 'select',
  start: 'start',
  guide: 'home',
  dpadUp: 'up',
  dpadDown: 'down',
  dpadLeft: 'left',
  dpadRight: 'right',
  leftShoulder: 'ltrigger',
  rightShoulder: 'rtrigger',
  leftStick: 'lstick',
  rightStick: 'rstick',
};

/** In the order of SDL's numbers for them. */
const AXES: Partial<Record<string, GamepadAxis>> = {
  leftStickX: 'leftx',
  leftStickY: 'lefty',
  rightStickX: 'rightx',
  rightStickY: 'righty',
  leftTrigger: 'ltrigger2',
  rightTrigger: 'rtrigger2',
};

const TRIGGER_PULLED = 0.7;
const MAX_RUMBLE_MILLISECONDS = 0xffff;

interface Controller {
  id: number;
  name: string;
  gamepad: number;
  hasRumble: boolean;
  held: Set<GamepadButton>;
}

export const controllerName = (device: SdlJoystick): string =>
  device.controllerName ?? device.name ?? 'Gamepad';

/** The binding scales an axis from its first raw value, so a trigger would rest at 0.5 and a stick off centre. */
function readAxis(id: number, axis: string): number | undefined {
  const controller = foreign(SDL, 'void *SDL_GameControllerFromInstanceID(int)')?.(id);
  if (!controller) return undefined;
  const read = foreign(SDL, 'int16_t SDL_GameControllerGetAxis(void *, int)')!;
  const value = read(controller, Object.keys(AXES).indexOf(axis)) as number;
  return value / (value < 0 ? 32768 : 32767);
}

/** Every game controller, also those plugged in later. Each takes the lowest free number. */
export class Controllers {
  private open: Controller[] = [];

  constructor(
    private readonly sdl: Pick<Sdl, 'binary' | 'events'>,
    private readonly onInput: (event: InputEvent) => void,
  ) {
    sdl.events.on('devicesChanged', () => this.followDevices());
    sdl.events.on('controller', (event) => this.hear(event));
    this.followDevices();
  }

  /** Tells a game that has just started which are there. */
  announce(): void {
    for (const { gamepad, name } of this.open) this.onInput({ type: 'gamepadAdded', gamepad, name });
  }

  /** False where there is no such gamepad, or it has no motors. SDL itself stops them in time. */
  rumble(gamepad: number, low: number, high: number, milliseconds: number): boolean {
    const controller = this.open.find((open) => open.gamepad === gamepad);
    if (!controller?.hasRumble) return false;
    const duration = Math.min(Math.ceil(milliseconds), MAX_RUMBLE_MILLISECONDS);
    try {
      if (duration > 0) this.sdl.binary.joystick_rumble(controller.id, low, high, duration);
      else this.sdl.binary.joystick_rumble(controller.id, 0, 0, 0);
      return true;
    } catch {
      // It has just been unplugged.
      return false;
    }
  }

  close(): void {
    for (const controller of this.open) this.remove(controller);
  }

  private followDevices(): void {
    const devices = this.sdl.binary.joystick_getDevices().filter(({ isController }) => isController);
    for (const controller of this.open)
      if (!devices.some(({ id }) => id === controller.id)) this.remove(controller);
    for (const device of devices) {
      if (!this.open.some(({ id }) => id === device.id))
        attempt(`use the controller ${controllerName(device)}`, () => this.add(device));
    }
  }

  private add(device: SdlJoystick): void {
    // The binding would print an error left over from listing the devices.
    foreign(SDL, 'void SDL_ClearError()')?.();
    const { hasRumble } = this.sdl.binary.controller_open(device._index);
    const name = controllerName(device);
    let gamepad = 1;
    while (this.open.some((open) => open.gamepad === gamepad)) gamepad++;
    this.open.push({ id: device.id, name, gamepad, hasRumble, held: new Set() });
    this.onInput({ type: 'gamepadAdded', gamepad, name });
  }

  private remove(controller: Controller): void {
    this.open = this.open.filter((open) => open !== controller);
    attempt('close a controller', () => this.sdl.binary.controller_close(controller.id));
    this.onInput({ type: 'gamepadRemoved', gamepad: controller.gamepad });
  }

  private hear({ controllerId, type, button = '', axis: name = '', value: scaled }: SdlEvent): void {
    const controller = this.open.find(({ id }) => id === controllerId);
    if (!controller) return;
    if (type !== 'axisMotion') return this.press(controller, BUTTONS[button], type === 'buttonDown');
    const axis = AXES[name];
    if (!axis) return;
    const value = readAxis(controller.id, name) ?? (scaled || 0);
    this.onInput({ type: 'gamepadAxis', gamepad: controller.gamepad, axis, value });
    if (axis === 'ltrigger2' || axis === 'rtrigger2') this.press(controller, axis, value > TRIGGER_PULLED);
  }

  private press({ gamepad, held }: Controller, button: GamepadButton | undefined, down: boolean): void {
    if (button === undefined || held.has(button) === down) return;
    held[down ? 'add' : 'delete'](button);
    this.onInput({ type: 'gamepadButton', gamepad, button, down });
  }
}
