import { fromKeptData, LuaTable, toKeptData, type Value } from '../lua';
import type { Clock } from './clock';
import type { ErrorReport } from '../base/error-report';
import type { Session } from './platform';
import type { GameSetup } from './setup';

export const DEFAULT_LOGIC_RATE = 60;

/** How a game ends, reloads and gives way to another script, and what it keeps through that. */
export class Lifecycle {
  /** The engine's own table, whatever a script does with the global `Engine`. */
  engine = new LuaTable();
  readonly kept: LuaTable;
  logicRate: number;
  /** Called before this thread ends or is stopped. */
  onHandOver: (() => void) | undefined = undefined;
  private callQuit: (() => ErrorReport | undefined) | undefined = undefined;
  private isReloadWanted = false;
  private keepsData = false;

  constructor(
    setup: GameSetup,
    private readonly session: Session,
    private readonly clock: Clock,
  ) {
    this.kept = setup.kept ? fromKeptData(setup.kept) : new LuaTable();
    this.logicRate = setup.config.logicRate ?? DEFAULT_LOGIC_RATE;
  }

  keep(name: string, fallback: Value): Value {
    if (!this.keepsData) this.session.tell('keepsData');
    this.keepsData = true;
    const known = this.kept.get(name);
    if (known === undefined) this.kept.set(name, fallback);
    // A field that was added to the default since is not there yet.
    else if (known instanceof LuaTable && fallback instanceof LuaTable) {
      for (const [key, value] of fallback.entries()) {
        if (typeof key === 'string' && known.get(key) === undefined) known.set(key, value);
      }
    }
    return this.kept.get(name);
  }

  /** From now on the host asks before it reloads or quits. */
  runInLoop(callQuit: () => ErrorReport | undefined): void {
    this.callQuit = callQuit;
    this.session.tell('runsInLoop');
  }

  get isInLoop(): boolean {
    return this.callQuit !== undefined;
  }

  requestReload(): void {
    this.isReloadWanted = true;
  }

  takeReloadRequest(): boolean {
    if (!this.isReloadWanted) return false;
    this.isReloadWanted = false;
    this.session.tell('reloadBegun');
    return true;
  }

  /** Ends the game at once, after its `quit` callback. No pcall can catch it. */
  exit(code: number): never {
    return this.end(() => this.session.tell('ended', code, this.clock.frame));
  }

  /** `script` is from the game's root. */
  switchTo(script: string, comeBack: boolean): never {
    return this.end(() => this.session.tell('switchScript', script, comeBack, this.clock.frame));
  }

  fail(report: ErrorReport): never {
    this.handOver();
    this.session.tell('failed', report);
    return this.session.exit();
  }

  /** Gives the host the kept data, for the game thread that follows this one. */
  handOver(): void {
    this.onHandOver?.();
    if (this.keepsData) this.session.tell('keep', toKeptData(this.kept));
  }

  private end(tell: () => void): never {
    const { callQuit } = this;
    this.callQuit = undefined;
    const report = callQuit?.();
    this.handOver();
    if (report) this.session.tell('quitFailed', report);
    else tell();
    return this.session.exit();
  }
}
