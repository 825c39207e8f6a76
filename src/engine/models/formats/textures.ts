// What a material asks of its texture and cannot ask of the renderer is done to the picture or the mesh as they load.
import { reserveMemory } from '../../../base/memory';
import { Surface } from '../../images/surface';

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
