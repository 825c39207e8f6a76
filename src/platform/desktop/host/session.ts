import { join } from 'node:path';
import { configuredSize, loadGameConfig } from '../../../runtime/game-config';
import { ProfileReport } from './profile-report';
import { messageOf } from '../../../base/errors';
import { FRAME_TIME } from '../../../runtime/clock';
import { type ErrorReport, formatReport } from '../../../base/error-report';
import type { DebugHostCalls, DesktopSetup, HostCalls } from '../protocol';
import type { HostCommand, Renderer } from './display';
import type { DebugHost } from './debug-host';
import { FileWatcher } from './file-watcher';
import { GameThread } from './game-thread';
import { InputRecorder } from './input-recorder';
import { hostNetwork } from './network';
import { pendingFiles } from './pending-files';
import { readPowerInfo } from './power';
import { answerIn, type Question } from './question';
import { unusedPath } from './screenshot';
import { ScriptChain } from '../../../runtime/script-chain';
import { openRoot } from '../files/root';
import { SoundHost } from '../sound/sound-output';
import { Stage } from './stage';
import { printError, readStandardInput, warn } from './terminal';
import { openWindow } from '../window/window';

export interface SessionOptions {
  setup: DesktopSetup;
  screenshot?: string;
  audioOut?: string;
  record?: string;
  onTestNews?: HostCalls['testNews'];
  /** In seconds of real time. */
  timeout?: number;
  scale?: number;
  fullscreen: boolean;
  renderer: Renderer;
  /** For a restart, unless the run's seed was chosen. */
  newSeed?: () => number;
  debug?: DebugHost;
  /** Only for a window. The answer may change the setup's save folder. */
  question?: Question;
}

const EXIT_SCRIPT_ERROR = 1;
const EXIT_USAGE = 2;
const EXIT_TIMEOUT = 124;
const EXIT_BY_SIGNAL = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const MAX_TIMER = 2 ** 31 - 1;
/** After this long a window's game has its first frames out, and a second thread can boot unnoticed. */
const SPARE_THREAD_DELAY = 200;
/** How long past its last frame a game may take to notice `--frames` itself. */
const FRAME_LIMIT_GRACE = 1000;
/** A callback game that has not answered by then is stuck, and is stopped from outside. */
const ANSWER_TIMEOUT = 1000;

const titleOf = ({ config, name }: DesktopSetup): string => config.title ?? name;

/** One run of the command: a window, unless headless, and the game threads that follow each other in it. */
export class Session {
  private readonly pendingFiles = pendingFiles();
  private readonly network: ReturnType<typeof hostNetwork>;
  private readonly sound: SoundHost;
  private readonly recorder: InputRecorder | undefined;
  private readonly profile = new ProfileReport();
  private readonly stage: Stage;
  private readonly chain: ScriptChain;
  private readonly watcher = new FileWatcher(() => this.reload());
  private question: Question | undefined;
  private thread: GameThread;
  private spare: GameThread | undefined = undefined;
  private state: 'running' | 'restarting' | 'finishing' = 'running';
  /** What the running game has said of itself. */
  private game = { runsInLoop: false, keepsData: false };
  private awaitedAnswer: NodeJS.Timeout | undefined = undefined;
  /** Set once the run is to end, while the game's `quit` may still be running. */
  private exitCode: number | undefined = undefined;
  private settle!: (code: number) => void;
  /** The exit code. */
  readonly finished = new Promise<number>((resolve) => (this.settle = resolve));

  constructor(private readonly options: SessionOptions) {
    const { setup, timeout, scale, fullscreen, renderer } = options;
    this.question = options.question;
    this.network = hostNetwork(setup.network);
    this.sound = new SoundHost(setup, options.audioOut);
    this.recorder = options.record === undefined ? undefined : new InputRecorder(options.record, setup);
    this.chain = new ScriptChain(setup);
    if (options.debug) {
      setup.debugRequests = options.debug.waiting;
      options.debug.onHold = (isHeld) => this.sound.hold(isHeld);
    }
    // The thread boots while the window opens.
    this.thread = new GameThread(setup);
    const size = configuredSize(setup.config);
    const window = setup.headless
      ? undefined
      : openWindow({
          ...size,
          title: titleOf(setup),
          scale,
          fullscreen,
          renderer,
          onInput: (event) => (this.question ? this.answer(answerIn(event)) : this.thread.send(event)),
          onCommand: (command) => this.obey(command),
        });
    this.stage = new Stage(window, size, renderer, (problem) => {
      if (this.state === 'running') this.fail({ message: `${setup.script}: ${problem}` });
    });
    if (this.question) this.stage.showQuestion(this.question);
    else this.startGame();

    for (const [signal, code] of Object.entries(EXIT_BY_SIGNAL)) {
      const onSignal = () => this.close(code);
      process.on(signal, onSignal);
      void this.finished.then(() => process.off(signal, onSignal));
    }
    // Whatever fails on this thread, the game's open files are kept.
    const keepFiles = () => this.pendingFiles.publishAll();
    process.on('exit', keepFiles);
    void this.finished.then(() => process.off('exit', keepFiles));
    if (timeout !== undefined) this.after(timeout * 1000, () => this.timeOut(timeout));
    // In real time frames pass even while a script spins without looking at any clock.
    if (window && !setup.isPaced && setup.frames !== undefined && !options.debug)
      this.after(setup.frames * FRAME_TIME + FRAME_LIMIT_GRACE, () => this.close(0));
  }

