import { fn, type FunctionDeclaration, type LuaTable, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import { character, defaultRasterizer, hasGlyphs, rasterizerForms } from '../font';
import { type Rasterizer, rasterizerType } from '../font/rasterizer';
import { PLACEMENT, transformType } from '../math/transform';
import type { LoveNeeds } from '../services';
import { fonts, fontType, LoveFont } from './font';
import type { Painter } from './painter';
import { type Alignment, alignment, coloredText, paragraph } from './paragraph';
import { place, placeBy, placed, type Placement } from './placement';
import { Sprites } from './sprites';
import { filterMethods } from './texture-methods';

export function printingTables(
  painter: Painter,
  services: LoveNeeds<'files' | 'terminal'>,
): TableDeclaration[] {
  const { options } = painter.state;
  const letters = new Sprites();
  let defaultFont: LoveFont | undefined;

  const newFont = (rasterizer: Rasterizer): LoveFont => fonts.add(new LoveFont(options, rasterizer));
  const currentFont = (): LoveFont => (options.font ??= defaultFont ??= newFont(defaultRasterizer()));

  function print(placement: Placement, text: string | LuaTable, font = currentFont()): void {
    letters.count = 0;
    paragraph.read(text).place(letters, font);
    painter.drawSprites(letters, 0, letters.count, font, placement, false, true);
  }

  function printWrapped(
    placement: Placement,
    text: string | LuaTable,
    font: LoveFont,
    width: number,
    align: Alignment,
  ): void {
    letters.count = 0;
    paragraph.read(text).placeWrapped(letters, font, width, align);
    painter.drawSprites(letters, 0, letters.count, font, placement, false, true);
  }

  function makers(
    name: string,
    finish: typeof newFont,
    kind: 'any' | 'image' = 'any',
  ): FunctionDeclaration[] {
    return [
      ...[rasterizerForms(services, fontType, finish)[kind](name)].flat(),
      fn(name, {
        doc: 'Of a rasterizer.',
        params: [rasterizerType('rasterizer').deciding()],
        results: [fontType('font')],
        call: finish,
      }),
    ];
  }

  const [text, font, transform] = [
    coloredText('text'),
    fontType('font').deciding(),
    transformType('transform').deciding(),
  ];
  const wrap = [t.number('width'), alignment('align').or('left')] as const;
  const [, , ...afterPosition] = PLACEMENT;
  const wrapAt = [t.number('x'), t.number('y'), ...wrap, ...afterPosition] as const;
  const doc = 'Draws text, broken into lines of a width.';
  return [
    loveModule('graphics', [
      ...makers('newFont', newFont),
      ...makers('newImageFont', newFont, 'image'),
      ...makers('setNewFont', (rasterizer) => (options.font = newFont(rasterizer))),
      fn('setFont', {
        doc: 'Sets the font that is printed in.',
        params: [fontType('font')],
        call: (font) => void (options.font = font),
      }),
      fn('getFont', { doc: 'The font that is printed in.', results: [fontType('font')], call: currentFont }),
      ...placed('print', { doc: 'Draws text.', params: [text], call: print }),
      ...placed('print', { doc: 'Draws text in a font.', params: [text, font], call: print }),
      fn('printf', {
        doc,
        params: [text, ...wrapAt],
        call: (text, x, y, width, align, angle, sx, sy, ox, oy, kx, ky) =>
          printWrapped(place(x, y, angle, sx, sy, ox, oy, kx, ky), text, currentFont(), width, align),
      }),
      fn('printf', {
        doc,
        params: [text, transform, ...wrap],
        call: (text, transform, width, align) =>
          printWrapped(placeBy(transform), text, currentFont(), width, align),
      }),
      fn('printf', {
        doc,
        params: [text, font, ...wrapAt],
        call: (text, font, x, y, width, align, angle, sx, sy, ox, oy, kx, ky) =>
          printWrapped(place(x, y, angle, sx, sy, ox, oy, kx, ky), text, font, width, align),
      }),
      fn('printf', {
        doc,
        params: [text, font, transform, ...wrap],
        call: (text, font, transform, width, align) =>
          printWrapped(placeBy(transform), text, font, width, align),
      }),
    ]),
    fontMethods(),
  ];
}

function fontMethods(): TableDeclaration {
  const self = fontType('self');
  const measure = (name: string, doc: string, call: (font: LoveFont) => number) =>
    fn(name, { doc, params: [self], results: [t.number('value')], call });
  return fontType.methods([
    measure('getHeight', 'Of one line.', ({ height }) => height),
    measure('getAscent', 'From the baseline to the top.', (font) => font.inUnits(font.rasterizer.ascent)),
    measure('getDescent', 'From the baseline to the bottom, as a negative number.', (font) =>
      font.inUnits(font.rasterizer.descent),
    ),
    measure('getBaseline', 'From the top of a line.', ({ baseline }) => baseline),
    measure('getLineHeight', 'From line to line, in heights.', ({ lineHeight }) => lineHeight),
    measure('getDPIScale', 'Its pixels to a unit.', ({ rasterizer }) => rasterizer.density),
    fn('setLineHeight', {
      doc: 'Sets how far apart lines are, in heights.',
      params: [self, t.number('heights')],
      call: (font, heights) => void (font.lineHeight = Math.fround(heights)),
    }),
    fn('getWidth', {
      doc: "Of a text's widest line.",
      params: [self, t.string('text')],
      results: [t.integer('width')],
      call: (font, text) => paragraph.read(text).measure(font),
    }),
    fn('getWrap', {
      doc: 'The lines that `printf` would make, and the width of the widest.',
      params: [self, coloredText('text'), t.number('limit')],
      results: [t.integer('width'), t.list(t.text)('lines')],
      call(font, text, limit) {
        const lines: string[] = [];
        let width = 0;
        for (
          let start = 0, { length } = paragraph.read(text);
          start <= length;
          lines.push(paragraph.lineText)
        ) {
          start = paragraph.breakLine(font, start, limit);
          width = Math.max(width, paragraph.line.width);
        }
        return [width, lines] as const;
      },
    }),
    fn('getKerning', {
      doc: 'What is added to the space between two characters.',
      params: [self, character('before'), character('after')],
      results: [t.number('amount')],
      call: (font, before, after) => font.kerning(before, after),
    }),
    fn('setFallbacks', {
      doc: 'Sets the fonts to look in for characters that it lacks.',
      params: [self, fontType('fonts').rest()],
      call: (font, fallbacks) => font.setFallbacks(fallbacks),
    }),
    hasGlyphs(fontType),
    ...filterMethods(fontType),
  ]);
}
