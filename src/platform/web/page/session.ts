import { fromBase64 } from '../../../base/bytes';
import type { ErrorReport } from '../../../base/error-report';
import type { InputEvent } from '../../../engine/input/events';
import { configuredSize } from '../../../runtime/game-config';
import { ScriptChain } from '../../../runtime/script-chain';
import { defaultSetup, type GameSetup, randomSeed } from '../../../runtime/setup';
import type { PageOptions, Place } from '../page-options';
import {
  type Call,
  type GameCalls,
  obey,
  type Opened,
  type PageCalls,
  type PageState,
  type Tell,
} from '../protocol';
import type { Devices, Listener } from './devices';
import { element, showError, uncover } from './overlay';
import { Saves } from './saves';

/** A game that has not answered by then is stuck, and is stopped from outside. */
const ANSWER_TIMEOUT = 1000;

export interface SessionOptions extends Omit<PageOptions, 'archive'> {
  archive: Blob;
  /** The name of a visitor's own file. */
  fileName?: string;
  engine: URL;
  /** Whether there is something to go back to when the game ends. */
  hasCaller?: boolean;
  /** The first script waits for this. */
  whenReady?: () => Promise<void>;
  /** For F5, unless that is left to the browser. It is to call `replaceFiles`. */
  refetch?: () => void;
  onEnd: () => void;
}

/** One play of an archive, and the workers that follow each other in it, one for each script. */
export class Session implements Listener {
  private readonly setup: GameSetup;
  private readonly chain: ScriptChain;
  private within: Place['within'] | undefined;
  /** Which of the two workers is wanted. A guess that proves wrong costs one more start. */
  private isLove: boolean;
  private saves: Saves | undefined = undefined;
  private worker: Worker | undefined = undefined;
  private state: 'stopped' | 'opening' | 'running' | 'inLoop' = 'stopped';
  private awaitedAnswer: number | undefined = undefined;

  private readonly tell: Tell<GameCalls> = (name, ...args) => this.worker?.postMessage({ name, args });

  constructor(
    private readonly options: SessionOptions,
    private readonly devices: Devices,
  ) {
    const { name, place, setup } = options;
    const { script = '', directory = '.', within } = place ?? {};
    this.within = within;
    this.isLove = options.isLove ?? false;
    this.setup = { ...defaultSetup(), name, script, directory, config: {}, seed: randomSeed(), ...setup };
    this.chain = new ScriptChain(this.setup);
    devices.listener = this;
    element('retry').onclick = () => this.restart();
    element('back').onclick = () => this.quit();
    this.open();
  }

  onInput(event: InputEvent): void {
    // A headless game has no window, and takes only scripted input.
    if (!this.setup.headless && (this.state === 'running' || this.state === 'inLoop'))
      this.tell('send', event);
  }

  onState(state: PageState): void {
    this.tell('describePage', state);
  }

  onReservedKey(key: string, withShift: boolean): boolean {
    if (key === 'f12' && this.canGoBack) this.quit();
    else if (key !== 'f5' || !this.options.refetch || this.options.whenReady) return false;
    else if (withShift) this.restart();
    else this.options.refetch();
    return true;
  }

  /** The game's files have been saved. */
  async replaceFiles(archive: Blob): Promise<void> {
    this.options.archive = archive;
    const zip = await archive.arrayBuffer();
    if (this.state === 'inLoop') this.tell('replaceFiles', zip);
    this.reload();
  }

  stop(): void {
    this.stopAwaiting();
    this.worker?.terminate();
    this.worker = undefined;
    this.state = 'stopped';
    this.devices.sound.endGame();
  }

  private get canGoBack(): boolean {
    return this.chain.hasCaller || this.options.hasCaller === true;
  }

  private open(): void {
    this.stop();
    const { archive, name, engine, isLove, fileName = isLove ? `${name}.love` : name } = this.options;
    const { within, setup } = this;
    const worker = (this.worker = new Worker(new URL(this.isLove ? 'love.js' : 'game.js', engine)));
    const handlers = this.handlers(worker);
    this.state = 'opening';
    worker.onmessage = ({ data }: MessageEvent<Call>) => {
      if (this.worker === worker || data.name === 'saveChanged') obey(handlers, data);
    };
    worker.onerror = ({ message }) => this.fail({ message: message || 'the engine could not be loaded' });
    element('back').hidden = !this.canGoBack;
    this.tell(
      'open',
      archive,
      fileName,
      within && { within, script: setup.script, directory: setup.directory },
    );
  }

