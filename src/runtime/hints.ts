import { callSite, type CallSite } from '../lua';
import type { Needs } from './services';

/** Finding the caller's line is slow, and a game may make a doubtful call for every pixel. */
const MAX_LOOKS = 64;

/** Whether a line of Lua has this number written out, so that it is no passing value of a fade. */
export const hasLiteral = (source: string, value: number): boolean =>
  source
    .match(/(?<![*/]\s*|[\w.])(\d+\.?\d*|\.\d+)(?![\w.]|\s*[*/])/g)
    ?.map(Number)
    .includes(value) ?? false;

/** Warns of calls that are allowed but probably mistakes: once for each kind, and never in a game from the PSP. */
export class Hints {
  private readonly looks = new Map<string, number>();
  /** For a game that may yet turn out to use the engine's loop. */
  private readonly held = new Map<string, string>();

  constructor(private readonly services: Needs<'terminal' | 'player' | 'lifecycle'>) {}

  areWanted(): boolean {
    return !this.services.player.isKnown();
  }

  warnAt({ position }: CallSite, text: string): void {
    if (this.areWanted()) this.services.terminal.warnOnce(position + text);
  }

  /** Names the script's line that is running. `isMistake` can judge by that line. */
  warn(text: string, isMistake: (site: CallSite) => boolean = () => true): void {
    const site = this.look(text);
    if (site && isMistake(site)) this.say(text, site.position);
  }

  /** For what games from the PSP do on purpose. Not all of those can be recognised, so only a game with callbacks is told. */
  warnIfNew(text: string, isMistake: (site: CallSite) => boolean = () => true): void {
    const site = this.held.has(text) ? undefined : this.look(text);
    if (!site || !isMistake(site)) return;
    if (this.services.lifecycle.isInLoop) this.say(text, site.position);
    else this.held.set(text, site.position);
  }

  /** The game has set callbacks. */
  release(): void {
    for (const [text, position] of this.held) if (this.looks.get(text) !== Infinity) this.say(text, position);
    this.held.clear();
  }

  private look(text: string): CallSite | undefined {
    const count = this.looks.get(text) ?? 0;
    if (count >= MAX_LOOKS) return undefined;
    this.looks.set(text, count + 1);
    return this.areWanted() ? callSite() : undefined;
  }

  private say(text: string, position: string): void {
    this.looks.set(text, Infinity);
    this.services.terminal.warnOnce(position + text);
  }
}
