import { Font } from '../../../engine/fonts/font';
import { readFont } from '../../../engine/fonts/load';
import { printFace } from '../../../engine/fonts/print-face';
import { MAX_EM, Typeface } from '../../../engine/fonts/typeface';
import { fn, luaType, objectType, t, type TableDeclaration } from '../../../lua';
import { sourceOf } from '../../../runtime/image-loader';
import type { Needs } from '../../../runtime/services';

export const fontType = objectType<Font>('Font');
const self = fontType('self');
const result = fontType('font');
/** Lua Player hands on FreeType's error code. */
const status = t.integer('status');
const SUCCESS = 0;
/** Games for the PSP pass all sorts here, as in `Font:createProportional()`, so only a number counts. */
const size = luaType<number>({ ...t.number, read: (value) => (typeof value === 'number' ? value : 0) })(
  'size',
).or(0);

export function fontTable(services: Needs<'assets' | 'files' | 'terminal'>): TableDeclaration {
  const { assets, terminal } = services;
  const sized = (font: Font, size: number): Font => {
    if (size > MAX_EM)
      terminal.warnOnce(`${font.name}: the size ${size} is not used: a font has at most ${MAX_EM} pixels`);
    else if (size >= 1) font.setPixelSizes(0, size);
    return font;
  };
  return {
    name: 'Font',
    doc: 'Fonts for `Image:drawText` and `Image:fontPrint`. Without a size in pixels a new one has 12, or a bitmap font its own.',
    instances: fontType,
    functions: [
      fn('load', {
        doc: 'Loads a TrueType, OpenType, WOFF, WOFF2 or AngelCode .fnt file.',
        params: [t.text('path'), size],
        results: [result],
        call: (path, size) =>
          sized(
            assets.load(
              () => readFont(path, sourceOf(services)),
              (kept, fresh) => (kept.source = fresh.source),
            ),
            size,
          ),
      }),
      fn('create8x8', {
        doc: 'Makes a bitmap font of the letters that `print` draws.',
        params: [size],
        results: [result],
        call: (size) => sized(new Font('8x8', printFace()), size),
      }),
      fn('createMonoSpaced', {
        doc: 'Makes a font of the built-in DejaVu Sans Mono, which extends Bitstream Vera Sans Mono.',
        params: [size],
        results: [result],
        call: (size) => sized(new Font('Vera mono spaced', Typeface.builtIn('monospaced')), size),
      }),
      fn('createProportional', {
        doc: 'Makes a font of the built-in DejaVu Sans, which extends Bitstream Vera Sans.',
        params: [size],
        results: [result],
        call: (size) => sized(new Font('Vera proportional', Typeface.builtIn('proportional')), size),
      }),
      fn('setCharSize', {
        doc: 'Sets the size in 1/64 points at a resolution, and returns 0. A value of 0 equals its partner.',
        params: [self, t.integer('width'), t.integer('height'), t.integer('dpiX'), t.integer('dpiY')],
        results: [status],
        call(font, width, height, dpiX, dpiY) {
          font.setCharSize(width, height, dpiX, dpiY);
          return SUCCESS;
        },
      }),
      fn('setPixelSizes', {
        doc: 'Sets the size in pixels, at most 1024, and returns 0. A side of 0 equals the other.',
        params: [self, t.integer('width'), t.integer('height')],
        results: [status],
        call(font, width, height) {
          font.setPixelSizes(width, height);
          return SUCCESS;
        },
      }),
      fn('getTextSize', {
        doc: 'Returns the width of the text and the height of its tallest character.',
        params: [self, t.text('text')],
        results: [t.record({ width: t.integer, height: t.integer })('size')],
        call: (font, text) => font.measure(text),
      }),
      fn('__tostring', {
        doc: "The font's file, or the name that Lua Player gives a built-in one.",
        params: [self],
        results: [t.text('name')],
        call: (font) => font.name,
      }),
    ],
  };
}
