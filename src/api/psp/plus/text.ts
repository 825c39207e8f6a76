import { reserveMemory } from '../../../base/memory';
import { Font } from '../../../engine/fonts/font';
import { readFont } from '../../../engine/fonts/load';
import { CELL_SIZE, printText } from '../../../engine/fonts/print';
import { type BuiltInFace, Typeface } from '../../../engine/fonts/typeface';
import { TRANSPARENT, WHITE } from '../../../engine/images/color';
import { clear, fillRect } from '../../../engine/images/shapes';
import { MAX_SIDE, Surface } from '../../../engine/images/surface';
import { fn, type FunctionDeclaration, objectType, t, type TableDeclaration } from '../../../lua';
import { sourceOf } from '../../../runtime/image-loader';
import type { Needs } from '../../../runtime/services';
import { alsoAs } from '../forks/declare';
import { INTRA_FONT_OPTIONS, IntraFont } from '../forks/intra-font/intra-font';
import { inAllSpellings, textOf } from '../forks/intra-font/table';
import { colorType } from '../graphics/color';
import { fontType } from '../graphics/font';
import { asImageMethods, self as image } from '../graphics/image';
import { Painter } from './drawing';

const intraFontType = objectType<IntraFont>('intraFont');
const [x, y, width] = ['x', 'y', 'width'].map((name) => t.integer(name));
const [size, angle] = [t.number('size'), t.number('angle')];
const [color, shadow] = [colorType('color'), colorType('shadow')];
const codes = t.either(t.string, t.list(t.integer))('text');
const length = t.integer('length').or(Infinity);
const SIZE_TYPES = { FONT_SIZE_PIXELS: 0, FONT_SIZE_POINTS: 1 };
const sizeType = t.integer('sizeType').or(SIZE_TYPES.FONT_SIZE_POINTS);
const DOTS_PER_INCH = 100;
const FIRST_SCALE = 0.8;

/** In degrees, for both kinds of font. */
const angles = new WeakMap<object, number>();
const sizes = new WeakMap<Font, number>();

function angleOf(font: object, degrees?: number): number {
  if (degrees !== undefined) angles.set(font, degrees % 360);
  return angles.get(font) ?? 0;
}

function sized(font: Font, size: number, type: number): Font {
  const whole = Math.trunc(size);
  if (type === SIZE_TYPES.FONT_SIZE_PIXELS) font.setPixelSizes(whole, 0);
  else font.setCharSize(whole * 64, 0, DOTS_PER_INCH, 0);
  sizes.set(font, whole);
  return font;
}

export function textTables(
  services: Needs<'assets' | 'canvas' | 'files' | 'screen' | 'terminal'>,
): TableDeclaration[] {
  return [
    fontTable(services),
    intraFontTable(services),
    ...asImageMethods([...printing, ...lettering(new Painter(services))]),
  ];
}

function fontTable(services: Needs<'assets' | 'files' | 'terminal'>): TableDeclaration {
  const self = fontType('self');
  const builtIn = (name: string, face: BuiltInFace) =>
    fn(name, {
      doc: 'Makes a font of a built-in face.',
      params: [size.or(12), sizeType],
      results: [fontType('font')],
      call: (size, type) => sized(new Font(face, Typeface.builtIn(face)), size, type),
    });
  return {
    name: 'Font',
    doc: 'TrueType fonts, which are made at a size and can be rotated.',
    constants: SIZE_TYPES,
    functions: [
      fn('load', {
        doc: 'Loads a font at a size, in points by default.',
        params: [t.text('path'), size.or(12), sizeType],
        results: [fontType('font')],
        call: (path, size, type) => sized(readFont(path, sourceOf(services)), size, type),
      }),
      builtIn('createProportional', 'proportional'),
      builtIn('createMonoSpaced', 'monospaced'),
      fn('size', {
        doc: 'Sets the size if one is given, and returns it.',
        params: [self, size.optional(), sizeType],
        results: [size],
        call: (font, size, type) => sizes.get(size === undefined ? font : sized(font, size, type)) ?? 0,
      }),
      fn('angle', {
        doc: 'Sets the angle, anticlockwise, if one is given, and returns it.',
        params: [self, angle.optional()],
        results: [angle],
        call: angleOf,
      }),
    ],
  };
}

