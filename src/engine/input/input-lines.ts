// Writes events as the lines that input-file.ts reads.
import type { InputEvent } from './events';

/** As input files and bindings name what went down or up. */
export function controlName(event: Extract<InputEvent, { down: boolean }>): string {
  switch (event.type) {
    case 'key':
      return `key:${event.key}`;
    case 'button':
      return event.button;
    case 'mouseButton':
      return `mouse:${event.button}`;
    case 'gamepadButton':
      return `gamepad${event.gamepad}:${event.button}`;
    case 'action':
      return `action:${event.name}`;
  }
}

export function inputLine(event: InputEvent): string {
  if ('down' in event) return `${event.down ? 'down' : 'up'} ${controlName(event)}`;
  switch (event.type) {
    case 'focus':
      return `focus ${event.focused ? 'on' : 'off'}`;
    case 'layout':
      return `layout ${event.key} ${JSON.stringify(event.symbol)}`;
    case 'touch':
      return `touch ${event.finger} ${event.x} ${event.y}`;
    case 'lift':
      return `lift ${event.finger}`;
    case 'close':
      return 'close window';
    case 'window':
      return `window ${event.width} ${event.height} ${event.scale}`;
    case 'text':
      return `${event.isRepeat ? 'retype' : 'type'} ${JSON.stringify(event.text)}`;
    case 'stick':
      return `stick ${event.x} ${event.y}`;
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
    case 'gamepadAxis':
      return `axis gamepad${event.gamepad}:${event.axis} ${event.value}`;
  }
}
