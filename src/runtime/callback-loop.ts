// Runs a game that has set Engine's callbacks: updates at a fixed rate, and a draw for each frame.
import { BLACK } from '../engine/images/color';
import { clear } from '../engine/images/shapes';
import { callReporting, LiveCode, LuaTable, type Value } from '../lua';
import { encodeText } from '../base/encoding';
import type { GameEvent } from '../engine/input/devices';
import { FRAMES_PER_SECOND } from './clock';
import { type ErrorReport, formatReport, sourceExcerpt } from '../base/error-report';
import type { Game } from './game';
import { reloadPolicy } from './reload-policy';

const CALLBACKS = ['init', 'update', 'draw', 'event', 'quit'];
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
  private readonly code: LiveCode;
  private hasStarted = false;
  private lastFrame = 0;
  /** The part of an update that is owed, in sixtieths, which stays exact for a whole logic rate. */
  private owed = 0;

  constructor(
    private readonly game: Game,
    private readonly runMainScript: () => ErrorReport | undefined,
  ) {
    const { lifecycle } = game;
    const roots = [lifecycle.engine, lifecycle.kept, game.panel.tuning.tables];
    this.code = new LiveCode(game.files, reloadPolicy(game.assets), roots);
    game.input.isInLoop = true;
    lifecycle.runInLoop(() => (this.hasStarted ? this.call('quit') : undefined));
  }

  /** Returns only with an error that ends the game. In a window the game waits for a reload instead. */
  run(): ErrorReport {
    const { game } = this;
    for (;;) {
      const report = this.start() ?? this.frame();
      if (report && game.setup.headless && !game.setup.watches) return report;
      if (report) this.awaitRepair(report);
      else if (game.lifecycle.takeReloadRequest()) this.showOutcome(this.reload());
    }
  }

  private call(name: string, ...args: Value[]): ErrorReport | undefined {
    const callback = this.game.lifecycle.engine.getField(name);
    return callback === undefined ? undefined : callReporting(callback, args);
  }

  private start(): ErrorReport | undefined {
    if (this.hasStarted) return undefined;
    const report = this.call('init');
    this.hasStarted = report === undefined;
    this.forgetLostTime();
    return report;
  }

  private forgetLostTime(): void {
    this.game.clock.peek();
    this.lastFrame = this.game.clock.frame - 1;
  }

  private frame(): ErrorReport | undefined {
    const { game } = this;
    const { clock, screen, lifecycle } = game;
    this.owed += Math.min(clock.frame - this.lastFrame, MAX_FRAMES_CAUGHT_UP) * lifecycle.logicRate;
    this.lastFrame = clock.frame;
    game.input.prolongStep();
    while (this.owed >= FRAMES_PER_SECOND) {
      this.owed -= FRAMES_PER_SECOND;
      const report = this.update(1 / lifecycle.logicRate);
      if (report) return report;
    }
    if (lifecycle.engine.getField('draw') !== undefined) {
      game.canvas.reset(screen.drawn);
      clear(screen.drawn, BLACK);
      const report = this.call('draw', this.owed / FRAMES_PER_SECOND);
      if (report) return report;
      game.flip();
    }
    clock.peek();
    if (clock.frame === this.lastFrame) clock.waitVblanks(1);
    return undefined;
  }

  private update(seconds: number): ErrorReport | undefined {
    for (const event of this.game.input.step(seconds).events) {
      const report = this.call('event', eventTable(event));
      if (report) return report;
    }
    return this.call('update', seconds);
  }

  private reload(): ErrorReport | undefined {
    const { game } = this;
    const problems = game.assets.reloadChanged();
    const report =
      game.panel.throughReload(() => this.code.reload(this.runMainScript)) ??
      (problems.length > 0 ? { message: problems.join('\n') } : undefined);
    this.forgetLostTime();
    return report ?? (this.hasStarted ? this.call('event', eventTable({ type: 'reload' })) : undefined);
  }

  private showOutcome(report: ErrorReport | undefined): void {
    const lines = report && [
      'The reload failed.',
      report.message,
      report.source && sourceExcerpt(report.source),
    ];
    this.game.overlays.problem = lines?.filter(Boolean).join('\n');
    if (report) this.game.writeOutput('stderr', Buffer.from(`${formatReport(report)}\n`));
  }

  private awaitRepair(first: ErrorReport): void {
    const { host, clock, lifecycle, input } = this.game;
    for (let report: ErrorReport | undefined = first; report; report = this.reload()) {
      host.tell('paused', report);
      while (!lifecycle.takeReloadRequest()) {
        clock.waitVblanks(1);
        input.step(0);
      }
    }
    this.showOutcome(undefined);
    host.tell('resumed');
  }
}
