// Writes events as the lines that input-file.ts reads.
import type { InputEvent } from './events';

const direction = (down: boolean): string => (down ? 'down' : 'up');

export function inputLine(event: InputEvent): string {
  switch (event.type) {
    case 'key':
      return `${direction(event.down)} key:${event.key}`;
    case 'button':
      return `${direction(event.down)} ${event.button}`;
    case 'text':
      return `${event.isRepeat ? 'retype' : 'type'} ${JSON.stringify(event.text)}`;
    case 'stick':
      return `stick ${event.x} ${event.y}`;
    case 'mouseButton':
      return `${direction(event.down)} mouse:${event.button}`;
    case 'mouseMove':
      return event.dx === undefined
        ? `mouse ${event.x} ${event.y}`
        : `move ${event.x} ${event.y} ${event.dx} ${event.dy ?? 0}`;
    case 'wheel':
      return `wheel ${event.dx} ${event.dy}`;
    case 'gamepadAdded':
      return `connect gamepad${event.gamepad} ${event.name.replace(/[\r\n]/g, ' ')}`;
    case 'gamepadRemoved':
      return `disconnect gamepad${event.gamepad}`;
    case 'gamepadButton':
      return `${direction(event.down)} gamepad${event.gamepad}:${event.button}`;
    case 'gamepadAxis':
      return `axis gamepad${event.gamepad}:${event.axis} ${event.value}`;
  }
}
