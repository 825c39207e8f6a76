import type { Rectangle } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import type { Presenter } from './presenter';
import type { Sdl } from './sdl';
import type { SdlWindowOptions } from './sdl-types';

/** Opens a window that SDL's own renderer draws. */
export function openSoftwarePresenter(sdl: Sdl, options: SdlWindowOptions): Presenter {
  // On X11 acceleration means GL, which is broken or unwanted here. Wayland cannot do without it.
  const accelerated = sdl.info.drivers.video.current !== 'x11';
  const window = sdl.video.createWindow({ ...options, accelerated, vsync: false });
  let enlarged = new Uint32Array(0);

  function draw(frame: Frame, dstRect: Rectangle): void {
    const whole = dstRect.width % frame.width === 0 && dstRect.height % frame.height === 0;
    // Repeating pixels first leaves the smoothing so little to do that edges stay crisp and even.
    const factor = whole ? 1 : Math.min(Math.ceil(dstRect.width / frame.width), 4);
    const [width, height] = [frame.width * factor, frame.height * factor];
    if (enlarged.length !== width * height + 1) enlarged = new Uint32Array(width * height + 1);
    if (factor === 1) enlarged.set(frame.pixels);
    else enlarge(frame, factor, enlarged);
    // SDL copies B, G, R and a spare byte without converting. Reversed pixels are that, from the second byte on.
    const bytes = Buffer.from(enlarged.buffer).swap32().subarray(1);
    const scaling = whole ? 'nearest' : 'linear';
    window.render(width, height, width * 4, 'rgb888', bytes, { scaling, dstRect });
  }

  const size = () => ({ width: window.pixelWidth, height: window.pixelHeight });
  return { window, size, draw, close: () => window.destroy() };
}

function enlarge({ width, height, pixels }: Frame, factor: number, target: Uint32Array): void {
  const rowLength = width * factor;
  for (let y = 0; y < height; y++) {
    const row = y * factor * rowLength;
    for (let from = y * width, to = row; to < row + rowLength; from++) {
      const pixel = pixels[from];
      for (let copy = 0; copy < factor; copy++) target[to++] = pixel;
    }
    for (let copy = 1; copy < factor; copy++) target.copyWithin(row + copy * rowLength, row, row + rowLength);
  }
}
