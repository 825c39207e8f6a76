import type { Task } from '../../base/task';
import { fn, rawFunction, t, type TableDeclaration, type Value } from '../../lua';
import { loveModule } from './declare';
import type { LoveNeeds } from './services';

/** An event's name, and then its arguments. */
export type LoveEvent = Value[];

export class EventQueue {
  private readonly waiting: LoveEvent[] = [];
  private readonly sources: (() => Task | void)[] = [];

  /** Each pump asks `source` to push what has happened since the last. */
  onPump(source: () => Task | void): void {
    this.sources.push(source);
  }

  *pump(): Task {
    for (const source of this.sources) yield* source() ?? [];
  }

  push(...event: LoveEvent): void {
    this.waiting.push(event);
  }

  take(): LoveEvent | undefined {
    return this.waiting.shift();
  }

  clear(): void {
    this.waiting.length = 0;
  }
}

export function eventModule({ events, clock }: LoveNeeds<'events' | 'clock'>): TableDeclaration {
  const next = rawFunction('love.event.poll', () => events.take() ?? []);
  return loveModule('event', [
    fn('pump', { doc: 'Queues the input that has arrived.', task: () => events.pump() }),
    fn('poll', {
      doc: 'An iterator that takes the events from the queue.',
      results: [t.callback('iterator')],
      call: () => next,
    }),
    fn('wait', {
      doc: 'Waits for an event, and takes it.',
      results: [t.value('event').rest()],
      *task() {
        for (; ; yield* clock.waitVblanks(1)) {
          yield* events.pump();
          const event = events.take();
          if (event) return event;
        }
      },
    }),
    fn('push', {
      doc: 'Queues an event. Its arguments end at the first nil.',
      params: [t.string('name'), t.value('arguments').rest()],
      results: [t.boolean('pushed')],
      call(name, values) {
        events.push(
          name,
          ...(values.includes(undefined) ? values.slice(0, values.indexOf(undefined)) : values),
        );
        return true;
      },
    }),
    fn('clear', { doc: 'Empties the queue.', call: () => events.clear() }),
    fn('quit', {
      doc: 'Queues the event that ends the game, with an exit code or "restart".',
      params: [t.value('status').optional()],
      results: [t.boolean('pushed')],
      call(status) {
        events.push('quit', status);
        return true;
      },
    }),
  ]);
}
