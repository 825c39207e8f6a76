import { ALL_CHANNELS } from '../../../engine/render/state';
import { fn, type FunctionDeclaration, type LuaType, t } from '../../../lua';
import { CHANNEL_RESULTS, type Channels, withColor } from './colors';
import { alphaMode, blendMode, blendOf, compareMode, filterMode, mipmapFilterMode } from './modes';
import type { GraphicsState, Options } from './state';

export const FILTER_PARAMS = [
  filterMode('min'),
  filterMode('mag').optional(),
  t.number('anisotropy').or(1),
] as const;
export const FILTER_RESULTS = [filterMode('min'), filterMode('mag'), t.number('anisotropy')] as const;

const listed = (channels: Channels) => [channels[0], channels[1], channels[2], channels[3]] as const;

export function settingFunctions(state: GraphicsState): FunctionDeclaration[] {
  const { options, scissor } = state;

  /** `setNAME` and `getNAME` for an option that is read at each draw. */
  function plain<Key extends keyof Options>(
    name: string,
    key: Key,
    type: LuaType<Options[Key]>,
    what: string,
  ) {
    return [
      fn(`set${name}`, {
        doc: `Sets ${what}.`,
        params: [type('value')],
        call: (value) => void (options[key] = value),
      }),
      fn(`get${name}`, { doc: `Gives ${what}.`, results: [type('value')], call: () => options[key] }),
    ];
  }

  function setScissor(x: number, y: number, width: number, height: number): void {
    if (width < 0 || height < 0) throw new Error('a scissor cannot have a negative size');
    state.change().hasScissor = true;
    scissor.x = x;
    scissor.y = y;
    scissor.width = width;
    scissor.height = height;
  }

  const rectangle = [t.integer('x'), t.integer('y'), t.integer('width'), t.integer('height')] as const;
  const channels = [t.boolean('red'), t.boolean('green'), t.boolean('blue'), t.boolean('alpha')] as const;
  return [
    fn('reset', { doc: 'Gives every setting its first value.', call: () => state.reset() }),
    ...withColor('setColor', 'Sets the colour that is drawn with.', (color) => state.setColor(color)),
    fn('getColor', {
      doc: 'The colour that is drawn with.',
      results: CHANNEL_RESULTS,
      call: () => listed(state.color),
    }),
    ...withColor('setBackgroundColor', 'Sets the colour that each frame starts with.', (color) =>
      state.background.set(color),
    ),
    fn('getBackgroundColor', {
      doc: 'The colour that each frame starts with.',
      results: CHANNEL_RESULTS,
      call: () => listed(state.background),
    }),
    ...plain('LineWidth', 'lineWidth', t.number, "a line's width"),
    ...plain('LineStyle', 'lineStyle', t.oneOf('smooth', 'rough'), "whether a line's edges are smooth"),
    ...plain('LineJoin', 'lineJoin', t.oneOf('miter', 'bevel', 'none'), "the shape of a line's corners"),
    ...plain('PointSize', 'pointSize', t.number, "a point's size"),
    ...plain(
      'MeshCullMode',
      'cullMode',
      t.oneOf('none', 'back', 'front'),
      "which of a mesh's faces are left out",
    ),
    ...plain('FrontFaceWinding', 'winding', t.oneOf('ccw', 'cw'), "the way round that a triangle's front is"),
    fn('setBlendMode', {
      doc: 'Sets how colours join those of the target.',
      params: [blendMode('mode'), alphaMode('alphaMode').or('alphamultiply')],
      call(mode, alpha) {
        if (mode === options.blendMode && alpha === options.alphaMode) return;
        state.change().blend = blendOf(mode, alpha);
        options.blendMode = mode;
        options.alphaMode = alpha;
      },
    }),
    fn('getBlendMode', {
      doc: 'How colours join those of the target.',
      results: [blendMode('mode'), alphaMode('alphaMode')],
      call: () => [options.blendMode, options.alphaMode] as const,
    }),
    fn('setScissor', {
      doc: 'Keeps drawing inside a rectangle of the target, or without one ends that.',
      params: [
        rectangle[0].optional(),
        rectangle[1].optional(),
        rectangle[2].optional(),
        rectangle[3].optional(),
      ],
      call(x, y, width, height) {
        if ((x ?? y ?? width ?? height) === undefined) state.change().hasScissor = false;
        else if (x !== undefined && y !== undefined && width !== undefined && height !== undefined)
          setScissor(x, y, width, height);
        else throw new Error('a scissor needs x, y, width and height');
      },
    }),
    fn('intersectScissor', {
      doc: 'Narrows the scissor to the part that lies in a rectangle.',
      params: rectangle,
      call(x, y, width, height) {
        if (width < 0 || height < 0) return setScissor(x, y, width, height);
        const { hasScissor } = options;
        const left = Math.max(x, hasScissor ? scissor.x : 0);
        const top = Math.max(y, hasScissor ? scissor.y : 0);
        const right = hasScissor ? Math.min(x + width, scissor.x + scissor.width) : x + width;
        const bottom = hasScissor ? Math.min(y + height, scissor.y + scissor.height) : y + height;
        setScissor(left, top, Math.max(right - left, 0), Math.max(bottom - top, 0));
      },
    }),
    fn('getScissor', {
      doc: "The scissor's x, y, width and height, or nothing.",
      results: [t.value('rectangle').rest()],
      call: () => (options.hasScissor ? [scissor.x, scissor.y, scissor.width, scissor.height] : []),
    }),
    fn('setColorMask', {
      doc: 'Lets drawing change every channel.',
      call: () => void (state.change().colorMask = ALL_CHANNELS),
    }),
    fn('setColorMask', {
      doc: 'Chooses the channels that drawing changes.',
      params: channels,
      call: (red, green, blue, alpha) =>
        void (state.change().colorMask = +red | (+green << 1) | (+blue << 2) | (+alpha << 3)),
    }),
    fn('getColorMask', {
      doc: 'The channels that drawing changes.',
      results: channels,
      call() {
        const has = (bit: number) => (options.colorMask & bit) !== 0;
        return [has(1), has(2), has(4), has(8)] as const;
      },
    }),
    fn('setStencilTest', {
      doc: 'Draws only where the stencil compares so with a value, or without arguments everywhere.',
      params: [compareMode('compare').or('always'), t.integer('value').or(0)],
      call(compare, value) {
        state.change().stencilCompare = compare;
        options.stencilValue = value;
      },
    }),
    fn('getStencilTest', {
      doc: 'What `setStencilTest` was given.',
      results: [compareMode('compare'), t.integer('value')],
      call: () => [options.stencilCompare, options.stencilValue] as const,
    }),
    fn('setDepthMode', {
      doc: "Draws only where a pixel's depth compares so with the target's, and chooses whether it is stored.",
      params: [compareMode('compare').or('always'), t.boolean('writes').or(false)],
      call(compare, writes) {
        state.change().depthCompare = compare;
        options.writesDepth = writes;
      },
    }),
    fn('getDepthMode', {
      doc: 'What `setDepthMode` was given.',
      results: [compareMode('compare'), t.boolean('writes')],
      call: () => [options.depthCompare, options.writesDepth] as const,
    }),
    fn('setWireframe', {
      doc: "Chooses whether only triangles' outlines are drawn.",
      params: [t.boolean('enable')],
      call: (enable) => void (state.change().isWireframe = enable),
    }),
    fn('isWireframe', {
      doc: 'What `setWireframe` was given.',
      results: [t.boolean('enabled')],
      call: () => options.isWireframe,
    }),
    fn('setDefaultFilter', {
      doc: 'Sets the filter of textures and fonts that are made later.',
      params: FILTER_PARAMS,
      call: (min, mag, anisotropy) =>
        void Object.assign(options, { minFilter: min, magFilter: mag ?? min, anisotropy }),
    }),
    fn('getDefaultFilter', {
      doc: 'The filter of new textures and fonts.',
      results: FILTER_RESULTS,
      call: () => [options.minFilter, options.magFilter, options.anisotropy] as const,
    }),
    fn('setDefaultMipmapFilter', {
      doc: 'Sets the mipmap filter of textures that are made later.',
      params: [mipmapFilterMode('filter').optional(), t.number('sharpness').or(0)],
      call: (mipmapFilter, mipmapSharpness) => void Object.assign(options, { mipmapFilter, mipmapSharpness }),
    }),
    fn('getDefaultMipmapFilter', {
      doc: 'The mipmap filter of new textures.',
      results: [t.string('filter'), t.number('sharpness')],
      call: () => [options.mipmapFilter ?? 'none', options.mipmapSharpness] as const,
    }),
  ];
}
