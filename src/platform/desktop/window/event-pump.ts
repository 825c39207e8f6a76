// Stands between SDL's events and the binding's handler, which throws at several ordinary ones and then
// never polls again. The binding's version is pinned.
import { EventEmitter } from 'node:events';
import { attempt } from './attempt';
import type { SdlBinary, SdlEvent } from './sdl-types';

/** Controllers and fingers are read without it, and nothing uses the rest. */
const FOR_THE_BINDING = ['app', 'window', 'keyboard', 'text', 'mouse'];
/** At these the binding would forget that the window is in fullscreen. */
const MISREAD = ['minimize', 'maximize', 'restore'];
const MAX_FAILURES = 100;

export type PumpEvents = EventEmitter<{
  /** A button or an axis of a controller. */
  controller: [SdlEvent];
  touch: [SdlEvent];
  /** Controllers or monitors may have come or gone. */
  devicesChanged: [];
}>;

/** Call before the binding loads, since that polls. */
export function guardEvents(binary: Pick<SdlBinary, 'events_poll'>): PumpEvents {
  const events: PumpEvents = new EventEmitter();
  const poll = binary.events_poll;

  binary.events_poll = (handle) => {
    let hasChanged = false;
    const route = (event: SdlEvent): void => {
      const { family = '', type = '' } = event;
      if (family === 'controller' || family === 'touch') events.emit(family, event);
      else if (family === 'display' || family === 'joystickDevice') hasChanged = true;
      else if (FOR_THE_BINDING.includes(family) && !MISREAD.includes(type)) handle(event);
    };
    // The binary throws at an event whose device has gone. Until a poll ends well, it holds a dangling pointer.
    for (let failures = 0; failures < MAX_FAILURES; failures++) {
      try {
        poll((event) => attempt(`handle the event ${event.type}`, () => route(event)));
        break;
      } catch {
        hasChanged = true;
      }
    }
    if (hasChanged) attempt('follow a change of devices', () => events.emit('devicesChanged'));
  };
  return events;
}
