// Turns the engine's input into LÖVE's events, each time that the game pumps them.
import { encodeText } from '../../../base/encoding';
import type { Button, InputEvent } from '../../../engine/input/events';
import type { TableDeclaration } from '../../../lua';
import type { LoveServices } from '../services';
import { Gamepads } from './gamepads';
import { joystickTables } from './joystick';
import { Keyboard, keyboardModule } from './keyboard';
import { Mouse, mouseTables } from './mouse';
import { Touches, touchModule } from './touch';

/** LÖVE has no pad like the PSP's. Its buttons, on a phone's screen or in an input file, press these. */
// prettier-ignore
const PAD_KEYS: Partial<Record<Button, string>> = {
  up: 'up', down: 'down', left: 'left', right: 'right', cross: 'space', circle: 'x', square: 'z', triangle: 'c',
  ltrigger: 'q', rtrigger: 'e', start: 'enter', select: 'escape',
};
const STICK_PRESS = 64;

export function inputTables(services: LoveServices): TableDeclaration[] {
  const { clock, events, input, loveWindow, platform, setup } = services;
  const [keyboard, mouse] = [new Keyboard(events), new Mouse(events)];
  const [touches, gamepads] = [new Touches(events), new Gamepads(events)];
  let [lastTime, hasFocus] = [0, true];

  function pressPad(button: Button, down: boolean): void {
    const key = setup.config.keys?.[button]?.[0] ?? PAD_KEYS[button];
    if (key !== undefined) keyboard.set(key, down);
  }

  function follow(event: InputEvent): void {
    if ('gamepad' in event) return gamepads.follow(event);
    if ('finger' in event) return touches.follow(event);
    switch (event.type) {
      case 'key':
        return keyboard.set(event.key, event.down);
      case 'layout':
        return keyboard.learn(event.key, event.symbol);
      case 'text':
        return keyboard.takesText ? events.push('textinput', encodeText(event.text)) : undefined;
      case 'button':
        return pressPad(event.button, event.down);
      case 'stick':
        pressPad('left', event.x < -STICK_PRESS);
        pressPad('right', event.x > STICK_PRESS);
        pressPad('up', event.y < -STICK_PRESS);
        return pressPad('down', event.y > STICK_PRESS);
      case 'mouseMove':
        return mouse.move(event.x, event.y, event.dx, event.dy);
      case 'mouseButton':
        return mouse.set(event.button, event.down, lastTime);
      case 'wheel':
        return events.push('wheelmoved', event.dx, event.dy);
      case 'focus':
        if (event.focused !== hasFocus) events.push('focus', (hasFocus = event.focused));
        return;
      case 'window':
        return loveWindow.isOpen ? loveWindow.followScreen() : undefined;
      case 'close':
        platform.session.tell('closeTaken');
        return events.push('quit');
    }
  }

  events.onPump(() => {
    // A loop that only pumps must see time pass.
    const seconds = clock.read() / 1000 - lastTime;
    lastTime += seconds;
    keyboard.pass(seconds);
    input.step(seconds).taken.forEach(follow);
  });

  return [
    keyboardModule(keyboard),
    ...mouseTables(mouse, services),
    touchModule(touches),
    ...joystickTables(gamepads, services),
  ];
}
