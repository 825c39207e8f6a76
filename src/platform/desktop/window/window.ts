import { messageOf, UsageError } from '../../../base/errors';
import type { WindowControls } from '../../../runtime/game-window';
import type { Frame } from '../../../engine/images/frame';
import { letterbox, scaleToSuit } from '../../../engine/images/letterbox';
import type { DisplayOptions } from '../host/display';
import { createOffscreenGl, mayHaveGpu } from './gl-driver';
import type { Gl } from '../../../engine/render/gl/runner/gl-types';
import { withBars } from './bars';
import { Controllers } from './controllers';
import { windowControls } from './window-controls';
import { openGlPresenter } from './gl-presenter';
import { watchKeyboard } from './keyboard';
import { Mouse } from './mouse';
import type { Presenter } from './presenter';
import { startSdl, type Sdl } from './sdl';
import { openSoftwarePresenter } from './software-presenter';
import type { Size } from '../../../base/geometry';

// Twice a frame: input is never a frame late, and waiting costs next to nothing.
const POLL_MILLISECONDS = 8;

export interface GameWindow {
  readonly desktop: WindowControls;
  /** Follows the size of the game's screen. */
  fitTo(size: Size): void;
  /** The pixels that a frame of this size covers. */
  sizeInWindow(frame: Size): Size;
  /** Undoes what the last game asked for, and tells the new one which gamepads there are. */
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
  const presenter = openPresenter(sdl, options);
  const { window } = presenter;
  let shown: Frame = { width: 1, height: 1, pixels: new Uint32Array(1) };
  let repaint: NodeJS.Immediate | undefined;
  let closed = false;
  let bars: Frame | undefined;
  let gameSize: Size = options;
  let fittedSize = windowSize(sdl, options, options.scale);
  let { gl } = presenter;

  // Where drawing is slower than the game, frames that queued up meanwhile are drawn as one.
  function requestRepaint(): void {
    repaint ??= setImmediate(() => {
      repaint = undefined;
      if (closed) return;
      const { frame, box } = withBars(shown, bars, { width: window.pixelWidth, height: window.pixelHeight });
      presenter.draw(frame, box);
    });
  }

  window.on('expose', requestRepaint);
  window.on('resize', requestRepaint);
  window.on('beforeClose', (event) => {
    event.prevent();
    options.onCommand('close');
  });
  watchKeyboard(window, options.onInput, (command) => {
    if (command === 'fullscreen') window.setFullscreen(!window.fullscreen);
    else options.onCommand(command);
  });
  const controllers = new Controllers(sdl.controller, options.onInput);
  const mouse = new Mouse(sdl.mouse, window, () => gameSize, options.onInput);
  const setBars = (pattern: Frame | undefined): void => {
    bars = pattern;
    requestRepaint();
  };
  const polling = setInterval(() => sdl.poll(), POLL_MILLISECONDS);

  function close(): void {
    if (closed) return;
    closed = true;
    process.off('exit', close);
    clearInterval(polling);
    controllers.close();
    presenter.close();
  }
  // The packages' own exit handlers would destroy the window and its GL surface in the wrong order.
  process.prependListener('exit', close);

  function fitTo(size: Size): void {
    if (size.width === gameSize.width && size.height === gameSize.height) return;
    gameSize = size;
    // A size that the player chose stays.
    if (window.fullscreen || window.width !== fittedSize.width || window.height !== fittedSize.height) return;
    fittedSize = windowSize(sdl, size, options.scale);
    window.setSize(fittedSize.width, fittedSize.height);
  }

  return {
    desktop: windowControls({ sdl, window, mouse, controllers, setBars }),
    fitTo,
    sizeInWindow(frame) {
      if (closed) return frame;
      const { width, height } = letterbox(frame, { width: window.pixelWidth, height: window.pixelHeight });
      return { width: Math.max(width, 1), height: Math.max(height, 1) };
    },
    greetGame(title) {
      bars = undefined;
      window.setTitle(title);
      mouse.setMode({ visible: true, relative: false });
      controllers.announce();
    },
    startGl: () => (gl ??= defersGl(options) ? createOffscreenGl() : undefined),
    present(frame) {
      shown = frame;
      requestRepaint();
    },
    close,
  };
}

/** With no GPU, SDL shows frames sooner and more cheaply than GL, which can then wait until a game needs it. */
function defersGl({ renderer }: DisplayOptions): boolean {
  return renderer === 'auto' && !mayHaveGpu();
}

function windowSize(
  sdl: Sdl,
  game: Size,
  scale = scaleToSuit(game, sdl.video.displays[0]?.usable ?? game),
): Size {
  return {
    width: Math.max(1, Math.round(game.width * scale)),
    height: Math.max(1, Math.round(game.height * scale)),
  };
}

function openPresenter(sdl: Sdl, options: DisplayOptions): Presenter {
  const windowOptions = {
    title: options.title,
    ...windowSize(sdl, options, options.scale),
    fullscreen: options.fullscreen,
    resizable: true,
  };
  try {
    if (options.renderer !== 'software' && !defersGl(options)) return openGlPresenter(sdl, windowOptions);
  } catch (error) {
    if (options.renderer === 'gl') {
      throw new UsageError(`--renderer gl: ${messageOf(error)}. Run "engine setup" or "engine doctor".`);
    }
  }
  try {
    return openSoftwarePresenter(sdl, windowOptions);
  } catch (error) {
    throw new UsageError(`cannot open a window (${messageOf(error)}). Add --headless to run without one.`);
  }
}
