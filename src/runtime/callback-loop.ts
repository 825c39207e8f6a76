// Runs a game that has set Engine's callbacks: updates at a fixed rate, and a draw for each frame.
import { BLACK } from '../engine/images/color';
import { clear } from '../engine/images/shapes';
import { block, callReporting, LuaTable, type Value } from '../lua';
import { encodeText } from '../base/encoding';
import type { Task } from '../base/task';
import type { GameEvent } from '../engine/input/devices';
import { CALLBACKS } from './callback-names';
import { FRAMES_PER_SECOND } from './clock';
import type { ErrorReport } from '../base/error-report';
import { type Outcome, Reloader } from './reloader';
import type { Panel } from './panel/panel';
import type { Services } from './services';

/** After a stall the game makes up for at most this many frames, and lets the rest go. */
const MAX_FRAMES_CAUGHT_UP = 15;

export function hasCallbacks(engine: LuaTable): boolean {
  return CALLBACKS.some((name) => engine.getField(name) !== undefined);
}

export function eventTable(event: GameEvent): LuaTable {
  const table = new LuaTable();
  for (const [name, value] of Object.entries(event))
    table.setField(name, typeof value === 'string' ? encodeText(value) : value);
  return table;
}

export class CallbackLoop {
  private readonly reloader: Reloader;
  private hasStarted = false;
  private hadInit = false;
  private lastFrame = 0;
  /** The part of an update that is owed, in sixtieths, which stays exact for a whole logic rate. */
  private owed = 0;

  constructor(
    private readonly services: Services,
    panel: Panel,
    runMainScript: () => Outcome,
  ) {
    const { lifecycle } = services;
    this.reloader = new Reloader(services, panel, runMainScript, [lifecycle.engine], () => {
      const [init, ...callbacks] = CALLBACKS.map((name) => lifecycle.engine.getField(name));
      return { start: this.hasStarted && this.hadInit ? init : undefined, callbacks };
    });
    services.input.isInLoop = true;
    services.hints.release();
    lifecycle.runInLoop(() => (this.hasStarted ? block(this.call('quit')) : undefined));
  }

  /** Returns only with an error that ends the game. In a window the game waits for a reload instead. */
  *run(): Task<ErrorReport> {
    const { reloader } = this;
    const reload = () => this.reload();
    for (;;) {
      const report = (yield* this.start()) ?? (yield* this.frame());
      if (report && !reloader.canRepair) return report;
      yield* report ? reloader.awaitRepair(report, reload) : reloader.reloadIfAsked(reload);
    }
  }

  private *call(name: string, ...args: Value[]): Outcome {
    const callback = this.services.lifecycle.engine.getField(name);
    return callback === undefined ? undefined : yield* callReporting(callback, args);
  }

  private *start(): Outcome {
    if (this.hasStarted) return undefined;
    this.hadInit = this.services.lifecycle.engine.getField('init') !== undefined;
    const report = yield* this.call('init');
    this.hasStarted = report === undefined;
    this.forgetLostTime();
    return report;
  }

  private forgetLostTime(): void {
    this.services.clock.peek();
    this.lastFrame = this.services.clock.frame - 1;
  }

  private *frame(): Outcome {
    const { services } = this;
    const { clock, screen, lifecycle } = services;
    this.owed +=
      Math.min(clock.frame - this.lastFrame, MAX_FRAMES_CAUGHT_UP) * lifecycle.logicRate * clock.speed;
    this.lastFrame = clock.frame;
    services.input.prolongStep();
    while (this.owed >= FRAMES_PER_SECOND) {
      this.owed -= FRAMES_PER_SECOND;
      const report = yield* this.update(1 / lifecycle.logicRate);
      if (report) return report;
    }
    if (lifecycle.engine.getField('draw') !== undefined) {
      services.canvas.reset(screen.drawn);
      clear(screen.drawn, BLACK);
      const report = yield* this.call('draw', this.owed / FRAMES_PER_SECOND);
      if (report) return report;
      yield* services.display.flip();
    }
    // A game with no draw callback may not have paused yet.
    yield 0;
    clock.peek();
    if (clock.frame === this.lastFrame) yield* clock.waitVblanks(1);
    return undefined;
  }

  private *update(seconds: number): Outcome {
    for (const event of this.services.input.step(seconds).events) {
      const report = yield* this.call('event', eventTable(event));
      if (report) return report;
    }
    return yield* this.call('update', seconds);
  }

  private *reload(): Outcome {
    const report = yield* this.reloader.reload();
    // An `init` that the game did not have has yet to run.
    if (!this.hadInit && this.services.lifecycle.engine.getField('init') !== undefined)
      this.hasStarted = false;
    this.forgetLostTime();
    return (
      report ?? (this.hasStarted ? yield* this.call('event', eventTable({ type: 'reload' })) : undefined)
    );
  }
}