  private startGame(): void {
    const { thread, stage, chain } = this;
    const { setup } = this.options;
    const { framesBefore } = chain;
    this.game = { runsInLoop: false, keepsData: false };
    const { game } = this;
    const whileCurrent =
      <Args extends unknown[]>(handler: (...args: Args) => void) =>
      (...args: Args): void => {
        if (this.thread === thread && this.state === 'running') handler(...args);
      };
    const handlers: HostCalls = {
      ...this.pendingFiles,
      ...this.sound.calls,
      ...stage.calls,
      ...this.profile.calls,
      ...(this.options.debug?.calls as DebugHostCalls),
      readInput: readStandardInput,
      readPowerInfo,
      useSockets: this.network.useSockets,
      inputTaken: (frame, events) => this.recorder?.add(framesBefore + frame, events),
      rootFileChanging: (path, original) => this.recorder?.keepOriginal(path, original),
      testNews: (news) => this.options.onTestNews?.(news),
      fileUsed: (path) => this.watcher.fileUsed(path),
      fileMissing: (path) => 'folder' in setup.root && this.watcher.fileMissing(setup.root.folder, path),
      fileWritten: (path) => this.watcher.fileWritten(path),
      runsInLoop: () => (game.runsInLoop = true),
      keepsData: () => (game.keepsData = true),
      keep: (data) => (setup.kept = data),
      closeTaken: () => this.exitCode ?? this.stopAwaiting(),
      reloadBegun: () => this.exitCode ?? this.stopAwaiting(),
      paused: whileCurrent((report: ErrorReport) => this.show(report)),
      resumed: whileCurrent(() => stage.showError(undefined)),
      failed: whileCurrent((report: ErrorReport) => this.fail(report)),
      ended: whileCurrent((code: number, frames: number) => this.end(code, frames)),
      quitFailed: whileCurrent((report: ErrorReport) => {
        printError(formatReport(report));
        this.finish(EXIT_SCRIPT_ERROR);
      }),
      switchScript: whileCurrent((script: string, comeBack: boolean, frames: number) => {
        chain.switchTo(script, comeBack, frames);
        void this.restart('keeping');
      }),
    };
    this.options.debug?.beginGame();
    thread.start(setup, handlers);
    stage.beginGame(titleOf(setup));
    if (setup.watches && 'folder' in setup.root) this.watcher.fileUsed(join(setup.root.folder, setup.script));
    if (!setup.headless) this.after(SPARE_THREAD_DELAY, () => (this.spare ??= new GameThread(setup)));
  }

  private answer(isYes: boolean | undefined): void {
    if (isYes === undefined || this.state !== 'running') return;
    this.question!.onAnswer(isYes);
    this.question = undefined;
    this.recorder?.readSaves(this.options.setup.saveFolder);
    this.stage.showError(undefined);
    this.startGame();
  }

  private after(milliseconds: number, action: () => void): NodeJS.Timeout {
    return setTimeout(() => this.state !== 'finishing' && action(), Math.min(milliseconds, MAX_TIMER));
  }

  private obey(command: HostCommand): void {
    if (command === 'screenshot') {
      const path = unusedPath('screenshot', 'png');
      if (this.stage.screenshot(path)) warn(`saved ${path}`);
    } else if (command === 'clip') this.stage.clips.save();
    else if (command === 'restart' || command === 'reload') {
      // A player may only try again after an error.
      if (this.question || (this.options.setup.isShipped && !this.stage.showsError)) return;
      if (command === 'reload') this.reload();
      else void this.restart('afresh');
    } else if (command === 'quit' && this.chain.hasCaller) this.ask('quit', () => this.end(0, 0));
    else if (command === 'close' && this.mayRefuseClosing) this.ask('close', () => this.close(0));
    else this.close(0);
  }

