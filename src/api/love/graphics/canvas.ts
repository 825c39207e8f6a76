import { reserveMemory } from '../../../base/memory';
import { BLACK } from '../../../engine/images/color';
import { checkSize, Surface } from '../../../engine/images/surface';
import { ALL_CHANNELS } from '../../../engine/render/state';
import { callLua, fn, t, type LuaFunction, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { PIXEL_FORMATS, RGBA8 } from '../image/formats';
import { ImageData, imageDataType } from '../image/image-data';
import type { LoveNeeds } from '../services';
import { textureType } from './drawable';
import { knownFields, warnOfDepth } from './options';
import type { GraphicsState, Targets } from './state';
import { Census } from './statistics';
import { MAX_LAYERS, Texture, TEXTURE_KINDS } from './texture';

export const DEPTH_STENCIL_FORMATS = [
  'stencil8',
  'depth16',
  'depth24',
  'depth32f',
  'depth24stencil8',
  'depth32fstencil8',
];
/** Other names for formats of ImageData. */
export const FORMAT_ALIASES: Record<string, string> = { normal: 'rgba8', srgba8: 'rgba8', hdr: 'rgba16f' };

const MIPMAP_MODES = ['none', 'manual', 'auto'] as const;

export class LoveCanvas extends Texture {
  mipmapMode: (typeof MIPMAP_MODES)[number] = 'none';
  /** The colour mask of the channels that its format has. */
  channels = ALL_CHANNELS;
  /** This alone, so that choosing it allocates nothing. */
  readonly alone: Targets = {
    colors: [{ canvas: this, slice: 0, level: 0 }],
    hasStencil: false,
    hasDepth: false,
  };

  get isDepthStencil(): boolean {
    return DEPTH_STENCIL_FORMATS.includes(this.format);
  }
}

export const canvases = new Census<LoveCanvas>();
export const canvasType = loveType<LoveCanvas>('Canvas', {
  parent: textureType,
  is: (content) => content instanceof LoveCanvas,
  onRelease: (canvas) => canvases.release(canvas),
});

const settingsType = knownFields({
  format: t
    .oneOf(
      ...Object.keys({ ...FORMAT_ALIASES, ...PIXEL_FORMATS }),
      ...DEPTH_STENCIL_FORMATS,
    )('format')
    .optional(),
  type: t
    .oneOf(...TEXTURE_KINDS)('type')
    .optional(),
  mipmaps: t
    .oneOf(...MIPMAP_MODES)('mipmaps')
    .optional(),
  readable: t.boolean('readable').optional(),
  dpiscale: t.number('dpiscale').optional(),
  msaa: t.integer('msaa').optional(),
});
type Settings = Partial<Exclude<ReturnType<typeof settingsType.read>, symbol>>;

export function canvasTables(
  state: GraphicsState,
  services: LoveNeeds<'screen' | 'terminal'>,
): TableDeclaration[] {
  const { screen, terminal } = services;

  function newCanvas(
    width = screen.drawn.width,
    height = screen.drawn.height,
    layers?: number,
    settings: Settings = {},
  ): LoveCanvas {
    const {
      type = layers === undefined ? '2d' : 'array',
      format: asked = 'normal',
      mipmaps = 'none',
      dpiscale = 1,
      msaa = 0,
    } = settings;
    const format = asked === 'srgba8' ? asked : (FORMAT_ALIASES[asked] ?? asked);
    const isDepthStencil = DEPTH_STENCIL_FORMATS.includes(format);
    const { readable = !isDepthStencil } = settings;
    const [across, down] = [Math.round(width * dpiscale), Math.round(height * dpiscale)];
    const length = type === 'cube' ? 6 : type === '2d' ? 1 : (layers ?? 1);
    checkSize(across, down);
    if (!(length >= 1 && length <= MAX_LAYERS))
      throw new Error(`a canvas has 1 to ${MAX_LAYERS} layers, not ${length}`);
    if (isDepthStencil && readable)
      throw new Error(`the engine cannot make a readable canvas of the format ${format}`);
    if (msaa > 1) terminal.warnOnce('a canvas is drawn without the multisampling that `msaa` asks for');
    warnOfDepth(services, format);
    reserveMemory(across * down * 4 * length);
    const pages = Array.from({ length }, () => new Surface(across, down));
    const canvas = new LoveCanvas(state.options, type, format, [pages], { width, height });
    canvas.channels = (1 << (PIXEL_FORMATS[format] ?? RGBA8).channels) - 1;
    if (canvas.channels !== ALL_CHANNELS) for (const page of pages) page.overwrite().fill(BLACK);
    canvas.isReadable = readable;
    canvas.mipmapMode = mipmaps;
    canvas.renewsMipmaps = mipmaps === 'auto';
    if (mipmaps !== 'none') canvas.useMipmaps(state.options.mipmapFilter);
    return canvases.add(canvas);
  }

  function renderTo(targets: Targets, draw: LuaFunction): void {
    const before = state.options.targets;
    state.setTargets(targets);
    try {
      callLua(draw);
    } finally {
      state.setTargets(before);
    }
  }

  const self = canvasType('self');
  const [width, height] = [t.integer('width'), t.integer('height')];
  const made = {
    doc: "An image to draw on, of the screen's size unless told.",
    results: [canvasType('canvas')],
  } as const;
  const settings = settingsType('settings').optional();
  return [
    loveModule('graphics', [
      fn('newCanvas', {
        ...made,
        params: [width.optional(), height.optional(), settings],
        call: (width, height, settings) => newCanvas(width, height, undefined, settings),
      }),
      fn('newCanvas', {
        ...made,
        params: [width, height, t.integer('layers').deciding(), settings],
        call: newCanvas,
      }),
    ]),
    canvasType.methods([
      fn('renderTo', {
        doc: 'Makes it the target while a function runs.',
        params: [self, t.callback('draw')],
        call: (canvas, draw) => renderTo(canvas.alone, draw),
      }),
      fn('renderTo', {
        doc: 'Makes one of its layers or faces the target while a function runs.',
        params: [self, t.integer('slice').deciding(), t.callback('draw')],
        call: (canvas, slice, draw) =>
          renderTo(
            { ...canvas.alone, colors: [{ canvas, slice: canvas.checkSlice(slice), level: 0 }] },
            draw,
          ),
      }),
      fn('newImageData', {
        doc: 'A copy of its pixels, or of a rectangle of them.',
        // prettier-ignore
        params: [self, t.integer('slice').optional(), t.integer('level').or(1), t.integer('x').or(0), t.integer('y').or(0), width.optional(), height.optional()],
        results: [imageDataType('pixels')],
        call(canvas, slice, level, x, y, across, down) {
          if (!canvas.isReadable) throw new Error('the canvas is not readable');
          if (state.isTarget(canvas)) throw new Error('the canvas is being drawn on: call setCanvas first');
          const page = canvas.pages(canvas.checkLevel(level))[canvas.checkSlice(slice)];
          const [width, height] = [across ?? page.width, down ?? page.height];
          if (!(x >= 0 && y >= 0 && x + width <= page.width && y + height <= page.height))
            throw new Error(
              `${width}x${height} pixels at ${x}, ${y} do not lie within ${page.width}x${page.height}`,
            );
          return ImageData.fromFrame(page).part(
            { x, y, width, height },
            PIXEL_FORMATS[canvas.format] ?? RGBA8,
          );
        },
      }),
      fn('generateMipmaps', {
        doc: 'Makes its mipmaps from the first level.',
        params: [self],
        call(canvas) {
          if (canvas.mipmapMode === 'none') throw new Error('the canvas was made without mipmaps');
          canvas.generateMipmaps();
        },
      }),
      fn('getMipmapMode', {
        doc: 'Its `mipmaps` setting.',
        params: [self],
        results: [t.string('mode')],
        call: ({ mipmapMode }) => mipmapMode,
      }),
      fn('getMSAA', {
        doc: 'Always 0, as there is no multisampling.',
        params: [self],
        results: [t.integer('samples')],
        call: () => 0,
      }),
    ]),
  ];
}
