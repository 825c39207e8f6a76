import { fromKeptData, LuaTable, toKeptData, type Value } from '../lua';
import type { Clock } from './clock';
import type { ErrorReport } from '../base/error-report';
import type { HostLink } from '../platform/desktop/worker/host-link';
import { HAND_OVER, type GameSetup } from '../platform/desktop/protocol';

const DEFAULT_LOGIC_RATE = 60;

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
    private readonly host: HostLink,
    private readonly clock: Clock,
  ) {
    this.kept = setup.kept ? fromKeptData(setup.kept) : new LuaTable();
    this.logicRate = setup.config.logicRate ?? DEFAULT_LOGIC_RATE;
    Object.assign(globalThis, { [HAND_OVER]: () => this.handOver() });
  }

  keep(name: string, fallback: Value): Value {
    if (!this.keepsData) this.host.tell('keepsData');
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
    this.host.tell('runsInLoop');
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
    this.host.tell('reloadBegun');
    return true;
  }

  /** Ends the game at once, after its `quit` callback. No pcall can catch it. */
  exit(code: number): never {
    return this.end(() => this.host.tell('ended', code, this.clock.frame));
  }

  /** `script` is from the game's root. */
  switchTo(script: string, comeBack: boolean): never {
    return this.end(() => this.host.tell('switchScript', script, comeBack, this.clock.frame));
  }

  fail(report: ErrorReport): never {
    this.handOver();
    this.host.tell('failed', report);
    return process.exit();
  }

  /** Gives the host the kept data, for the game thread that follows this one. */
  handOver(): void {
    this.onHandOver?.();
    if (this.keepsData) this.host.tell('keep', toKeptData(this.kept));
  }

  private end(tellHost: () => void): never {
    const { callQuit } = this;
    this.callQuit = undefined;
    const report = callQuit?.();
    this.handOver();
    if (report) this.host.tell('quitFailed', report);
    else tellHost();
    return process.exit();
  }
}
