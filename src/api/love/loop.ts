// Starts a LÖVE game with runtime-lua/love/boot.lua, and runs its main loop.
import { encodeText, toUtf8 } from '../../base/encoding';
import { type ErrorReport, formatReport } from '../../base/error-report';
import type { Task } from '../../base/task';
import {
  block,
  callReporting,
  dialect,
  type EntryPoints,
  globals,
  isFunction,
  loadedModules,
  installIn,
  loadBundled,
  LuaTable,
  rawFunction,
  requireFunction,
  searchModule,
  t,
  type Value,
} from '../../lua';
import type { Panel } from '../../runtime/panel/panel';
import { type Outcome, Reloader } from '../../runtime/reloader';
import type { TestRun } from '../../runtime/testing/test-run';
import { engineApi } from '..';
import { withVersionHint } from './old-versions';
import { lovePolicy } from './reload-policy';
import type { LoveServices } from './services';

const EXIT_SCRIPT_ERROR = 1;
const IGNORED_SETTINGS = ['width', 'height', 'resize', 'logicRate'];
const SCRIPTS = ['love/luajit.lua', 'love/threads.lua', 'love/boot.lua'];

function entryPoints(): EntryPoints {
  const love = loadedModules.getField('love') as LuaTable;
  const callbacks = [...love.entries()].flatMap(([name, value]) =>
    name === 'load' || name === 'run' ? [] : [value],
  );
  return { start: love.getField('load'), callbacks: callbacks.filter(isFunction) };
}

export class LoveLoop {
  private reloader: Reloader | undefined = undefined;
  /** The error that the game's own handler is dealing with. */
  private failure: { report: ErrorReport; isPrinted: boolean } | undefined = undefined;
  private callsQuit = true;

  constructor(
    private readonly services: LoveServices,
    private readonly panel: Panel,
    private readonly test: TestRun | undefined,
  ) {}

  /** Returns only with an error that ends the game. */
  *run(): Task<ErrorReport> {
    const { assets, events, lifecycle } = this.services;
    events.onPump(() => this.betweenFrames());
    const early = yield* this.start();
    if (early) return (yield* this.handle(early))!;
    const runMainScript = () => this.runMainScript();
    const reloader = new Reloader(
      this.services,
      this.panel,
      runMainScript,
      [],
      entryPoints,
      lovePolicy(assets),
    );
    this.reloader = reloader;
    lifecycle.runInLoop(() => (this.callsQuit && !this.failure ? block(this.call('quit')) : undefined));
    for (;;) {
      const thrown = yield* this.call('turn');
      const report = thrown && (yield* this.handle(thrown));
      if (report && !reloader.canRepair) return report;
      if (report) yield* reloader.awaitRepair(report);
      this.failure = undefined;
      if (thrown) yield* this.call('recover');
    }
  }

  private call(name: string, ...args: Value[]): Outcome {
    return callReporting(this.services.boot.getField(name), args);
  }

  private *start(): Outcome {
    const { test } = this;
    const { boot, events, input, searchPath, setup } = this.services;
    dialect.isLuaJit = input.isInLoop = true;
    input.mixesGamepads = false;
    searchPath.begin();
    this.warnOfSettings();
    for (const [name, body] of Object.entries(this.offers())) boot.setField(name, rawFunction(name, body));
    for (const path of SCRIPTS) {
      const report = yield* callReporting(loadBundled(path), [boot]);
      if (report) return report;
    }
    const report = (yield* this.call('configure')) ?? (test && (yield* test.begin()));
    const args = LuaTable.fromList([setup.name, ...setup.args].map(encodeText));
    globals.setField('arg', args);
    // A game asks for the gamepads as it loads.
    yield* events.pump();
    return report ?? (yield* this.runMainScript());
  }

  private warnOfSettings(): void {
    const { setup, terminal } = this.services;
    for (const key of IGNORED_SETTINGS.filter((key) => key in setup.config))
      terminal.warnOnce(`engine.json: "${key}" is ignored, since a LÖVE game has its own say in that`);
  }

  private runMainScript(): Outcome {
    const name = this.services.setup.script.replace(/^.*\/|\.lua$/gi, '');
    return callReporting(requireFunction, [/^main$/i.test(name) ? 'main' : encodeText(name)]);
  }

  private offers(): Record<string, (...args: Value[]) => Value | Value[]> {
    const { clock, files, loveWindow, searchPath } = this.services;
    return {
      exit: (status) => this.exit(status),
      date: () => clock.date() / 1000,
      search: (name) =>
        searchModule(files, name as string, [(name as string).replaceAll('.', '/')], searchPath.requirePath),
      title: () => this.services.setup.config.title && encodeText(this.services.setup.config.title),
      apply(identity, comesLast, correctsGamma) {
        searchPath.configure(identity ? (t.text.read(identity) as string) : undefined, Boolean(comesLast));
        loveWindow.wantsGammaCorrection = Boolean(correctsGamma);
        return [];
      },
      engineApi: () => {
        const tables = new LuaTable();
        for (const declaration of engineApi(this.services)) installIn(tables, declaration);
        return tables;
      },
    };
  }

  private exit(status: Value): never {
    const { lifecycle, setup } = this.services;
    this.callsQuit = false;
    if (status === 'restart') return lifecycle.switchTo(setup.script, false);
    this.printFailure();
    return lifecycle.exit(this.failure ? EXIT_SCRIPT_ERROR : typeof status === 'number' ? status & 0xff : 0);
  }

  /** A game's own `love.run` may never return, but every loop pumps events. */
  private *betweenFrames(): Task {
    const { lifecycle, setup } = this.services;
    // Nobody is there to close an error handler's screen.
    if (this.failure && setup.headless && !setup.watches) lifecycle.fail(this.failure.report);
    this.printFailure();
    if (this.reloader && (yield* this.reloader.reloadIfAsked())) this.failure = undefined;
  }

  private printFailure(): void {
    const { failure } = this;
    if (!failure || failure.isPrinted) return;
    failure.isPrinted = true;
    this.services.terminal.write('stderr', toUtf8(`${formatReport(failure.report)}\n`));
  }

  /** Gives the game's error handler its turn. Gives the error back, unless a reload mended it meanwhile. */
  private *handle(thrown: ErrorReport): Outcome {
    const { boot } = this.services;
    const report = withVersionHint(thrown, boot.getField('version'));
    this.failure = { report, isPrinted: false };
    let another = boot.getField('fail') && (yield* this.call('fail', encodeText(thrown.message)));
    while (!another && this.failure && boot.getField('showError')) {
      yield* this.betweenFrames();
      another = yield* this.call('turnError');
    }
    return this.failure && report;
  }
}