function intraFontTable({ files }: Needs<'files'>): TableDeclaration {
  const self = intraFontType('self');
  return {
    name: 'intraFont',
    doc: 'PGF fonts.',
    instances: intraFontType,
    constants: INTRA_FONT_OPTIONS,
    functions: [
      fn('load', {
        doc: 'Loads a font, at a scale of 0.8.',
        params: [t.text('path')],
        results: [intraFontType('font')],
        call(path) {
          const font = IntraFont.load(files, path);
          font.setStyle(FIRST_SCALE, WHITE, TRANSPARENT, 0);
          return font;
        },
      }),
      fn('setStyle', {
        doc: 'Sets the scale, the colours, the angle and the options.',
        params: [self, size, color, shadow, angle, t.integer('options').or(0)],
        call(font, size, color, shadow, degrees, options) {
          font.setStyle(size, color, shadow, options);
          angleOf(font, degrees);
        },
      }),
      fn('size', {
        doc: 'Sets the scale if one is given, and returns it.',
        params: [self, size.optional()],
        results: [size],
        call: (font, size) => (font.style.size = size ?? font.style.size),
      }),
      fn('angle', {
        doc: 'Sets the angle, clockwise, if one is given, and returns it.',
        params: [self, angle.optional()],
        results: [angle],
        call: angleOf,
      }),
      fn('setEncoding', {
        doc: 'Sets how strings are read, by a `STRING_` constant.',
        params: [self, t.integer('encoding')],
        call: (font, encoding) => font.setEncoding(encoding),
      }),
      fn('setAltFont', {
        doc: 'Sets the font for the characters that this one lacks.',
        params: [self, intraFontType('font')],
        call: (font, other) => font.setFallback(other),
      }),
      ...inAllSpellings(
        fn('measureText', {
          doc: "The width of the text's first line.",
          params: [self, codes, length],
          results: [t.number('width')],
          call: (font, given, count) => font.measure(textOf(font, given, count)),
        }),
      ),
    ],
  };
}

const printing = [
  fn('print', {
    doc: 'Writes in the 8x8 font, white by default.',
    params: [image, x, y, t.text('text'), color.or(WHITE)],
    call: printText,
  }),
  fn('printUnderline', {
    doc: 'Writes in the 8x8 font, with a line below.',
    params: [image, x, y, t.text('text'), color.or(WHITE), colorType('lineColor').or(WHITE)],
    call(image, x, y, text, color, lineColor) {
      printText(image, x, y, text, color);
      fillRect(image, x - 2, y + CELL_SIZE + 1, text.length * CELL_SIZE + 2, 1, lineColor);
    },
  }),
  fn('printColumn', {
    doc: 'Writes downwards in the 8x8 font.',
    params: [image, x, y, t.text('text'), t.integer('step'), color.or(WHITE)],
    call: (image, x, y, text, step, color) =>
      [...text].forEach((character, row) => printText(image, x, y + row * step, character, color)),
  }),
];

function lettering(painter: Painter): FunctionDeclaration[] {
  /** Rotated text is drawn level first, at the middle of a square that `reach` pixels each way fill. */
  const write = (
    target: Surface,
    x: number,
    y: number,
    degrees: number,
    color: number,
    reach: () => number,
    draw: (surface: Surface, x: number, y: number) => unknown,
  ): void => {
    if (degrees === 0) return void draw(target, x, y);
    const half = Math.max(
      Math.ceil(Math.min(reach(), Math.hypot(target.width, target.height), MAX_SIDE / 2)),
      1,
    );
    reserveMemory(half * half * 16);
    const level = new Surface(2 * half, 2 * half);
    clear(level, color & 0xffffff);
    draw(level, half, half);
    painter.rotated(target, level, x, y, degrees, half, half);
  };
  const printIntra = (
    target: Surface,
    x: number,
    y: number,
    column: number,
    font: IntraFont,
    given: string | number[],
    color: number,
    shadow: number,
    count: number,
  ): void => {
    const text = textOf(font, given, count);
    Object.assign(font.style, { color, shadow });
    const reach = () => font.measure(`${text.replaceAll('\n', 'MM')}MM`);
    write(target, x, y, angleOf(font), color, reach, (surface, x, y) =>
      font.print(surface, x, y, column, text),
    );
  };
  return [
    ...alsoAs(
      'fontPrintFixed',
      fn('fontPrint', {
        doc: 'Writes in a TrueType font, with its baseline at y.',
        params: [image, x, y, fontType('font'), t.text('text'), color],
        call(target, x, y, font, text, color) {
          const reach = () => font.measure(`${text}MM`).width;
          write(target, x, y, -angleOf(font), color, reach, (surface, x, y) =>
            font.draw(surface, x, y, text, color),
          );
        },
      }),
    ),
    ...inAllSpellings(
      fn('intraFontPrint', {
        doc: 'Writes in a PGF font, with its baseline at y.',
        params: [image, x, y, intraFontType('font'), codes, color, shadow, length],
        call: (target, x, y, ...rest) => printIntra(target, x, y, 0, ...rest),
      }),
    ),
    ...inAllSpellings(
      fn('intraFontPrintColumn', {
        doc: 'Like `intraFontPrint`, but wraps at `width`.',
        params: [image, x, y, width, intraFontType('font'), codes, color, shadow, length],
        call: printIntra,
      }),
    ),
  ];
}
