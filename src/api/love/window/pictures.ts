import type { Frame } from '../../../engine/images/frame';
import type { Surface } from '../../../engine/images/surface';
import { luaType, MISMATCH } from '../../../lua';
import { type Data, dataType } from '../data/data';

export interface ImageData extends Data {
  toSurface(): Surface;
}

export const imageDataType = luaType<ImageData>({
  notation: 'ImageData',
  read(value) {
    const data = dataType.read(value);
    return data !== MISMATCH && 'toSurface' in data ? (data as ImageData) : MISMATCH;
  },
  write: dataType.write,
});

/** As plain data, which can go to the window's thread. */
export const frameOf = (surface: Surface): Frame => ({
  width: surface.width,
  height: surface.height,
  pixels: surface.read(),
});
