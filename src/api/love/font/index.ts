import { decodeText } from '../../../base/encoding';
import { namingFile } from '../../../base/errors';
import { parseFnt } from '../../../engine/fonts/fnt';
import { isFnt } from '../../../engine/fonts/fnt-records';
import { Typeface } from '../../../engine/fonts/typeface';
import {
  fn,
  type FunctionDeclaration,
  luaType,
  type LuaType,
  MISMATCH,
  t,
  type TableDeclaration,
  type Value,
} from '../../../lua';
import type { Data } from '../data/data';
import { loveModule } from '../declare';
import type { FileData } from '../filesystem/file-data';
import { encodedSource, imageSource, readEncoded, surfaceFrom } from '../image/files';
import type { LoveNeeds } from '../services';
import { GlyphData, glyphDataMethods, glyphDataType } from './glyph-data';
import {
  bitmapRasterizer,
  HINTINGS,
  imageRasterizer,
  outlineRasterizer,
  type Rasterizer,
  rasterizerType,
} from './rasterizer';

type Services = LoveNeeds<'files' | 'terminal'>;

const DEFAULT_SIZE = 12;
/** LÖVE takes an outline font's lines to be this many times its height apart. */
export const LINE_SPACING = 1.25;

/** DejaVu Sans extends LÖVE's own Bitstream Vera, and has its measures. */
export const defaultRasterizer = (
  size = DEFAULT_SIZE,
  hinting: (typeof HINTINGS)[number] = 'normal',
  density = 1,
): Rasterizer => outlineRasterizer(Typeface.builtIn('proportional'), size, hinting, density);

/** A character's number, or the first character of a string. */
export const character = luaType<number>({
  notation: 'string|integer',
  expected: 'string or number',
  read: (value) =>
    typeof value === 'string' ? (decodeText(value).codePointAt(0) ?? MISMATCH) : t.integer.read(value),
  write: (code) => code,
});

/** Declares `hasGlyphs`. */
export function hasGlyphs<Owner extends Pick<Rasterizer, 'has'>>(type: LuaType<Owner>): FunctionDeclaration {
  const codesOf = (value: Value): number[] =>
    typeof value === 'string'
      ? Array.from(decodeText(value), (each) => each.codePointAt(0)!)
      : [Number(value)];
  return fn('hasGlyphs', {
    doc: 'Whether it has all these characters, given as strings or numbers.',
    params: [type('self'), t.value('characters').rest()],
    results: [t.boolean('has')],
    call: (owner, values) =>
      values.length > 0 &&
      values.every((value) => value !== '' && codesOf(value).every((code) => owner.has(code))),
  });
}

/** The ways to ask for a rasterizer, which love.graphics shares. Each gives what `finish` makes of it. */
export function rasterizerForms<Made>(
  { files, terminal }: Services,
  type: LuaType<Made>,
  finish: (rasterizer: Rasterizer) => Made,
) {
  function outline(
    { name, bytes }: FileData,
    ...options: [size: number, hinting: (typeof HINTINGS)[number], density: number]
  ): Made {
    return finish(
      outlineRasterizer(
        namingFile(name, () => Typeface.fromBytes(bytes)),
        ...options,
      ),
    );
  }

  function bitmap({ name, bytes }: FileData, sources: (string | Data)[], density: number): Made {
    const pages = sources.map((source) => surfaceFrom(files, source));
    const face = parseFnt(name, bytes, {
      read: (path) => files.read(path),
      warn: (text) => terminal.warnOnce(text),
      pages,
    });
    return finish(bitmapRasterizer(face, density));
  }

  const [file, size, density] = [encodedSource('file'), t.integer('size'), t.number('dpiScale').or(1)];
  const options = [
    t
      .oneOf(...HINTINGS)('hinting')
      .or('normal'),
    density,
  ] as const;
  const results = [type('made')] as const;
  const builtIn = (name: string) => [
    fn(name, { doc: 'Of the default font.', results, call: () => finish(defaultRasterizer()) as never }),
    fn(name, {
      doc: 'Of the default font, at a size.',
      params: [size.deciding(), ...options],
      results,
      call: (...given) => finish(defaultRasterizer(...given)) as never,
    }),
  ];
  const fromOutlines = (name: string, given = size.or(DEFAULT_SIZE)) =>
    fn(name, {
      doc: 'Of a TrueType or OpenType file.',
      params: [file, given, ...options],
      results,
      call: (source, ...given) => outline(readEncoded(files, source), ...given) as never,
    });
  const fromBitmaps = (name: string) =>
    fn(name, {
      doc: 'Of a BMFont file. Its pages are the given images, or else those that it names.',
      params: [file, t.either(imageSource, t.list(imageSource))('pages').or([]), density],
      results,
      call(source, pages, density) {
        const read = readEncoded(files, source);
        if (isFnt(read.bytes) || name === 'newBMFontRasterizer')
          return bitmap(read, [pages].flat(), density) as never;
        return outline(read, DEFAULT_SIZE, 'normal', density) as never;
      },
    });
  return {
    outlines: (name: string) => [builtIn(name)[0], fromOutlines(name), builtIn(name)[1]],
    bitmaps: fromBitmaps,
    any: (name: string) => [
      builtIn(name)[0],
      fromBitmaps(name),
      fromOutlines(name, size.deciding()),
      builtIn(name)[1],
    ],
    image: (name: string) =>
      fn(name, {
        doc: 'Of a picture that has these characters in a row.',
        params: [imageSource('image'), t.text('characters'), t.integer('spacing').or(0), density],
        results,
        call: (source, ...given) => finish(imageRasterizer(surfaceFrom(files, source), ...given)) as never,
      }),
  };
}

export function fontTables(services: Services): TableDeclaration[] {
  const forms = rasterizerForms(services, rasterizerType, (rasterizer) => rasterizer);
  const self = rasterizerType('self');
  const glyphOf = (name: string, owner = self) =>
    fn(name, {
      doc: "A character's pixels and measures.",
      params: [owner, character('character')],
      results: [glyphDataType('glyph')],
      call: (rasterizer, code) => new GlyphData(rasterizer, code),
    });
  const measure = (name: string, doc: string, call: (rasterizer: Rasterizer) => number) =>
    fn(name, { doc, params: [self], results: [t.integer('value')], call });
  return [
    loveModule('font', [
      ...forms.any('newRasterizer'),
      ...forms.outlines('newTrueTypeRasterizer'),
      forms.bitmaps('newBMFontRasterizer'),
      forms.image('newImageRasterizer'),
      glyphOf('newGlyphData', rasterizerType('rasterizer')),
    ]),
    rasterizerType.methods([
      measure('getHeight', 'In pixels.', ({ height }) => height),
      measure('getAdvance', 'The furthest that a character moves the pen.', ({ advance }) => advance),
      measure('getAscent', 'From the baseline to the top.', ({ ascent }) => ascent),
      measure(
        'getDescent',
        'From the baseline to the bottom, as a negative number.',
        ({ descent }) => descent,
      ),
      measure('getLineHeight', 'From line to line.', ({ height, isOutline }) =>
        Math.trunc(height * (isOutline ? LINE_SPACING : 1)),
      ),
      measure('getGlyphCount', 'The glyphs that it has.', ({ glyphCount }) => glyphCount),
      glyphOf('getGlyphData'),
      hasGlyphs(rasterizerType),
    ]),
    glyphDataMethods(),
  ];
}
