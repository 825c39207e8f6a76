// Hardware that is not there: events put into SDL's own queue, and SDL's virtual controllers.
import { join } from 'node:path';
import koffi from 'koffi';
import { locate, SDL } from '../../src/platform/desktop/native/packages';

const call = (declaration, ...args) =>
  koffi.load(join(locate(SDL).folder, 'dist', SDL.binary)).func(declaration)(...args);

/** `words` follow the type and the timestamp in an SDL_Event. */
export function pushEvent(type, ...words) {
  const event = new Int32Array(14);
  event.set([type, 0, ...words]);
  call('int SDL_PushEvent(void *)', event);
}

export const WINDOW_EVENT = { type: 0x200, minimized: 7, maximized: 8, restored: 9 };

/** Touches, monitors, and events of devices and windows that do not exist. */
export function pushOddEvents() {
  for (const finger of [0x700, 0x702, 0x701]) pushEvent(finger, 7, 0, 1, 0, 0, 0, 0, 0, 0, 1);
  for (const display of [0, 5]) for (const change of [1, 2, 3, 4]) pushEvent(0x150, display, change, 1);
  const joystick = [0x600, 0x601, 0x602, 0x603, 0x604, 0x605, 0x606, 0x607];
  const controller = [0x650, 0x651, 0x652, 0x653, 0x654, 0x655, 0x65b];
  for (const type of [...joystick, ...controller, 0x304, 0x900, 0x1100, 0x1101, 0x1200, 0x2000, 0x2001])
    pushEvent(type, 99, 77);
  for (const change of [6, 18]) pushEvent(WINDOW_EVENT.type, 99, change, 9, 9);
  pushEvent(WINDOW_EVENT.type, 1, 18, 9);
}

const Rumble = koffi.proto('int Rumble(void *, uint16_t, uint16_t)');
const Description = koffi.struct({
  numbers: 'uint16_t[8]',
  masks: 'uint32_t[2]',
  before: 'void *[4]',
  rumble: koffi.pointer(Rumble),
  after: 'void *[3]',
});

/** With motors, and with triggers that rest at the lowest raw value, as most do. */
export class VirtualPad {
  /** The strengths that its low motor was set to. */
  rumbles = [];

  constructor() {
    const rumble = koffi.register((_, low) => (this.rumbles.push(low), 0), koffi.pointer(Rumble));
    const description = Buffer.alloc(koffi.sizeof(Description));
    description.set([1, 0, 1, 0, 6, 0, 15, 0]);
    koffi.encode(description, koffi.offsetof(Description, 'rumble'), koffi.pointer(Rumble), rumble);
    const index = call('int SDL_JoystickAttachVirtualEx(void *)', description);
    this.id = call('int SDL_JoystickGetDeviceInstanceID(int)', index);
  }

  /** Once the engine has opened it. */
  get joystick() {
    return call('void *SDL_JoystickFromInstanceID(int)', this.id);
  }

  move(axis, value) {
    call('int SDL_JoystickSetVirtualAxis(void *, int, int16_t)', this.joystick, axis, value);
  }

  press(button) {
    call('int SDL_JoystickSetVirtualButton(void *, int, uint8_t)', this.joystick, button, 1);
  }

  unplug() {
    let index = 0;
    while (call('int SDL_JoystickGetDeviceInstanceID(int)', index) !== this.id) index++;
    call('int SDL_JoystickDetachVirtual(int)', index);
  }
}
