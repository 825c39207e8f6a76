import { BLACK } from '../../../engine/images/color';
import { namesPicture } from '../../../engine/images/formats';
import { codingOf } from '../../../engine/images/pixel-formats/coding';
import { formatGpl, parseGpl } from '../../../engine/images/pixel-formats/gpl';
import { checkColorCount, Palette } from '../../../engine/images/pixel-formats/palette';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { colorType } from '../../psp/graphics/color';

export const paletteType = objectType<Palette>('Palette', { identity: true });
const self = paletteType('self');
const result = paletteType('palette');
const index = t.integer('index');
const color = colorType('color');
/** Not .pal, which many formats share. */
const OTHER_PALETTES = /\.(act|aco|hex)$/i;

export function paletteTable({ files, assets }: Needs<'assets' | 'files'>): TableDeclaration {
  return {
    name: 'Palette',
    doc: 'Up to 256 colours, counted from 0. A change shows in every image that shares the palette.',
    instances: paletteType,
    functions: [
      fn('new', {
        doc: 'Makes a palette from a list of colours, or of that many black ones.',
        params: [t.either(t.list(colorType), t.integer)('colors')],
        results: [result],
        call(colors) {
          if (typeof colors !== 'number') return new Palette(colors);
          checkColorCount(colors);
          return new Palette(new Uint32Array(colors).fill(BLACK));
        },
      }),
      fn('load', {
        doc: 'Loads a GIMP .gpl file.',
        params: [t.text('path')],
        results: [result],
        call: (path) =>
          assets.load(
            () => parseGpl(path, files.read(path)),
            (kept, fresh) => kept.assign(fresh),
          ),
      }),
      fn('save', {
        doc: "Writes a GIMP .gpl file, with Aseprite's alpha column if a colour is not opaque.",
        params: [self, t.text('path')],
        call(palette, path) {
          if (OTHER_PALETTES.test(path) || namesPicture(path))
            throw new Error(`${path}: a palette can be saved only as a GIMP .gpl file`);
          files.write(path, formatGpl(palette, path));
        },
      }),
      fn('copy', {
        doc: 'Makes a palette of the same colours.',
        params: [self],
        results: [result],
        call: (palette) => new Palette(palette.colors),
      }),
      fn('size', {
        doc: 'Returns the number of colours.',
        params: [self],
        results: [t.integer('count')],
        call: (palette) => palette.colors.length,
      }),
      fn('get', {
        doc: 'Returns the colour at an index.',
        params: [self, index],
        results: [color],
        call: (palette, index) => palette.get(index),
      }),
      fn('set', {
        doc: 'Changes the colour at an index.',
        params: [self, index, color],
        call: (palette, index, color) => palette.set(index, color),
      }),
      fn('nearest', {
        doc: 'Returns the index of the colour that looks most like this one.',
        params: [self, color],
        results: [index],
        call: (palette, color) => codingOf('8bit', palette.colors).encode(color),
      }),
      fn('rotate', {
        doc: 'Moves the colours from `first` to `last`, or all, up by some steps. Those that leave come in at the other end.',
        params: [self, t.integer('steps'), t.integer('first').or(0), t.integer('last').optional()],
        call: (palette, steps, first, last) =>
          palette.rotate(steps, first, last ?? palette.colors.length - 1),
      }),
    ],
  };
}
