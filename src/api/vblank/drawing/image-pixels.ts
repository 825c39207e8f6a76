import * as access from '../../../engine/images/pixel-formats/access';
import { PIXEL_FORMATS } from '../../../engine/images/pixel-formats/coding';
import { convert } from '../../../engine/images/pixel-formats/convert';
import type { Surface } from '../../../engine/images/surface';
import { fn, type FunctionDeclaration, luaType, type LuaType, type Slot, t } from '../../../lua';
import { colorType } from '../../psp/graphics/color';
import { paletteType } from './palette';

const formatType = t.oneOf(...PIXEL_FORMATS);
const conversion = {
  colorKey: colorType('colorKey').optional(),
  palette: paletteType('palette').optional(),
  dither: t.boolean('dither').optional(),
};
const optionsType = t.record({ format: formatType('format').optional(), ...conversion });

/** Old games pass on whatever else `string.gsub` returned with the name, so numbers and booleans are let by. */
export const loadOptions = luaType({
  ...optionsType,
  read: (value) =>
    typeof value === 'number' || typeof value === 'boolean' ? undefined : optionsType.read(value),
  write: () => undefined,
})('options').optional();

const [x, y, index] = ['x', 'y', 'index'].map((name) => t.integer(name));
const region = [x.or(0), y.or(0), t.integer('width').optional(), t.integer('height').optional()] as const;
const data = t.bytes('data');

export function pixelFunctions(imageType: LuaType<Surface>, self: Slot<Surface>): FunctionDeclaration[] {
  return [
    fn('convert', {
      doc: 'Returns a copy in a pixel format. An indexed one gets a palette made for the picture, unless it is given one.',
      params: [self, formatType('format'), t.record(conversion)('options').optional()],
      results: [imageType('image')],
      call: convert,
    }),
    fn('format', {
      doc: 'Returns the pixel format.',
      params: [self],
      results: [formatType('format')],
      call: (image) => image.storage?.format ?? '8888',
    }),
    fn('palette', {
      doc: "Returns an indexed image's palette itself, not a copy, and nil for another image.",
      params: [self],
      results: [paletteType('palette').optional()],
      call: (image) => image.storage?.palette,
    }),
    fn('setPalette', {
      doc: 'Shows the same indexes in the colours of another palette.',
      params: [self, paletteType('palette')],
      call: (image, palette) => access.indexedStorage(image).usePalette(palette),
    }),
    fn('index', {
      doc: "Returns a pixel's index in the palette.",
      params: [self, x, y],
      results: [index],
      call: access.getIndex,
    }),
    fn('index', {
      doc: "Sets a pixel's index in the palette.",
      params: [self, x, y, index],
      call: access.setIndex,
    }),
    fn('getPixels', {
      doc: 'Returns a rectangle, or the whole image, row by row: a byte each for red, green, blue and alpha.',
      params: [self, ...region],
      results: [data],
      call: (image, ...place) => access.readPixels(image, access.regionOf(image, ...place)),
    }),
    fn('setPixels', {
      doc: 'Overwrites a rectangle, or the whole image, with bytes as `getPixels` gives them.',
      params: [self, data, ...region],
      call: (image, data, ...place) => access.writePixels(image, data, access.regionOf(image, ...place)),
    }),
    fn('getIndexes', {
      doc: 'Returns a rectangle of an indexed image, or all of it, row by row: a byte for each pixel.',
      params: [self, ...region],
      results: [data],
      call: (image, ...place) => access.readIndexes(image, access.regionOf(image, ...place)),
    }),
    fn('setIndexes', {
      doc: 'Overwrites a rectangle of an indexed image, or all of it, with a byte for each pixel.',
      params: [self, data, ...region],
      call: (image, data, ...place) => access.writeIndexes(image, data, access.regionOf(image, ...place)),
    }),
  ];
}
