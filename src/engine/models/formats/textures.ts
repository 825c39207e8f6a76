// What a material asks of its texture and cannot ask of the renderer is done to the picture or the mesh as they load.
import { reserveMemory } from '../../../base/memory';
import { BLACK, WHITE } from '../../images/color';
import { Surface } from '../../images/surface';
import type { Material } from '../model-data';

const hasAlpha = (image: Surface): boolean => image.read().some((pixel) => pixel >>> 24 < 255);

/** A copy with other alphas, or the image itself if none would change. */
export function withAlpha(image: Surface, alphaAt: (alpha: number, at: number) => number): Surface {
  const pixels = image.read();
  if (pixels.every((pixel, at) => alphaAt(pixel >>> 24, at) === pixel >>> 24)) return image;
  reserveMemory(pixels.byteLength);
  const copy = new Surface(image.width, image.height);
  const changed = copy.write();
  pixels.forEach((pixel, at) => (changed[at] = (pixel & 0xffffff) | (alphaAt(pixel >>> 24, at) << 24)));
  return copy;
}

/** `matrix` is the row for u and then the row for v, each of three numbers. */
export const transformUvs = (uvs: ArrayLike<number>, matrix: number[]): Float64Array =>
  Float64Array.from({ length: uvs.length }, (_, at) => {
    const [first, row] = [at & ~1, (at & 1) * 3];
    return matrix[row] * uvs[first] + matrix[row + 1] * uvs[first + 1] + matrix[row + 2];
  });

/** A mask's alpha counts if it has any, and else its brightness. */
export function masked(image: Surface | undefined, mask: Surface): Surface {
  const picture = image ?? new Surface(mask.width, mask.height);
  if (!image) picture.write().fill(WHITE);
  const [{ width, height }, pixels] = [picture, mask.read()];
  const shift = hasAlpha(mask) ? 24 : 8;
  return withAlpha(picture, (_, at) => {
    const x = Math.floor(((at % width) * mask.width) / width);
    const y = Math.floor((Math.floor(at / width) * mask.height) / height);
    return (pixels[y * mask.width + x] >>> shift) & 255;
  });
}

/** A glow is as clear as the surface that it lies on. */
export function glowOn(base: Material, glow: NonNullable<Material['glow']>): Material['glow'] {
  const color = (glow.color & 0xffffff) | (base.color & BLACK);
  if (!base.blends || !base.texture || !hasAlpha(base.texture)) return { ...glow, color };
  return { ...glow, color, texture: masked(glow.texture, base.texture) };
}
