import { asBytes } from '../../../base/bytes';
import type { Letter } from '../../../engine/fonts/face';
import { fn, t, type TableDeclaration } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { loveType } from '../declare';
import type { Rasterizer } from './rasterizer';

export class GlyphData implements Data {
  readonly bytes: Uint8Array;
  readonly letter: Letter;
  /** From the origin up to the top. */
  readonly bearingY: number;

  constructor(
    readonly rasterizer: Rasterizer,
    readonly code: number,
  ) {
    const { image, x, y, width, height, top } = (this.letter = rasterizer.letter(code));
    const page = image?.read();
    const pixels = new Uint32Array(width * height).map(
      (_, at) => page![(y + Math.floor(at / width)) * image!.width + x + (at % width)],
    );
    // An outline's pixels are white, with only their alpha beside that.
    this.bytes = asBytes(rasterizer.isOutline ? Uint16Array.from(pixels, (pixel) => pixel >>> 16) : pixels);
    this.bearingY = image ? rasterizer.origin - top : 0;
  }

  clone(): GlyphData {
    return new GlyphData(this.rasterizer, this.code);
  }
}

export const glyphDataType = loveType<GlyphData>('GlyphData', {
  parent: dataType,
  is: (content) => content instanceof GlyphData,
});

export function glyphDataMethods(): TableDeclaration {
  const params = [glyphDataType('self')] as const;
  const [x, y, width, height] = [t.integer('x'), t.integer('y'), t.integer('width'), t.integer('height')];
  return glyphDataType.methods([
    fn('getWidth', { doc: 'In pixels.', params, results: [width], call: ({ letter }) => letter.width }),
    fn('getHeight', { doc: 'In pixels.', params, results: [height], call: ({ letter }) => letter.height }),
    fn('getDimensions', {
      doc: 'In pixels.',
      params,
      results: [width, height],
      call: ({ letter }) => [letter.width, letter.height] as const,
    }),
    fn('getGlyph', {
      doc: "The character's number.",
      params,
      results: [t.integer('code')],
      call: ({ code }) => code,
    }),
    fn('getGlyphString', {
      doc: 'The character.',
      params,
      results: [t.text('character')],
      call: ({ code }) => String.fromCodePoint(code),
    }),
    fn('getAdvance', {
      doc: 'How far it moves the pen.',
      params,
      results: [t.integer('advance')],
      call: ({ letter }) => letter.advance,
    }),
    fn('getBearing', {
      doc: 'From the pen to its top left corner, rightwards and upwards.',
      params,
      results: [x, y],
      call: ({ letter, bearingY }) => [letter.left, bearingY] as const,
    }),
    fn('getBoundingBox', {
      doc: 'Its box, as LÖVE reckons it.',
      params,
      results: [x, y, width, height],
      call: ({ letter, bearingY }) =>
        [letter.left, letter.height - bearingY, letter.width, 2 * bearingY - letter.height] as const,
    }),
    fn('getFormat', {
      doc: 'How a pixel is held.',
      params,
      results: [t.string('format')],
      call: ({ rasterizer }) => (rasterizer.isOutline ? 'la8' : 'rgba8'),
    }),
  ]);
}
