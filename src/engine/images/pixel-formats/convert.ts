import { reserveMemory } from '../../../base/memory';
import { decodeImage, decodeIndexed } from '../formats';
import { packColor } from '../color';
import { Surface } from '../surface';
import { type Coding, codingOf, indexCount, type PixelFormat } from './coding';
import { Palette } from './palette';
import { choosePalette } from './quantise';
import { PixelStorage } from './storage';

export interface ConvertOptions {
  /** Pixels with this red, green and blue become transparent. */
  colorKey?: number;
  /** The palette to match and share, in place of one made for the picture. */
  palette?: Palette;
  dither?: boolean;
}

export interface LoadOptions extends ConvertOptions {
  format?: PixelFormat;
}

/** Makes an image of a file's content. Asked for an indexed one, an indexed file keeps its indexes if they fit. */
export function importImage(bytes: Uint8Array, options: LoadOptions = {}): Surface {
  const { format = options.palette ? '8bit' : '8888', colorKey } = options;
  const file = indexCount(format) > 0 && !options.palette ? decodeIndexed(bytes, reserveMemory) : undefined;
  const image = file ?? decodeImage(bytes, reserveMemory);
  return format === '8888' && colorKey === undefined && !options.palette
    ? image
    : convert(image, format, options);
}

/** Gives a new image. */
export function convert(source: Surface, format: PixelFormat, options: ConvertOptions = {}): Surface {
  const { colorKey, dither } = options;
  const indexes = indexCount(format);
  if (options.palette && indexes === 0) throw new Error(`a ${format} image has no palette: use 8bit or 4bit`);
  reserveMemory(source.width * source.height * (format === '8888' ? 4 : 6));
  const result = new Surface(source.width, source.height);
  const pixels = result.overwrite();
  pixels.set(source.read());
  applyColorKey(pixels, colorKey);
  if (format === '8888') return result;

  const kept = indexes > 0 && !options.palette ? keepIndexes(source, format, colorKey) : undefined;
  if (kept) kept.attach(result);
  else {
    const palette =
      options.palette ?? (indexes > 0 ? new Palette(choosePalette(pixels, indexes)) : undefined);
    const storage = new PixelStorage(format, pixels.length, palette);
    const coding = codingOf(format, palette?.colors);
    if (dither) diffuse(pixels, source.width, coding, storage);
    else for (let at = 0; at < pixels.length; at++) storage.set(at, coding.encode(pixels[at]));
    storage.attach(result);
  }
  return result;
}

/** Gives an image another's size, format and picture. A palette that came from the file is renewed in place. */
export function replaceImage(kept: Surface, fresh: Surface, filePalette: Palette | undefined): void {
  const palette = kept.storage?.palette;
  kept.storage = undefined;
  if (kept.width !== fresh.width || kept.height !== fresh.height) kept.reshape(fresh.width, fresh.height);
  const { storage } = fresh;
  if (!storage) return kept.overwrite().set(fresh.read());
  if (palette && storage.palette) {
    filePalette?.assign(storage.palette);
    storage.usePalette(palette);
  }
  storage.attach(kept);
}

/** Keyed pixels keep their colour, which a blit without blending shows. */
function applyColorKey(colors: Uint32Array, key: number | undefined): void {
  if (key === undefined) return;
  for (let at = 0; at < colors.length; at++)
    if (((colors[at] ^ key) & 0xffffff) === 0) colors[at] &= 0xffffff;
}

function keepIndexes({ storage, width, height }: Surface, format: PixelFormat, colorKey?: number) {
  if (!storage?.palette || (format !== '8bit' && format !== '4bit')) return undefined;
  const colors = storage.palette.colors.slice(0, indexCount(format));
  applyColorKey(colors, colorKey);
  const copy = new PixelStorage(format, width * height, new Palette(colors));
  for (let at = 0; at < width * height; at++) {
    if (storage.get(at) >= indexCount(format)) return undefined;
    copy.set(at, storage.get(at));
  }
  return copy;
}

/** Floyd and Steinberg's dithering, of red, green and blue alone: it would fray a sprite's outline. */
function diffuse(pixels: Uint32Array, width: number, coding: Coding, storage: PixelStorage): void {
  let errors = new Float32Array((width + 2) * 3);
  let below = errors.slice();
  const wanted = new Uint8ClampedArray(3);
  for (let start = 0; start < pixels.length; start += width) {
    for (let x = 0, cell = 3; x < width; x++, cell += 3) {
      const pixel = pixels[start + x];
      for (let channel = 0; channel < 3; channel++) {
        wanted[channel] = ((pixel >>> (channel * 8)) & 255) + errors[cell + channel];
      }
      const value = coding.encode(packColor(wanted[0], wanted[1], wanted[2], pixel >>> 24));
      storage.set(start + x, value);
      const shown = coding.colors[value];
      if (pixel >>> 24 === 0 || shown >>> 24 === 0) continue;
      for (let channel = 0, at = cell; channel < 3; channel++, at++) {
        const error = (wanted[channel] - ((shown >>> (channel * 8)) & 255)) / 16;
        errors[at + 3] += error * 7;
        below[at - 3] += error * 3;
        below[at] += error * 5;
        below[at + 3] += error;
      }
    }
    [errors, below] = [below, errors.fill(0)];
  }
}
