import type { WindowControls } from '../../../runtime/game-window';
import type { Frame } from '../../../engine/images/frame';
import { letterbox } from '../../../engine/images/letterbox';
import type { DisplayOptions } from '../host/display';
import { createOffscreenGl } from './gl-driver';
import type { Gl } from '../../../engine/render/gl/runner/gl-types';
import { attempt } from './attempt';
import { withBars } from './bars';
import { Controllers } from './controllers';
import { windowControls } from './window-controls';
import { watchKeyboard } from './keyboard';
import { Mouse } from './mouse';
import { defersGl, openPresenter, windowSize } from './open-presenter';
import { startSdl } from './sdl';
import { openSoftwarePresenter } from './software-presenter';
import type { Size } from '../../../base/geometry';

// Twice a frame: input is never a frame late, and waiting costs next to nothing.
const POLL_MILLISECONDS = 8;
/** A poll that lasts longer is being held by the system, as Windows and macOS do while a window is dragged. */
const HELD_AFTER = 50;
const BLACK: Frame = { width: 1, height: 1, pixels: new Uint32Array(1) };

export interface GameWindow {
  readonly desktop: WindowControls;
  /** Set by whoever presents. */
  listener?: {
    /** The event loop is held up, so the newest frame must be presented unasked. */
    onHeld(): void;
    /** The context of `startGl` is gone for good, with all that it held. */
    onGlLost(): void;
  };
  /** Follows the size of the game's screen. */
  fitTo(size: Size, followsWindow?: boolean): void;
  /** The pixels that a frame of this size covers. */
  sizeInWindow(frame: Size): Size;
  /** Undoes what the last game asked for, and tells the new one which gamepads there are, and how the window is. */
  greetGame(title: string): void;
  /** The context for 3D, if GL is to draw it. Presenting may set its target, program, texture, buffer and viewport. */
  startGl(): Gl | undefined;
  /** Shows the frame, ignoring its alpha. Its pixels, maybe in shared memory, stay put until the next call. */
  present(frame: Frame): void;
  close(): void;
}

/** Opens the game's window, which keeps the process alive until it is closed. */
export function openWindow(options: DisplayOptions): GameWindow {
  const sdl = startSdl();
  let presenter = openPresenter(sdl, options);
  let { window } = presenter;
  let shown = BLACK;
  let repaint: NodeJS.Immediate | undefined;
  let closed = false;
  let bars: Frame | undefined;
  let gameSize: Size = options;
  let fittedSize = windowSize(sdl, options, options.scale);
  let scale = fittedSize.width / options.width;
  let hasFocus = true;
  let { gl } = presenter;
  let pollBegan = Infinity;

  function paint(): void {
    if (closed) return;
    const hasDrawn = attempt('draw the window', () => {
      const { frame, box } = withBars(shown, bars, presenter.size());
      if (box.width >= 1 && box.height >= 1) presenter.draw(frame, box);
      return true;
    });
    if (!hasDrawn && presenter.gl && pollBegan === Infinity) attempt('open another window', leaveGl);
  }

  /** A driver that was reset leaves GL's context, and the window that it drew, of no more use. */
  function leaveGl(): void {
    const { title, width, height, fullscreen } = window;
    const [lost, { mode }] = [presenter, mouse];
    presenter = openSoftwarePresenter(sdl, { title, width, height, fullscreen, resizable: true });
    ({ window, gl } = presenter);
    mouse = listen();
    mouse.setMode(mode);
    shown = BLACK;
    self.listener?.onGlLost();
    lost.close();
  }

  // Where drawing is slower than the game, frames that queued up meanwhile are drawn as one.
  function requestRepaint(): void {
    repaint ??= setImmediate(() => {
      repaint = undefined;
      paint();
    });
  }

  function paintIfHeld(): void {
    if (performance.now() - pollBegan < HELD_AFTER) return;
    self.listener?.onHeld();
    paint();
  }

  function reportSize(): void {
    const { width, height } = window;
    if (width >= 1 && height >= 1) options.onInput({ type: 'window', width, height, scale });
  }

  function reportFocus(focused: boolean): void {
    if (focused !== hasFocus) options.onInput({ type: 'focus', focused });
    hasFocus = focused;
  }

  function listen(): Mouse {
    let { width, height } = window;
    window.on('resize', () => {
      if (window.width !== width || window.height !== height) reportSize();
      ({ width, height } = window);
    });
    window.on('focus', () => reportFocus(true));
    window.on('blur', () => reportFocus(false));
    for (const type of ['expose', 'resize'] as const) window.on(type, requestRepaint);
    for (const type of ['move', 'resize'] as const) window.on(type, paintIfHeld);
    window.on('beforeClose', (event) => {
      event.prevent();
      options.onCommand('close');
    });
    watchKeyboard(window, options.onInput, (command) => {
      if (command === 'fullscreen') self.desktop.setFullscreen(!window.fullscreen);
      else options.onCommand(command);
    });
    return new Mouse(sdl.mouse, window, () => gameSize, options.onInput);
  }

  let mouse = listen();
  sdl.events.on('touch', (event) => mouse.touch(event));
  const controllers = new Controllers(sdl, options.onInput);
  const setBars = (pattern: Frame | undefined): void => {
    bars = pattern;
    requestRepaint();
  };

  const polling = setInterval(() => {
    pollBegan = performance.now();
    sdl.poll();
    pollBegan = Infinity;
  }, POLL_MILLISECONDS);

  function close(): void {
    if (closed) return;
    closed = true;
    process.off('exit', close);
    clearInterval(polling);
    controllers.close();
    attempt('close the window', () => presenter.close());
  }
  // The packages' own exit handlers would destroy the window and its GL surface in the wrong order.
  process.prependListener('exit', close);

  const isFitted = (): boolean =>
    !window.fullscreen && window.width === fittedSize.width && window.height === fittedSize.height;

  function fitTo(size: Size, followsWindow = false): void {
    if (size.width === gameSize.width && size.height === gameSize.height) return;
    gameSize = size;
    // A size that the player chose stays.
    if (followsWindow || !isFitted()) return;
    fittedSize = windowSize(sdl, size, options.scale);
    scale = fittedSize.width / size.width;
    attempt('resize the window', () => window.setSize(fittedSize.width, fittedSize.height));
  }

  const self: GameWindow = {
    desktop: windowControls({ sdl, current: () => ({ window, mouse }), controllers, setBars }),
    fitTo,
    sizeInWindow(frame) {
      if (closed) return frame;
      const { width, height } = letterbox(frame, presenter.size());
      return { width: Math.max(width, 1), height: Math.max(height, 1) };
    },
    greetGame(title) {
      bars = undefined;
      self.desktop.setTitle(title);
      mouse.setMode({ visible: true, relative: false });
      self.desktop.setCursor('arrow');
      controllers.announce();
      if (!isFitted()) reportSize();
      if (!hasFocus) options.onInput({ type: 'focus', focused: false });
    },
    startGl: () => (gl ??= defersGl(options) ? createOffscreenGl() : undefined),
    present(frame) {
      shown = frame;
      requestRepaint();
    },
    close,
  };
  return self;
}
