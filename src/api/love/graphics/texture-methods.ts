import { fn, type FunctionDeclaration, type LuaType, t, type TableDeclaration } from '../../../lua';
import { textureType } from './drawable';
import { compareMode, mipmapFilterMode, wordOf, WRAPS } from './modes';
import { FILTER_PARAMS, FILTER_RESULTS } from './settings';
import { levelSide, type Sampler, type Texture } from './texture';

/** Textures and fonts have these. */
export function filterMethods(
  type: Pick<LuaType<Sampler>, 'notation'> & ((name: string) => ReturnType<LuaType<Sampler>>),
): FunctionDeclaration[] {
  return [
    fn('setFilter', {
      doc: 'Sets how it is sampled when it is drawn smaller, and larger.',
      params: [type('self'), ...FILTER_PARAMS],
      call(sampler, min, mag, anisotropy) {
        sampler.minFilter = min;
        sampler.magFilter = mag ?? min;
        sampler.anisotropy = anisotropy;
      },
    }),
    fn('getFilter', {
      doc: 'How it is sampled.',
      params: [type('self')],
      results: FILTER_RESULTS,
      call: ({ minFilter, magFilter, anisotropy }) => [minFilter, magFilter, anisotropy] as const,
    }),
  ];
}

export function textureMethods(): TableDeclaration {
  const self = textureType('self');
  const params = [self] as const;
  const atLevel = [self, t.integer('level').or(1)] as const;
  const wrap = wordOf(WRAPS);

  /** `getWidth`, `getHeight` and `getDimensions`, with a word after the "get". */
  function sizes(word: string, doc: string, sizeOf: (texture: Texture) => { width: number; height: number }) {
    const [width, height] = [t.integer('width'), t.integer('height')];
    const widthOf = (texture: Texture, level: number) =>
      levelSide(sizeOf(texture).width, texture.checkLevel(level));
    const heightOf = (texture: Texture, level: number) =>
      levelSide(sizeOf(texture).height, texture.checkLevel(level));
    return [
      fn(`get${word}Width`, { doc, params: atLevel, results: [width], call: widthOf }),
      fn(`get${word}Height`, { doc, params: atLevel, results: [height], call: heightOf }),
      fn(`get${word}Dimensions`, {
        doc,
        params: atLevel,
        results: [width, height],
        call: (texture, level) => [widthOf(texture, level), heightOf(texture, level)] as const,
      }),
    ];
  }

  const count = [t.integer('count')] as const;
  return textureType.methods([
    ...sizes('', 'In units, at a mipmap level.', (texture) => texture.quad),
    ...sizes('Pixel', 'In pixels, at a mipmap level.', (texture) => texture.surface),
    ...filterMethods(textureType),
    fn('getDepth', {
      doc: "A volume's layers, at a mipmap level.",
      params: atLevel,
      results: count,
      call: (texture, level) =>
        levelSide(texture.kind === 'volume' ? texture.sliceCount : 1, texture.checkLevel(level)),
    }),
    fn('getLayerCount', {
      doc: "An array's layers.",
      params,
      results: count,
      call: ({ kind, sliceCount }) => (kind === 'array' ? sliceCount : 1),
    }),
    fn('getMipmapCount', {
      doc: 'Its mipmap levels.',
      params,
      results: count,
      call: ({ mipmapCount }) => mipmapCount,
    }),
    fn('getDPIScale', {
      doc: 'Its pixels to a unit.',
      params,
      results: [t.number('scale')],
      call: ({ surface, height }) => surface.height / height,
    }),
    fn('getTextureType', { doc: 'Its kind.', params, results: [t.string('type')], call: ({ kind }) => kind }),
    fn('getFormat', {
      doc: 'The format that it was made with.',
      params,
      results: [t.string('format')],
      call: ({ format }) => format,
    }),
    fn('isReadable', {
      doc: 'Whether it can be drawn.',
      params,
      results: [t.boolean('readable')],
      call: ({ isReadable }) => isReadable,
    }),
    fn('setMipmapFilter', {
      doc: 'Turns its mipmaps on, or without a filter off.',
      params: [self, mipmapFilterMode('filter').optional(), t.number('sharpness').or(0)],
      call(texture, filter, sharpness) {
        if (filter && texture.mipmapCount === 1) throw new Error('the texture was made without mipmaps');
        texture.mipmapFilter = filter;
        texture.mipmapSharpness = sharpness;
      },
    }),
    fn('getMipmapFilter', {
      doc: 'What `setMipmapFilter` was given.',
      params,
      results: [t.string('filter'), t.number('sharpness')],
      call: ({ mipmapFilter, mipmapSharpness }) => [mipmapFilter ?? 'none', mipmapSharpness] as const,
    }),
    fn('setWrap', {
      doc: 'Sets what lies beyond its sides.',
      params: [self, wrap('across'), wrap('down').optional(), wrap('deep').optional()],
      results: [t.boolean('succeeded')],
      call(texture, across, down, deep) {
        texture.setWrap(across, down ?? across, deep ?? across);
        return true;
      },
    }),
    fn('getWrap', {
      doc: 'What lies beyond its sides.',
      params,
      results: [wrap('across'), wrap('down'), wrap('deep')],
      call: ({ wraps }) => wraps,
    }),
    fn('setDepthSampleMode', {
      doc: 'Takes only nil, since no depth texture can be read.',
      params: [self, compareMode('compare').optional()],
      call(_, compare) {
        if (compare) throw new Error('it needs a readable depth canvas, which the engine does not have');
      },
    }),
    fn('getDepthSampleMode', {
      doc: 'Always nil.',
      params,
      results: [compareMode('compare').optional()],
      call: () => undefined,
    }),
  ]);
}
