import { ClipRecorder } from '../screen-recorder/recorder';
import { messageOf } from '../../../base/errors';
import type { ErrorReport } from '../../../base/error-report';
import type { GlAccess, HostCalls } from '../protocol';
import { SharedFrame } from '../shared-frame';
import type { Frame } from '../../../engine/images/frame';
import type { Renderer } from './display';
import { drawErrorScreen, drawQuestion } from './error-screen';
import { HOW_TO_ANSWER, type Question } from './question';
import { CommandRunner } from '../../../engine/render/gl/runner/command-runner';
import { isGpu, mayHaveGpu } from '../window/gl-driver';
import { resized } from '../../../engine/images/resample';
import { writeScreenshot } from './screenshot';
import { warn } from './terminal';
import { attempt } from '../window/attempt';
import type { GameWindow } from '../window/window';
import type { Size } from '../../../base/geometry';
import { SharedChunks } from '../shared-chunks';

type StageCalls = Pick<
  HostCalls,
  'screenChanged' | 'frameShown' | 'measureWindow' | 'startGl' | 'prefersGl' | 'glChunkWritten' | 'useWindow'
>;

/** What is on show, in a window or not: the game's frame from shared memory or from GL, or an error. */
export class Stage {
  readonly clips = new ClipRecorder();
  private shared: SharedFrame;
  private glRunner: CommandRunner | undefined = undefined;
  private chunks: SharedChunks | undefined = undefined;
  private waitingChunks: number[] = [];
  private errorScreen: Frame | undefined = undefined;
  private isLive = true;

  readonly calls: StageCalls = {
    screenChanged: (width, height, memory, followsWindow) => {
      this.shared = new SharedFrame(width, height, memory);
      this.window?.fitTo({ width, height }, followsWindow);
    },
    frameShown: () => this.present(),
    measureWindow: (busyTime) => (busyTime[0] = performance.eventLoopUtilization().active),
    startGl: () => Promise.resolve(this.accessGl()),
    prefersGl: () => Promise.resolve(this.prefersGl()),
    glChunkWritten: (chunk) => {
      // Running it at once would let a game that draws without pause starve the window of its events.
      if (this.waitingChunks.push(chunk) === 1) setImmediate(() => this.catchUp());
    },
    useWindow: (method, args) =>
      Promise.resolve((this.window!.desktop[method] as (...args: unknown[]) => unknown)(...args)),
  };

  constructor(
    private readonly window: GameWindow | undefined,
    { width, height }: Size,
    private readonly renderer: Renderer,
    private readonly onGlFailure: (problem: string) => void,
  ) {
    this.shared = new SharedFrame(width, height);
    if (window) window.listener = { onHeld: () => this.present(), onGlLost: () => this.loseGl() };
  }

  get showsError(): boolean {
    return this.errorScreen !== undefined;
  }

  showError(report: ErrorReport | undefined): void {
    this.errorScreen = report && drawErrorScreen(report);
    this.present();
  }

  /** Until a game begins. */
  showQuestion({ title, paragraphs }: Question): void {
    this.window?.present(drawQuestion(title, paragraphs, HOW_TO_ANSWER));
  }

  /** Finishes what the game has asked GL to draw. */
  catchUp(): void {
    for (const chunk of this.waitingChunks.splice(0))
      this.chunks?.take(chunk, (words) => this.glRunner?.runChunk(words));
  }

  beginGame(title: string): void {
    attempt('free what GL holds', () => this.glRunner?.reset());
    this.chunks = undefined;
    if (this.errorScreen) {
      this.shared = new SharedFrame(this.shared.width, this.shared.height);
      this.showError(undefined);
    }
    this.window?.greetGame(title);
  }

  screenshot(path: string): boolean {
    try {
      const frame = this.shownFrame();
      writeScreenshot(
        path,
        frame === this.glRunner?.shownFrame() ? resized(frame, this.shared, 'box') : frame,
      );
      return true;
    } catch (error) {
      warn(`cannot write the screenshot ${messageOf(error)}`);
      return false;
    }
  }

  close(): void {
    this.isLive = false;
    this.clips.stop();
    this.window?.close();
  }

  private present(): void {
    if (!this.isLive || !this.window) return;
    const frame = this.shownFrame();
    this.window.present(frame);
    attempt('record the frame', () => this.clips.noteShown(frame, this.errorScreen ?? this.shared));
  }

  /** The pictures that a game kept in GL are gone too, and only the game could draw them again. */
  private loseGl(): void {
    this.glRunner = undefined;
    if (this.chunks) this.onGlFailure('the graphics driver was reset. F5 starts the game again without GL');
    this.present();
  }

  private shownFrame(): Frame {
    return this.errorScreen ?? this.glRunner?.shownFrame() ?? this.shared.take();
  }

  /** Without a GPU, the canvas's own loops are faster than GL. */
  private prefersGl(): boolean {
    return (
      this.renderer === 'gl' || (this.renderer === 'auto' && mayHaveGpu() && this.accessGl()?.isGpu === true)
    );
  }

  private accessGl(): GlAccess | undefined {
    const gl = this.window?.startGl();
    if (!gl) return undefined;
    this.glRunner ??= new CommandRunner(gl, {
      onShow: () => this.present(),
      onFailure: this.onGlFailure,
      sizeInWindow: (frame) => this.window!.sizeInWindow(frame),
    });
    this.chunks ??= new SharedChunks();
    return { ...this.glRunner.describe(isGpu(gl)), memory: this.chunks.memory };
  }
}
