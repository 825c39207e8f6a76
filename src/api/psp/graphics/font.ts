import { Font } from '../../../engine/fonts/font';
import { readFont } from '../../../engine/fonts/load';
import { printFace } from '../../../engine/fonts/print-face';
import { Typeface } from '../../../engine/fonts/typeface';
import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';

export const fontType = objectType<Font>('Font');
const self = fontType('self');
const result = fontType('font');
/** Lua Player hands on FreeType's error code. */
const status = t.integer('status');
const SUCCESS = 0;

export function fontTable({
  assets,
  files,
  terminal,
}: Needs<'assets' | 'files' | 'terminal'>): TableDeclaration {
  return {
    name: 'Font',
    doc: 'Fonts for `Image:drawText` and `Image:fontPrint`. A new one is 12 pixels high, unless it is a bitmap font.',
    instances: fontType,
    functions: [
      fn('load', {
        doc: 'Loads a TrueType, OpenType, WOFF, WOFF2 or AngelCode .fnt file.',
        params: [t.text('path')],
        results: [result],
        call: (path) =>
          assets.load(
            () =>
              readFont(path, { read: (file) => files.read(file), warn: (text) => terminal.warnOnce(text) }),
            (kept, fresh) => (kept.source = fresh.source),
          ),
      }),
      fn('create8x8', {
        doc: 'Makes a bitmap font of the letters that `print` draws.',
        results: [result],
        call: () => new Font('8x8', printFace()),
      }),
      fn('createMonoSpaced', {
        doc: 'Makes a font of the built-in DejaVu Sans Mono, which extends Bitstream Vera Sans Mono.',
        results: [result],
        call: () => new Font('Vera mono spaced', Typeface.builtIn('monospaced')),
      }),
      fn('createProportional', {
        doc: 'Makes a font of the built-in DejaVu Sans, which extends Bitstream Vera Sans.',
        results: [result],
        call: () => new Font('Vera proportional', Typeface.builtIn('proportional')),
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
