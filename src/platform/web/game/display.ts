// GL runs in the worker, so its commands and reading pixels back are plain calls. The page gets finished frames,
// which it can show even while a script never returns to the event loop.
import type { Size } from '../../../base/geometry';
import { BLACK } from '../../../engine/images/color';
import { letterbox } from '../../../engine/images/letterbox';
import { CommandRunner } from '../../../engine/render/gl/runner/command-runner';
import { framePainter } from '../../../engine/render/gl/runner/frame-painter';
import type { Gl } from '../../../engine/render/gl/runner/gl-types';
import { CHUNK_WORDS, EMULATORS } from '../../../engine/render/gl/stream';
import type { WindowControls } from '../../../runtime/game-window';
import type { DisplayOutput } from '../../../runtime/platform';
import type { PageOptions } from '../page-options';
import type { WindowOrder } from '../protocol';
import { hand, page, tell } from './link';

type GlAccess = ReturnType<NonNullable<DisplayOutput['startGl']>>;

/** A headless game draws as fast as it can, and a frame is shown only every so many milliseconds. */
const HEADLESS_INTERVAL = 100;

function driverName(gl: WebGLRenderingContext): string {
  const name = String(gl.getParameter(gl.RENDERER));
  // Chromium gives the real name only through the extension, and Firefox complains of that.
  const info = name === 'WebKit WebGL' && gl.getExtension('WEBGL_debug_renderer_info');
  return info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : name;
}

function openGl(): GlAccess {
  if (typeof OffscreenCanvas === 'undefined') return undefined;
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('webgl', { alpha: false, antialias: false, depth: false });
  if (!context) return undefined;
  const gl = Object.assign(context, { swap() {} }) as unknown as Gl;
  const onFailure = (message: string): void => tell('failed', { message });
  canvas.addEventListener('webglcontextlost', () => onFailure('the graphics driver was reset'));
  const paint = framePainter(gl, () => canvas);
  let hasNewFrame = false;
  const runner = new CommandRunner(gl, {
    onShow: () => (hasNewFrame = true),
    onFailure,
    sizeInWindow: (frame) => letterbox(frame, page.state.window),
  });
  const words = new Int32Array(CHUNK_WORDS);

  function submit(_: number, length: number): void {
    runner.runChunk(words.subarray(0, length));
    const frame = hasNewFrame && runner.shownFrame();
    hasNewFrame = false;
    if (!frame) return;
    const { width, height } = frame;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    paint(frame, { x: 0, y: 0, width, height });
    const bitmap = canvas.transferToImageBitmap();
    hand('show', [bitmap], [bitmap]);
  }

  const info = runner.describe(!EMULATORS.test(driverName(context)));
  return { info, queue: { words: [words], submit, waitUntilRun() {} } };
}

function pageWindow(): WindowControls {
  const order =
    (method: WindowOrder) =>
    (...args: unknown[]): void =>
      tell('useWindow', method, args);
  return {
    describeWindow: () => page.state.window,
    setTitle: order('setTitle'),
    setFullscreen: order('setFullscreen'),
    setMouseMode: order('setMouseMode'),
    setCursor: order('setCursor'),
    setIcon: order('setIcon'),
    openUrl: order('openUrl'),
    // A page can do neither.
    arrange: () => undefined,
    movePointer: () => undefined,
    setBars: (pattern) =>
      order('setBars')(
        pattern && { width: pattern.width, height: pattern.height, pixels: opaque(pattern.pixels) },
      ),
    rumble(...args) {
      order('rumble')(...args);
      return page.state.rumblers.includes(args[0]);
    },
    clipboard: () => page.state.clipboard,
    setClipboard: (text) => order('setClipboard')((page.state.clipboard = text)),
  };
}

function opaque(pixels: Uint32Array, copy = new Uint32Array(pixels.length)): Uint32Array {
  for (let at = 0; at < pixels.length; at++) copy[at] = pixels[at] | BLACK;
  return copy;
}

export class PageDisplay implements DisplayOutput {
  readonly window: WindowControls | undefined;
  private size: Size = { width: 0, height: 0 };
  private unsent: Uint32Array<ArrayBuffer> | undefined = undefined;
  private sentAt = -Infinity;
  private gl: { access: GlAccess } | undefined = undefined;

  constructor(
    private readonly isHeadless: boolean,
    private readonly renderer: PageOptions['renderer'] = 'auto',
  ) {
    this.window = isHeadless ? undefined : pageWindow();
  }

  resize({ width, height }: Size): void {
    this.flush();
    tell('screenChanged', (this.size = { width, height }));
  }

  show(pixels: Uint32Array): void {
    opaque(pixels, (this.unsent ??= new Uint32Array(pixels.length)));
    if (!this.isHeadless || performance.now() - this.sentAt > HEADLESS_INTERVAL) this.flush();
  }

  flush(): void {
    const { size, unsent: pixels } = this;
    if (pixels) hand('show', [{ ...size, pixels }], [pixels.buffer]);
    this.unsent = undefined;
    this.sentAt = performance.now();
  }

  startGl(): GlAccess {
    if (this.isHeadless || this.renderer === 'software') return undefined;
    return (this.gl ??= { access: openGl() }).access;
  }

  /** Without a GPU, the canvas's own loops are faster than GL. */
  prefersGl(): boolean {
    const info = this.startGl()?.info;
    return info !== undefined && (info.isGpu || this.renderer === 'gl');
  }
}
