import type { Size } from '../base/geometry';
import { reserveMemory } from '../base/memory';
import type { Task } from '../base/task';
import { Canvas } from '../engine/canvas/canvas';
import { Screen } from '../engine/images/screen';
import { checkSize, type Surface } from '../engine/images/surface';
import { GlBackEnd } from '../engine/render/gl/gl-back-end';
import { Renderer } from '../engine/render/renderer';
import type { Shader } from '../engine/render/shader';
import { Rasteriser } from '../engine/render/software/rasteriser';
import { ScreenPass } from '../engine/render/software/screen-pass';
import type { Clock } from './clock';
import type { Overlays } from './overlays';
import type { FrameMeter } from './panel/frame-meter';
import type { DisplayOutput } from './platform';

/** Two buffers, and what the platform keeps of the frames that it shows. */
const BYTES_PER_SCREEN_PIXEL = 20;

/** The screen, what draws on it, and its way to the window. */
export class Display {
  readonly screen = new Screen();
  readonly canvas = new Canvas((isNeeded) =>
    isNeeded || this.output.prefersGl?.() ? this.renderer : undefined,
  );
  screenShader: Shader | undefined = undefined;
  /** Set while the panel is open. */
  meter: FrameMeter | undefined = undefined;
  private startedRenderer: Renderer | undefined = undefined;
  private screenPass: ScreenPass | undefined = undefined;
  private gl: GlBackEnd | undefined = undefined;

  constructor(
    private readonly output: DisplayOutput,
    private readonly clock: Clock,
    private readonly overlays: Overlays,
    size: Size,
  ) {
    if (!this.resize(size)) output.resize(size);
  }

  get renderer(): Renderer {
    if (this.startedRenderer) return this.startedRenderer;
    const access = this.output.startGl?.();
    this.gl = access && new GlBackEnd(access.info, access.queue);
    return (this.startedRenderer = new Renderer(
      this.gl ?? new Rasteriser(),
      (target) => this.canvas.settingsOf(target).shader,
    ));
  }

  /** Says whether the size is a new one. */
  resize({ width, height }: Size, followsWindow = false): boolean {
    const { drawn, shown } = this.screen;
    if (width === drawn.width && height === drawn.height) return false;
    checkSize(width, height);
    reserveMemory(width * height * BYTES_PER_SCREEN_PIXEL);
    for (const buffer of [drawn, shown]) buffer.reshape(width, height);
    this.output.resize({ width, height }, followsWindow);
    return true;
  }

  /** Shows what was drawn. A second flip with no vblank in between waits for one. */
  *flip(): Task {
    yield* this.clock.takeTurn('flip');
    const { meter, screen } = this;
    screen.flip();
    if (!meter) return this.repaint();
    // The rasteriser puts off its work until the pixels are read.
    meter.during('draw', () => this.gl ?? screen.shown.read());
    const frame = meter.during('panel', () => this.overlays.over(screen.shown));
    meter.during('present', () => this.show(frame));
    meter.endFrame(this.output.busyTime?.() ?? 0);
  }

  repaint(): void {
    this.show(this.overlays.over(this.screen.shown));
  }

  private show(frame: Surface): void {
    const { screenShader: shader } = this;
    if (shader && this.gl) return this.gl.showThrough(shader, frame);
    if (shader) frame = (this.screenPass ??= new ScreenPass(this.renderer)).run(shader, frame);
    if (this.gl?.show(frame)) return;
    this.output.show(frame.pixels);
    this.gl?.stopShowing();
  }
}