  /** A LÖVE game's `love.quit` may ask the player first. */
  private get mayRefuseClosing(): boolean {
    return this.options.setup.config.player === 'love' && !this.stage.showsError;
  }

  private reload(): void {
    this.ask('reload', () => void this.restart('interrupting'));
  }

  /** A callback game does these itself, at the end of a frame. A recorded one must also quit on a frame. */
  private ask(type: 'reload' | 'quit' | 'close', otherwise: () => void): void {
    const quitsOnFrame = type === 'quit' && this.recorder !== undefined && !this.stage.showsError;
    if (!this.game.runsInLoop && !quitsOnFrame) return otherwise();
    this.thread.send({ type });
    const { debug } = this.options;
    if (type === 'quit') debug?.release();
    // A game that the debugger has stopped is not stuck, and reloads when it goes on.
    this.awaitedAnswer ??= this.after(ANSWER_TIMEOUT, () =>
      type === 'reload' && debug?.isStopped ? this.stopAwaiting() : otherwise(),
    );
  }

  private stopAwaiting(): void {
    clearTimeout(this.awaitedAnswer);
    this.awaitedAnswer = undefined;
  }

  /** As when the window is closed. */
  close(code: number): void {
    const exitCode = (this.exitCode ??= code === 0 && this.stage.showsError ? EXIT_SCRIPT_ERROR : code);
    this.stopAwaiting();
    this.ask('quit', () => this.finish(exitCode));
  }

  private end(code: number, framesRun: number): void {
    if (this.exitCode !== undefined || !this.chain.hasCaller) {
      return this.finish(this.exitCode || (this.stage.showsError ? EXIT_SCRIPT_ERROR : code));
    }
    this.chain.returnToCaller(framesRun);
    void this.restart('keeping');
  }

  private show(report: ErrorReport): void {
    printError(formatReport(report));
    if (!this.options.setup.headless) this.stage.showError(report);
  }

  private fail(report: ErrorReport): void {
    this.show(report);
    const { headless, watches } = this.options.setup;
    if (headless && !watches) this.finish(EXIT_SCRIPT_ERROR);
    else void this.stopGame();
  }

  private timeOut(seconds: number): void {
    warn(`${this.options.setup.script}: stopped by --timeout after ${seconds} s`);
    this.finish(this.stage.showsError ? EXIT_SCRIPT_ERROR : EXIT_TIMEOUT);
  }

  private async stopGame(): Promise<void> {
    this.stopAwaiting();
    this.game = { runsInLoop: false, keepsData: false };
    if (this.profile.isOwed) await this.profile.collect(this.thread);
    await this.thread.stop();
    this.options.debug?.endGame();
    this.stage.catchUp();
    this.pendingFiles.publishAll();
    this.sound.endGame();
    this.network.closeSockets();
  }

  /** `how` says what becomes of the kept data: dropped, already handed over, or still to be fetched. */
  private async restart(how: 'afresh' | 'keeping' | 'interrupting'): Promise<void> {
    const { setup } = this.options;
    if (this.state !== 'running') return;
    if (this.exitCode !== undefined || (setup.frames ?? 1) <= 0) return this.finish(this.exitCode ?? 0);
    this.state = 'restarting';
    if (how !== 'keeping') this.recorder?.stopAtRestart();
    if (how === 'interrupting' && this.game.keepsData) await this.thread.demandHandOver();
    await this.stopGame();
    if (this.state !== 'restarting') return;
    this.state = 'running';
    if (how === 'afresh') setup.kept = undefined;
    if (how === 'afresh' && this.options.newSeed) setup.seed = this.options.newSeed();
    try {
      setup.config = loadGameConfig(openRoot(setup.root), setup.script, warn);
    } catch (error) {
      return this.fail({ message: messageOf(error) });
    }
    if (this.spare?.canRun(setup)) this.thread = this.spare;
    else {
      void this.spare?.stop();
      this.thread = new GameThread(setup);
    }
    this.spare = undefined;
    this.startGame();
  }

  private finish(code: number): void {
    if (this.state === 'finishing') return;
    this.state = 'finishing';
    void Promise.all([this.stopGame(), this.spare?.stop()]).then(async () => {
      const { screenshot } = this.options;
      const failedScreenshot = screenshot !== undefined && !this.stage.screenshot(screenshot);
      this.stage.close();
      if (this.options.setup.profiles) printError(this.profile.format());
      await this.stage.clips.saving;
      const failedSound = !(await this.sound.close());
      const failedRecording = this.recorder?.close() === false;
      this.settle((failedScreenshot || failedSound || failedRecording) && code === 0 ? EXIT_USAGE : code);
    });
  }
}