  private async start(worker: Worker, { place, config }: Opened): Promise<void> {
    const { setup, options } = this;
    this.within = place.within;
    Object.assign(setup, { script: place.script, directory: place.directory, config });
    if (this.isLove !== (config.player === 'love')) {
      this.isLove = !this.isLove;
      return this.open();
    }
    this.saves ??= await this.loadSaves();
    await options.whenReady?.();
    if (this.worker !== worker) return;
    options.whenReady = undefined;
    this.state = 'running';
    uncover();
    this.devices.greetGame(config.title ?? setup.name, configuredSize(config));
    this.tell('start', setup, this.saves.files, options.renderer);
  }

  private async loadSaves(): Promise<Saves> {
    const { saves, name, fileName } = this.options;
    const { id } = this.setup.config;
    if (saves)
      return new Saves(new Map(Object.entries(saves).map(([path, content]) => [path, fromBase64(content)])));
    // Any zip could copy an id.
    if (fileName !== undefined) return Saves.load(`file:${name}`);
    if (id === undefined) return Saves.load(`name:${name}`);
    const own = await Saves.load(`id:${id}`);
    if (own.files.size === 0)
      for (const [path, content] of (await Saves.load(`name:${name}`)).files) own.change(path, content);
    return own;
  }

  private handlers(worker: Worker): PageCalls {
    const { devices, setup } = this;
    return {
      opened: (game) => void this.start(worker, game),
      screenChanged: (size) => (devices.screen.game = size),
      show: (frame) => devices.screen.show(frame),
      useWindow: (name, args) => obey(devices.controls, { name, args }),
      orderSound: (order) => devices.sound.order(order),
      saveChanged: (path, content) => this.saves!.change(path, content),
      runsInLoop: () => (this.state = 'inLoop'),
      keepsData: () => undefined,
      closeTaken: () => undefined,
      keep: (data) => (setup.kept = data),
      handedOver: () => this.open(),
      reloadBegun: () => this.stopAwaiting(),
      paused: showError,
      resumed: uncover,
      failed: (report) => this.fail(report),
      quitFailed: (report) => this.fail(report),
      ended: (_, framesRun) => this.end(framesRun),
      switchScript: (script, comeBack, framesRun) => {
        this.chain.switchTo(script, comeBack, framesRun);
        this.goOn();
      },
    };
  }

  private fail(report: ErrorReport): void {
    this.stop();
    showError(report);
  }

  private restart(): void {
    this.setup.kept = undefined;
    this.setup.seed = this.options.setup?.seed ?? randomSeed();
    this.open();
  }

  /** A callback game takes its new code in between two frames. Any other starts again, with the data that it keeps. */
  private reload(): void {
    if (this.state === 'inLoop') this.tell('send', { type: 'reload' });
    else if (this.state === 'running') this.tell('handOver');
    else return this.open();
    if (!document.hidden) this.unlessAnswered(() => this.open());
  }

  private quit(): void {
    if (this.state === 'stopped' || this.state === 'opening') return this.end(0);
    this.tell('send', { type: 'quit' });
    this.unlessAnswered(() => this.end(0));
  }

  private end(framesRun: number): void {
    if (!this.chain.hasCaller) return this.finish();
    this.chain.returnToCaller(framesRun);
    this.goOn();
  }

  private goOn(): void {
    if ((this.setup.frames ?? 1) > 0) this.open();
    else this.finish();
  }

  private finish(): void {
    this.stop();
    uncover();
    this.devices.controls.setMouseMode({ visible: true, relative: false });
    this.options.onEnd();
  }

  private unlessAnswered(action: () => void): void {
    this.awaitedAnswer ??= setTimeout(action, ANSWER_TIMEOUT);
  }

  private stopAwaiting(): void {
    clearTimeout(this.awaitedAnswer);
    this.awaitedAnswer = undefined;
  }
}
