import { messageOf } from '../../../base/errors';
import type { GamepadAxis, GamepadButton, InputEvent } from '../../../engine/input/events';
import { warn } from '../host/terminal';
import type { SdlController, SdlControllerDevice, SdlControllers } from './sdl-types';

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

const AXES: Partial<Record<string, GamepadAxis>> = {
  leftStickX: 'leftx',
  leftStickY: 'lefty',
  rightStickX: 'rightx',
  rightStickY: 'righty',
  leftTrigger: 'ltrigger2',
  rightTrigger: 'rtrigger2',
};

// The binding scales a trigger from its first raw value, so on some pads it rests at 0.5.
const TRIGGER_PULLED = 0.7;

/** Every game controller, also those plugged in later. Each takes the lowest free number. */
export class Controllers {
  private readonly open = new Map<number, { device: SdlControllerDevice; controller: SdlController }>();

  constructor(
    private readonly sdl: SdlControllers,
    private readonly onInput: (event: InputEvent) => void,
  ) {
    sdl.on('deviceAdd', this.openNewDevices);
    this.openNewDevices();
  }

  /** Tells a game that has just started which are there. */
  announce(): void {
    for (const [gamepad, { device }] of this.open)
      this.onInput({ type: 'gamepadAdded', gamepad, name: device.name });
  }

  /** False where there is no such gamepad, or it has no motors. */
  rumble(gamepad: number, low: number, high: number, milliseconds: number): boolean {
    const controller = this.open.get(gamepad)?.controller;
    if (!controller?.hasRumble) return false;
    if (milliseconds > 0) controller.rumble(low, high, milliseconds);
    else controller.stopRumble();
    return true;
  }

  close(): void {
    this.sdl.off('deviceAdd', this.openNewDevices);
    for (const { controller } of [...this.open.values()]) controller.close();
  }

  // The binding matches devices by their place in the list, so its event may name the wrong one.
  private readonly openNewDevices = (): void => {
    const known = [...this.open.values()].map(({ device }) => device.id);
    for (const device of this.sdl.devices.filter(({ id }) => !known.includes(id))) {
      try {
        this.add(device);
      } catch (error) {
        warn(`cannot use the controller ${device.name}: ${messageOf(error)}`);
      }
    }
  };

  private add(device: SdlControllerDevice): void {
    const controller = this.sdl.openDevice(device);
    let gamepad = 1;
    while (this.open.has(gamepad)) gamepad++;
    this.open.set(gamepad, { device, controller });
    const held = new Set<GamepadButton>();
    const press = (button: GamepadButton | undefined, down: boolean): void => {
      if (button === undefined || held.has(button) === down) return;
      held[down ? 'add' : 'delete'](button);
      this.onInput({ type: 'gamepadButton', gamepad, button, down });
    };
    controller.on('buttonDown', ({ button }) => press(BUTTONS[button], true));
    controller.on('buttonUp', ({ button }) => press(BUTTONS[button], false));
    controller.on('axisMotion', ({ axis: name, value }) => {
      const axis = AXES[name];
      if (axis) this.onInput({ type: 'gamepadAxis', gamepad, axis, value });
      if (axis === 'ltrigger2' || axis === 'rtrigger2') press(axis, value > TRIGGER_PULLED);
    });
    controller.on('close', () => {
      this.open.delete(gamepad);
      this.onInput({ type: 'gamepadRemoved', gamepad });
    });
    this.onInput({ type: 'gamepadAdded', gamepad, name: device.name });
  }
}
