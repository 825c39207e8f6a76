import type { GameThread } from './game-thread';
import type { ProfileRow } from '../../../lua';

const MAX_ROWS = 20;
const MAX_WAIT = 10_000;

/** The host's side of --profile: adds up what each game thread of the run measured. */
export class ProfileReport {
  private readonly rows = new Map<string, ProfileRow>();
  private delivery: Promise<void> | undefined = undefined;
  private noteDelivery: (() => void) | undefined = undefined;

  readonly calls = {
    profileBegun: (): void => {
      this.delivery = new Promise((resolve) => (this.noteDelivery = resolve));
    },
    profileEnded: (rows: ProfileRow[]): void => {
      for (const row of rows) {
        const key = `${row.name} ${row.place}`;
        this.rows.set(key, {
          ...row,
          milliseconds: row.milliseconds + (this.rows.get(key)?.milliseconds ?? 0),
        });
      }
      this.noteDelivery?.();
      this.delivery = undefined;
    },
  };

  /** Whether a game thread holds a profile that stopping it would lose. */
  get isOwed(): boolean {
    return this.delivery !== undefined;
  }

  async collect(thread: GameThread): Promise<void> {
    if (thread.hasCrashed) return void (this.delivery = undefined);
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise((resolve) => (timer = setTimeout(resolve, MAX_WAIT)));
    await Promise.race([Promise.all([this.delivery, thread.demandHandOver()]), timeout]);
    clearTimeout(timer);
    this.delivery = undefined;
  }

  format(): string {
    const rows = [...this.rows.values()].sort((a, b) => b.milliseconds - a.milliseconds);
    const total = rows.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
    if (total === 0) return 'profile: nothing was measured';
    const shown = rows.slice(0, MAX_ROWS);
    const width = Math.max(...shown.map(({ name }) => name.length));
    const line = (share: string, time: string, name: string, place: string): string =>
      `${share.padStart(6)} ${time.padStart(9)}  ${name.padEnd(width)}  ${place}`.trimEnd();
    return [
      `profile: ${total.toFixed(0)} ms of work, by the function that did it`,
      line('share', 'ms', 'function', 'defined at'),
      ...shown.map(({ name, place, milliseconds }) =>
        line(`${((100 * milliseconds) / total).toFixed(1)}%`, milliseconds.toFixed(1), name, place),
      ),
    ].join('\n');
  }
}
