import type { InputEvent } from '../../../engine/input/events';
import { fn, t, type TableDeclaration, Userdata, type Value } from '../../../lua';
import { loveModule } from '../declare';
import type { EventQueue } from '../event';

/** A screen that cannot tell reports this. */
const PRESSURE = 1;

export class Touches {
  /** By the finger's number. */
  readonly held = new Map<number, { id: Userdata; x: number; y: number }>();

  constructor(private readonly events: EventQueue) {}

  follow(event: Extract<InputEvent, { finger: number }>): void {
    const last = this.held.get(event.finger);
    if (event.type === 'lift') {
      if (last) this.events.push('touchreleased', last.id, last.x, last.y, 0, 0, PRESSURE);
      return void this.held.delete(event.finger);
    }
    const { x, y } = event;
    const id = last?.id ?? new Userdata(undefined, undefined, null);
    this.held.set(event.finger, { id, x, y });
    this.events.push(
      last ? 'touchmoved' : 'touchpressed',
      id,
      x,
      y,
      x - (last?.x ?? x),
      y - (last?.y ?? y),
      PRESSURE,
    );
  }
}

export function touchModule({ held }: Touches): TableDeclaration {
  function placeOf(wanted: Value): [number, number] {
    const touch = [...held.values()].find(({ id }) => id === wanted);
    if (!touch) throw new Error('Invalid active touch ID');
    return [touch.x, touch.y];
  }
  return loveModule('touch', [
    fn('getTouches', {
      doc: 'The fingers that are on the screen.',
      results: [t.list(t.value)('ids')],
      call: () => [...held.values()].map(({ id }) => id),
    }),
    fn('getPosition', {
      doc: 'Where a finger is.',
      params: [t.value('id')],
      results: [t.number('x'), t.number('y')],
      call: placeOf,
    }),
    fn('getPressure', {
      doc: '1, for a finger that is on the screen.',
      params: [t.value('id')],
      results: [t.number('pressure')],
      call: (id) => (placeOf(id), PRESSURE),
    }),
  ]);
}
