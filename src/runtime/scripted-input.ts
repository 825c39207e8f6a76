import type { InputEvent } from '../engine/input/events';
import { byFrame, type ScriptedEvent } from '../engine/input/input-file';
import type { GameCommand, HostEvent } from './platform';

/** The engine's own keys that an input file can press. */
const COMMAND_KEYS: Record<GameCommand, string> = { reload: 'f5', quit: 'f12' };

const commandOf = (key: string): GameCommand | undefined =>
  (Object.keys(COMMAND_KEYS) as GameCommand[]).find((command) => COMMAND_KEYS[command] === key);

export const isDeveloperKey = (event: HostEvent): boolean =>
  event.type === 'key' && (event.key === 'f9' || event.key === COMMAND_KEYS.reload);

/** As an input file would hold it. */
export function asInput(event: HostEvent): InputEvent {
  const key = (COMMAND_KEYS as Partial<Record<string, string>>)[event.type];
  return key === undefined ? (event as InputEvent) : { type: 'key', key, down: true };
}

/** The events of an input file or a test that are still to come. */
export class ScriptedInput {
  private taken = 0;

  constructor(private events: readonly ScriptedEvent[]) {}

  get isOver(): boolean {
    return this.taken >= this.events.length;
  }

  add(events: readonly ScriptedEvent[]): void {
    this.events = [...this.events.slice(this.taken), ...events].sort(byFrame);
    this.taken = 0;
  }

  /** As the window would have sent them. */
  *due(frame: number): Generator<HostEvent> {
    while (this.events[this.taken]?.frame <= frame) {
      const { event } = this.events[this.taken++];
      const command = event.type === 'key' ? commandOf(event.key) : undefined;
      if (command === undefined) yield event;
      else if ('down' in event && event.down) yield { type: command };
    }
  }
}

/** Other games have no use for these, and their recordings stay readable by older engines. */
export const isOnlyForLove = ({ type }: HostEvent): boolean => ['layout', 'touch', 'lift'].includes(type);
