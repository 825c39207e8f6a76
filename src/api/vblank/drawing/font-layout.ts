import { FONT_STYLES } from '../../../engine/fonts/font';
import { measureText, wrapText } from '../../../engine/fonts/layout';
import { fn, t, type TableDeclaration } from '../../../lua';
import { fontType } from '../../psp/graphics/font';
import { imageType } from '../../psp/graphics/image';
import { paletteType } from './palette';

const self = fontType('self');
const text = t.text('text');
const [width, height] = [t.number('width'), t.number('height')];
const styles = t
  .oneOf(...FONT_STYLES)('styles')
  .rest();
const metrics = t.record({
  left: t.number,
  top: t.number,
  width: t.number,
  height: t.number,
  advance: t.number,
});

function codeOf(text: string): number {
  const characters = [...text.normalize()];
  if (characters.length !== 1) throw new Error(`one character is expected, not ${characters.length}`);
  return characters[0].codePointAt(0)!;
}

export function fontLayoutTable(): TableDeclaration {
  return {
    name: 'Font',
    doc: 'How `Image:drawText` lays out and draws a font.',
    instances: fontType,
    functions: [
      fn('measure', {
        doc: 'Returns the size of the text as `drawText` draws it, wrapped if a width is given.',
        params: [self, text, width.optional()],
        results: [width, height],
        call: measureText,
      }),
      fn('wrap', {
        doc: 'Returns the lines into which `drawText` breaks the text.',
        params: [self, text, width],
        results: [t.list(t.text)('lines')],
        call: wrapText,
      }),
      fn('lineHeight', {
        doc: 'Returns the distance from one line to the next, in pixels.',
        params: [self],
        results: [height],
        call: (font) => font.lineHeight,
      }),
      fn('setLineHeight', {
        doc: "Sets the distance from one line to the next, or with nil returns to the font's own.",
        params: [self, height.optional()],
        call: (font, height) => void (font.chosenLineHeight = height),
      }),
      fn('baseline', {
        doc: 'Returns how far below the top of a line its letters stand.',
        params: [self],
        results: [t.number('distance')],
        call: (font) => font.baseline,
      }),
      fn('glyphMetrics', {
        doc: "Returns a character's box, from the pen at the top of the line, and how far it moves the pen; nil if the font lacks it.",
        params: [self, t.text('character')],
        results: [metrics('metrics').optional()],
        call: (font, character) => font.metricsOf(codeOf(character)),
      }),
      fn('kerning', {
        doc: 'Returns how many pixels are added between two characters. It is negative for a pair such as AV.',
        params: [self, t.text('first'), t.text('second')],
        results: [t.number('pixels')],
        call: (font, first, second) => font.kerning(codeOf(first), codeOf(second)),
      }),
      fn('setStyle', {
        doc: 'Has `drawText` use any of these styles together. Given none, the text is plain.',
        params: [self, styles],
        call: (font, styles) => void (font.styles = new Set(styles)),
      }),
      fn('style', {
        doc: 'Returns the styles that are set.',
        params: [self],
        results: [styles],
        call: (font) => FONT_STYLES.filter((style) => font.styles.has(style)),
      }),
      fn('setSmooth', {
        doc: 'Has `drawText` give a TrueType font smooth edges, as at first, or hard ones.',
        params: [self, t.boolean('smooth')],
        call: (font, smooth) => void (font.smooth = smooth),
      }),
      fn('setPalette', {
        doc: 'Turns on colour codes, such as |0A for index 10 of this palette. nil turns them off.',
        params: [self, paletteType('palette').optional()],
        call: (font, palette) => void (font.palette = palette),
      }),
      fn('setGlyph', {
        doc: 'Has a code from 0 to 255 draw an image within text, such as @0A for 10. nil removes it.',
        params: [self, t.integer('code'), imageType('image').optional()],
        call: (font, code, image) => font.setGlyph(code, image),
      }),
    ],
  };
}
