import type { Rectangle } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import type { Presenter } from './presenter';
import type { Sdl } from './sdl';
import type { SdlWindowOptions } from './sdl-types';
import { WindowPicture } from './window-picture';

/** Opens a window that SDL's own renderer draws. */
export function openSoftwarePresenter(sdl: Sdl, options: SdlWindowOptions): Presenter {
  // On X11 acceleration means GL, which is broken or unwanted here. Wayland cannot do without it.
  const accelerated = sdl.info.drivers.video.current !== 'x11';
  const window = sdl.video.createWindow({ ...options, accelerated, vsync: false });
  let picture: WindowPicture | undefined;

  function draw(frame: Frame, dstRect: Rectangle): void {
    const whole = dstRect.width % frame.width === 0 && dstRect.height % frame.height === 0;
    // Repeating pixels first leaves the smoothing so little to do that edges stay crisp and even.
    const factor = whole ? 1 : Math.min(Math.ceil(dstRect.width / frame.width), 4);
    const [width, height] = [frame.width * factor, frame.height * factor];
    if (!picture?.fits(frame, factor)) picture = new WindowPicture(frame, factor);
    const scaling = whole ? 'nearest' : 'linear';
    window.render(width, height, width * 4, 'rgb888', picture.update(frame), { scaling, dstRect });
  }

  const size = () => ({ width: window.pixelWidth, height: window.pixelHeight });
  return { window, size, draw, close: () => window.destroy() };
}
