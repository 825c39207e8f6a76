// Reads and writes pixels as data, so none of it blends or heeds the clip rectangle.
import { asBytes } from '../../../base/bytes';
import type { Rectangle } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import {} from '../formats/codec';
import { pixelIndex } from '../shapes';
import type { Surface } from '../surface';
import { indexCount } from './coding';
import type { PixelStorage } from './storage';

/** Without a size, the region reaches to the right and bottom edges. */
export function regionOf(
  image: Surface,
  x: number,
  y: number,
  width = image.width - x,
  height = image.height - y,
): Rectangle {
  const fits =
    x >= 0 && y >= 0 && width >= 0 && height >= 0 && x + width <= image.width && y + height <= image.height;
  if (fits) return { x, y, width, height };
  throw new Error(
    `${width}x${height} pixels at ${x}, ${y} are outside the ${image.width}x${image.height} image`,
  );
}

export function readPixels(image: Surface, { x, y, width, height }: Rectangle): Uint8Array {
  reserveMemory(width * height * 8);
  const pixels = image.read();
  const copy = new Uint32Array(width * height);
  for (let row = 0, start = y * image.width + x; row < height; row++, start += image.width) {
    copy.set(pixels.subarray(start, start + width), row * width);
  }
  return asBytes(copy);
}

export function writePixels(image: Surface, data: Uint8Array, region: Rectangle): void {
  checkLength(data, region, 4);
  const { x, y, width, height } = region;
  const bytes = asBytes(image.write());
  for (let row = 0; row < height; row++) {
    bytes.set(data.subarray(row * width * 4, (row + 1) * width * 4), ((y + row) * image.width + x) * 4);
  }
}

export function indexedStorage(image: Surface): PixelStorage {
  const { storage } = image;
  if (!storage?.palette)
    throw new Error(`the image is ${storage?.format ?? '8888'}: convert it to 8bit or 4bit first`);
  storage.settle(image);
  return storage;
}

export function getIndex(image: Surface, x: number, y: number): number {
  return indexedStorage(image).get(pixelIndex(image, x, y));
}

export function setIndex(image: Surface, x: number, y: number, index: number): void {
  const storage = indexedStorage(image);
  checkIndex(storage, index);
  storage.poke(image, pixelIndex(image, x, y), index);
}

export function readIndexes(image: Surface, region: Rectangle): Uint8Array {
  const storage = indexedStorage(image);
  reserveMemory(region.width * region.height * 2);
  return new Uint8Array(region.width * region.height).map((_, at) => storage.get(placeOf(image, region, at)));
}

export function writeIndexes(image: Surface, data: Uint8Array, region: Rectangle): void {
  const storage = indexedStorage(image);
  checkLength(data, region, 1);
  for (const index of data) checkIndex(storage, index);
  data.forEach((index, at) => storage.poke(image, placeOf(image, region, at), index));
}

function placeOf(image: Surface, { x, y, width }: Rectangle, at: number): number {
  return (y + Math.floor(at / width)) * image.width + x + (at % width);
}

function checkIndex({ format }: PixelStorage, index: number): void {
  const count = indexCount(format);
  if (index < 0 || index >= count)
    throw new Error(`${format} holds indexes from 0 to ${count - 1}, not ${index}`);
}

function checkLength({ length }: Uint8Array, { width, height }: Rectangle, bytesPerPixel: number): void {
  const needed = width * height * bytesPerPixel;
  if (length !== needed) throw new Error(`${width}x${height} pixels take ${needed} bytes, not ${length}`);
}
