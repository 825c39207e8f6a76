import { readingText } from '../documents/plain-json';
import { namingFile } from '../../base/errors';
import type { Surface } from '../images/surface';
import type { Rectangle } from '../../base/geometry';

/** Where sprites and maps get their files. */
export interface AssetSource {
  read(path: string): Uint8Array;
  kind(path: string): 'file' | 'directory' | undefined;
  image(path: string, colorKey?: number): Surface;
  /** The same text is shown only once. */
  warn(text: string): void;
}

/** One warning for all of a file's fields that change its look, and are not applied. */
export function warnOfIgnored(source: Pick<AssetSource, 'warn'>, path: string, fields: Set<string>): void {
  if (fields.size > 0) source.warn(`${path}: drawn without its ${[...fields].slice(0, 16).join(', ')}`);
}

/** A rectangle of an image. */
export interface Region extends Rectangle {
  image: Surface;
}

/** Reads a text file, and puts its name before whatever `parse` throws. */
export function parseFile<T>(source: AssetSource, path: string, parse: (text: string) => T): T {
  const bytes = source.read(path);
  return namingFile(path, () => readingText(bytes, 'text', parse));
}

export function checkRegion({ image, x, y, width, height }: Region): void {
  if (x + width > image.width || y + height > image.height)
    throw new Error(
      `${width}x${height} pixels at ${x}, ${y} are not inside the ${image.width}x${image.height} image`,
    );
}

export interface Grid {
  width: number;
  height: number;
  margin: number;
  spacing: number;
}

const MAX_GRID_CELLS = 65_536;

/** The whole cells of a sheet, row by row. */
export function cutGrid(image: Surface, { width, height, margin, spacing }: Grid): Region[] {
  if (!(width >= 1 && height >= 1 && margin >= 0 && spacing >= 0))
    throw new Error('a grid needs a size of at least 1, and no negative margin or spacing');
  checkRegion({ image, x: margin, y: margin, width, height });
  const fit = (room: number, side: number) => 1 + Math.floor((room - margin - side) / (side + spacing));
  const [columns, rows] = [fit(image.width, width), fit(image.height, height)];
  if (columns * rows > MAX_GRID_CELLS) throw new Error(`a sheet has at most ${MAX_GRID_CELLS} cells`);
  const start = (index: number, side: number) => margin + (index && index * (side + spacing));
  return Array.from({ length: columns * rows }, (_, index) => ({
    image,
    x: start(index % columns, width),
    y: start(Math.floor(index / columns), height),
    width,
    height,
  }));
}
