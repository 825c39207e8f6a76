import type { Frame } from '../../../engine/images/frame';
import type { Surface } from '../../../engine/images/surface';

/** As plain data, which can go to the window's thread. */
export const frameOf = (surface: Surface): Frame => ({
  width: surface.width,
  height: surface.height,
  pixels: surface.read(),
});
