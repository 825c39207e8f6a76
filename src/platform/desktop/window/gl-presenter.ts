import type { Size } from '../../../base/geometry';
import type { CreateContext } from '../../../engine/render/gl/runner/gl-types';
import { framePainter } from '../../../engine/render/gl/runner/frame-painter';
import { foreign } from '../native/foreign';
import { GL, loadBinary, locate } from '../native/packages';
import { isGpu } from './gl-driver';
import type { Presenter } from './presenter';
import type { Sdl } from './sdl';
import type { SdlWindow, SdlWindowOptions } from './sdl-types';

/** Opens a window that is drawn through GL. Where that fails, it throws the reason and leaves no window. */
export function openGlPresenter(sdl: Sdl, options: SdlWindowOptions): Presenter {
  const { folder, problem } = locate(GL);
  if (folder === undefined) throw new Error(problem);
  const driver = sdl.info.drivers.video.current;
  if (process.platform === 'linux' && driver !== 'x11') throw new Error(`GL needs X11, not ${driver}`);

  const createContext = require(folder) as CreateContext;
  const window = sdl.video.createWindow({ ...options, opengl: true });
  const close = () => {
    // GL's surface must go before its window does, or X ends the process.
    (loadBinary(folder, GL) as { cleanup(): void }).cleanup();
    window.destroy();
  };
  try {
    const gl = createContext(window.pixelWidth, window.pixelHeight, { window: window.native });
    if (gl === null) throw new Error('the graphics driver gives no GL context');
    if (isGpu(gl)) setSwapInterval(process.platform);
    const size = () => surfaceSize(window, process.platform);
    return { window, gl, size, draw: framePainter(gl, size), close };
  } catch (error) {
    close();
    throw error;
  }
}

/** On macOS ANGLE measures its surface in points, whatever the screen's density. */
export function surfaceSize(window: SdlWindow, platform: NodeJS.Platform): Size {
  const { width, height, pixelWidth, pixelHeight } = window;
  return platform === 'darwin' ? { width, height } : { width: pixelWidth, height: pixelHeight };
}

/**
 * ANGLE's defaults are the wrong way round. Windows composes every window, so waiting for the monitor only holds
 * input up, whereas X11 tears without it. macOS has no such setting. False if nothing was set.
 */
export function setSwapInterval(platform: NodeJS.Platform): boolean {
  if (platform === 'darwin') return false;
  const display = foreign(GL, 'void *eglGetCurrentDisplay()')?.();
  return foreign(GL, 'int eglSwapInterval(void *, int)')?.(display, platform === 'win32' ? 0 : 1) === 1;
}
