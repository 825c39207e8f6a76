import { INTRA_FONT_OPTIONS, IntraFont } from './intra-font';
import { fn, type FunctionDeclaration, objectType, t, type TableDeclaration } from '../../../../lua';
import { colorType } from '../../graphics/color';
import { withoutEffect } from '../declare';
import type { Needs } from '../../../../runtime/services';

const intraFontType = objectType<IntraFont>('IntraFont');
const self = intraFontType('self');
const [x, y, width, size] = ['x', 'y', 'width', 'size'].map((name) => t.number(name));
const text = t.either(t.string, t.list(t.integer))('text');
const length = t.integer('length').or(Infinity);
const end = t.number('endX');
const options = t.integer('options').or(0);

/** Euphoria 7 numbers its colours: black, red, blue, white, three greys, purple, pink, orange and glass. */
const NUMBERED_COLORS = [
  0xff000000, 0xff0000ff, 0xffff0000, 0xffffffff, 0xffbfbfbf, 0xff7f7f7f, 0xff3f3f3f, 0xff800080, 0xffff00ff,
  0xff0066ff, 0x7fffffff,
];

export function textOf(font: IntraFont, given: string | number[], count: number): string {
  const characters =
    typeof given === 'string' ? [...font.decode(given)] : given.map((code) => String.fromCharCode(code));
  return characters.slice(0, Math.max(count, 0)).join('');
}

/** Euphoria has four names for each: Ex takes a length, and UCS2 a list of character codes. */
export function inAllSpellings(declaration: FunctionDeclaration): FunctionDeclaration[] {
  return ['', 'Ex', 'UCS2', 'UCS2Ex'].map((suffix) => ({ ...declaration, name: declaration.name + suffix }));
}

export function intraFontTable({ files, screen }: Needs<'files' | 'screen'>): TableDeclaration {
  const writing = [
    fn('measureText', {
      doc: "The width of the text's first line.",
      params: [self, text, length],
      results: [width],
      call: (font, given, count) => font.measure(textOf(font, given, count)),
    }),
    fn('print', {
      doc: 'Draws text on the screen with its baseline at y, and returns the x at which it ends.',
      params: [self, x, y, text, length],
      results: [end],
      call: (font, x, y, given, count) => font.print(screen.drawn, x, y, 0, textOf(font, given, count)),
    }),
    fn('printColumn', {
      doc: 'Like `print`, but wraps or scrolls at `width`. To scroll, pass the result as the next x.',
      params: [self, x, y, width, text, length],
      results: [end],
      call: (font, x, y, width, given, count) =>
        font.print(screen.drawn, x, y, width, textOf(font, given, count)),
    }),
  ];
  return {
    name: 'IntraFont',
    doc: "Euphoria's text, with a shadow, alignment and scrolling.",
    instances: intraFontType,
    constants: INTRA_FONT_OPTIONS,
    functions: [
      fn('load', {
        doc: "Loads a PGF or TrueType font. The built-in face stands in for the firmware's, in `flash0:/font`.",
        params: [t.text('path'), options],
        results: [intraFontType('font')],
        call(path, options) {
          const font = IntraFont.load(files, path);
          font.setEncoding(options);
          return font;
        },
      }),
      fn('setStyle', {
        doc: 'Sets the scale, the colours, and a sum of `ALIGN_`, `SCROLL_` and `WIDTH_` constants.',
        params: [self, size, colorType('color'), colorType('shadow'), options],
        call: (font, size, color, shadow, options) => font.setStyle(size, color, shadow, options),
      }),
      fn('setEncoding', {
        doc: 'Sets how strings are read, by a `STRING_` constant.',
        params: [self, options],
        call: (font, options) => font.setEncoding(options),
      }),
      ...writing.flatMap(inAllSpellings),
      fn('print', {
        doc: "Euphoria 7's form, with a scale and two colours numbered from 0 to 10.",
        params: [self, x, y, size, t.integer('color'), t.integer('shadow'), t.text('text')],
        results: [end],
        call(font, x, y, size, color, shadow, text) {
          font.setStyle(
            size,
            NUMBERED_COLORS[color] ?? NUMBERED_COLORS[3],
            NUMBERED_COLORS[shadow] ?? NUMBERED_COLORS[0],
            0,
          );
          return font.print(screen.drawn, x, y, 0, text);
        },
      }),
      ...withoutEffect('unload unLoad', 'a font is freed when nothing refers to it'),
      ...withoutEffect('activate', 'every font is ready to use'),
      fn('setAltFont', {
        doc: 'Sets the font that draws the characters which this PGF font lacks.',
        params: [self, intraFontType('font').optional()],
        call: (font, other) => font.setFallback(other),
      }),
    ],
  };
}
