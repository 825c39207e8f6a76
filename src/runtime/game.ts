// Puts one game's services together, and runs its script.

import type { ErrorReport } from '../base/error-report';
import { messageOf } from '../base/errors';
import { setCodePage } from '../base/encoding';
import { setMemoryLimit } from '../base/memory';
import { Random } from '../base/random';
import { system } from '../base/system';
import type { Task } from '../base/task';
import { GameFiles } from '../engine/files/game-files';
import type { ScriptedEvent } from '../engine/input/input-file';
import { type TableDeclaration, startLua, collectIfGrown, requestPause, runScript } from '../lua';
import { Assets } from './assets';
import { hasCallbacks, CallbackLoop } from './callback-loop';
import { checkCallbackNames } from './callback-names';
import { Clock, virtualTime, pacedTime, realTime, FRAMES_PER_SECOND } from './clock';
import { debugGame } from './debug-game';
import { Display } from './display';
import type { Framework } from './framework';
import { configuredSize } from './game-config';
import { GameInput } from './game-input';
import { virtualWindow } from './game-window';
import { Hints } from './hints';
import { Lifecycle } from './lifecycle';
import { Overlays } from './overlays';
import { Panel } from './panel/panel';
import { Tuning } from './panel/tuning';
import type { HostEvent, Platform } from './platform';
import { Player } from './player';
import { profileGame } from './profile-game';
import { ScreenFit } from './screen-fit';
import { ScriptedInput, asInput, isDeveloperKey, isOnlyForLove } from './scripted-input';
import type { Services } from './services';
import type { GameSetup } from './setup';
import { GameSound } from './sound/game-sound';
import { SoundLink } from './sound/sound-link';
import { SpeedControl } from './speed';
import { Terminal } from './terminal';
import { TestRun } from './testing/test-run';

function startClock(setup: GameSetup, platform: Platform): Clock {
  const source = setup.headless ? virtualTime(setup) : setup.isPaced ? pacedTime(setup) : realTime();
  return new Clock(source, platform.sleep);
}

export type Api = (
  services: Services,
  test: TestRun | undefined,
  isPlus: boolean,
) => TableDeclaration[] | Framework;

export class Game {
  readonly services: Services;
  private readonly panel: Panel;
  private readonly speed: SpeedControl;
  private readonly scripted: ScriptedInput;

  constructor(setup: GameSetup, platform: Platform) {
    setMemoryLimit(setup.maxMemory);
    setCodePage(setup.config.codePage);
    const clock = startClock(setup, platform);
    const files = new GameFiles(platform.storage.root, platform.storage.saves, setup.name);
    const assets = new Assets(files);
    const lifecycle = new Lifecycle(setup, platform.session, clock);
    const overlays = new Overlays(clock);
    const display = new Display(platform.display, clock, overlays, configuredSize(setup.config));
    const screenFit = new ScreenFit(display, configuredSize(setup.config), setup.config.resize);
    const input = new GameInput(clock, {
      followWindow: (window) => screenFit.followWindow(window),
      warn: (text) => terminal.warnOnce(text),
    });
    const player = new Player(files, setup.config.player, setup.script);
    // As under `| head`: a headless run has no other audience.
    const terminal = new Terminal(platform.terminal, () => setup.headless && lifecycle.exit(0));
    this.services = {
      assets,
      canvas: display.canvas,
      clock,
      display,
      files,
      hints: new Hints({ terminal, player, lifecycle }),
      input,
      lifecycle,
      overlays,
      platform,
      player,
      random: new Random(setup.seed),
      screen: display.screen,
      screenFit,
      setup,
      sound: new GameSound(
        files,
        assets,
        new SoundLink(setup, clock, platform.sound),
        () => display.screen.drawn,
      ),
      terminal,
      tuning: new Tuning(() => lifecycle.isInLoop),
      window: platform.display.window ?? virtualWindow(display.screen.drawn),
    };
    this.panel = new Panel(this.services);
    this.scripted = new ScriptedInput(setup.input);
    this.speed = new SpeedControl(this.services);
    input.intercept = (event) => this.speed.take(event) || this.panel.take(event);
    input.setKeyMap(setup.config.keys);
    this.takeInput();
    clock.onVblank((frame) => {
      if (frame === setup.frames) lifecycle.exit(0);
      // A script that only polls would otherwise keep the platform from taking in events.
      requestPause();
      this.takeInput();
      input.passVblank(frame);
      this.panel.passVblank(frame);
      this.speed.passVblank(frame);
    });
  }

  /** `declareApi` gives the tables that the script gets. `onReady` is called just before the script runs. */
  *play(declareApi: Api, onReady?: () => void): Task<never> {
    const { services } = this;
    const { clock, files, lifecycle, player, setup } = services;
    const test = setup.test && new TestRun(services, setup.test, (events) => this.schedule(events));
    const api = declareApi(services, test, player.name() === 'plus');
    startLua(services, 'tables' in api ? api.tables : api, setup);
    onReady?.();
    if (services.platform.debugLink) debugGame(services, services.platform.debugLink);
    if (setup.profiles) profileGame(services);
    clock.onVblank((frame) => frame % FRAMES_PER_SECOND === 0 && collectIfGrown());
    clock.onVblank(() => system.heap.tidy());
    if ('run' in api) {
      const report = yield* api.run(this.panel);
      return report ? lifecycle.fail(report) : lifecycle.exit(0);
    }
    const root = files.currentDirectory();
    function* runMainScript(): Task<ErrorReport | undefined> {
      try {
        files.changeDirectory(`${root}/${setup.directory}`);
        const report = yield* runScript(files, `${root}/${setup.script}`, setup.args);
        if (!report) checkCallbackNames(services);
        return report;
      } catch (error) {
        return { message: messageOf(error) };
      }
    }
    let report = (test && (yield* test.begin())) ?? (yield* runMainScript());
    if (report) report = player.explain(report);
    else if (hasCallbacks(lifecycle.engine))
      report = yield* new CallbackLoop(services, this.panel, runMainScript).run();
    return report ? lifecycle.fail(report) : lifecycle.exit(0);
  }

  /** Adds to the scripted input. What is due already takes effect at once. */
  private schedule(events: readonly ScriptedEvent[]): void {
    // A recording has brought its own saves, and the speed among them.
    if (this.services.clock.frame === 0) this.speed.reset();
    this.scripted.add(events);
    this.takeInput();
  }

  private takeInput(): void {
    const { clock, input, lifecycle, platform, setup } = this.services;
    // A replay has the focus and the size of the window that it was recorded in.
    const isReplay = setup.isPaced && !this.scripted.isOver;
    const isHeeded = (event: HostEvent): boolean =>
      event.type === 'focus' || event.type === 'window'
        ? !isReplay
        : !(setup.isShipped && isDeveloperKey(event));
    const isOfUse = (event: HostEvent) => setup.config.player === 'love' || !isOnlyForLove(event);
    const live = [...platform.input.events()].filter((event) => isHeeded(event) && isOfUse(event));
    const events = [...this.scripted.due(clock.frame), ...live];
    platform.input.record?.(clock.frame, events.map(asInput));
    for (const event of events) {
      if (event.type === 'reload') lifecycle.requestReload();
      else if (event.type === 'quit') lifecycle.exit(0);
      else input.handle(event);
    }
  }
}
