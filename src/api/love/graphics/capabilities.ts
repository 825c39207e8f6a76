import { MAX_SIDE } from '../../../engine/images/surface';
import { fn, type FunctionDeclaration, LuaTable, t, type Value } from '../../../lua';
import { COMPRESSED_FORMATS } from '../image/compressed';
import { PIXEL_FORMATS } from '../image/formats';
import type { LoveNeeds } from '../services';
import { canvases, DEPTH_STENCIL_FORMATS, FORMAT_ALIASES } from './canvas';
import { fonts } from './font';
import { images } from './image';
import type { Painter } from './painter';
import { MAX_TARGETS } from './targets';
import { MAX_LAYERS, TEXTURE_KINDS } from './texture';

const FEATURES =
  'clampzero lighten multicanvasformats fullnpot pixelshaderhighp shaderderivatives glsl3 instancing';
const OTHER_COMPRESSED_FORMATS = [
  'BC4s BC5s BC6h BC6hs BC7 PVR1rgb2 PVR1rgb4 PVR1rgba2 PVR1rgba4 ETC1 ETC2rgb ETC2rgba ETC2rgba1 EACr EACrs EACrg EACrgs'.split(
    ' ',
  ),
  '4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12'.split(' ').map((size) => `ASTC${size}`),
].flat();
const LIMITS = {
  texturesize: MAX_SIDE,
  // A shader is given all the layers or faces in one image.
  cubetexturesize: MAX_SIDE / 4,
  volumetexturesize: 256,
  texturelayers: MAX_LAYERS,
  multicanvas: MAX_TARGETS,
  pointsize: MAX_SIDE,
  canvasmsaa: 0,
  anisotropy: 1,
};

type Fields = Record<string, Value>;
const each = (names: readonly string[], valueOf: (name: string) => Value): Fields =>
  Object.fromEntries(names.map((name) => [name, valueOf(name)]));
const isExact = (format: string): boolean => PIXEL_FORMATS[FORMAT_ALIASES[format] ?? format].fitsBytes;

function filled(fields: Fields, table = new LuaTable()): LuaTable {
  for (const name in fields) table.setField(name, fields[name]);
  return table;
}

export function capabilityFunctions(
  { state }: Painter,
  { platform }: LoveNeeds<'platform'>,
): FunctionDeclaration[] {
  const [into, results] = [t.table('into').optional(), [t.table('fields')] as const];
  const listing = (name: string, doc: string, fields: () => Fields) =>
    fn(name, { doc, params: [into], results, call: (table) => filled(fields(), table) });
  const canvasFormats = (mustBeReadable: boolean): Fields => ({
    ...each(Object.keys({ ...FORMAT_ALIASES, ...PIXEL_FORMATS }), isExact),
    ...each(DEPTH_STENCIL_FORMATS, () => !mustBeReadable),
    la8: false,
  });
  return [
    listing('getSupported', 'Which optional features there are.', () =>
      each(FEATURES.split(' '), () => true),
    ),
    listing('getTextureTypes', 'Which kinds of texture there are.', () => each(TEXTURE_KINDS, () => true)),
    listing('getSystemLimits', 'The greatest sizes and counts.', () => LIMITS),
    listing('getImageFormats', 'Which formats an image keeps exactly.', () => ({
      ...each(Object.keys(PIXEL_FORMATS), isExact),
      ...each([...COMPRESSED_FORMATS, ...OTHER_COMPRESSED_FORMATS], (name) =>
        COMPRESSED_FORMATS.includes(name),
      ),
    })),
    fn('getCanvasFormats', {
      doc: 'Which formats a canvas keeps in full, or of those which are readable.',
      params: [t.value('readable').optional(), into],
      results,
      call: (first, table) =>
        filled(canvasFormats(first === true), first instanceof LuaTable ? first : table),
    }),
    listing('getStats', 'Counts of the frame so far, and of the objects that exist.', () => {
      const { drawCalls, batchedCalls, canvasSwitches, shaderSwitches } = state.statistics;
      const [allImages, allCanvases, allFonts] = [images.alive(), canvases.alive(), fonts.alive()];
      const pages = [
        ...[...allImages, ...allCanvases].flatMap(({ levels }) => levels.flat()),
        ...allFonts.flatMap((font) => font.pages()),
      ];
      return {
        drawcalls: drawCalls,
        drawcallsbatched: batchedCalls,
        canvasswitches: canvasSwitches,
        shaderswitches: shaderSwitches,
        images: allImages.length,
        canvases: allCanvases.length,
        fonts: allFonts.length,
        texturememory: [...new Set(pages)].reduce(
          (bytes, { width, height }) => bytes + 4 * width * height,
          0,
        ),
      };
    }),
    fn('getRendererInfo', {
      doc: 'What draws.',
      results: [t.string('name'), t.string('version'), t.string('vendor'), t.string('device')],
      call: () => ['OpenGL', '3.3', 'Vblank', platform.display.prefersGl?.() ? 'GL' : 'software'] as const,
    }),
    fn('isGammaCorrect', {
      doc: 'Always false: colours are blended as they are stored.',
      results: [t.boolean('is')],
      call: () => false,
    }),
  ];
}
