import { namingFile } from '../../../base/errors';
import type { Size } from '../../../base/geometry';
import { reserveMemory } from '../../../base/memory';
import { decodeLongStrip } from '../../../engine/images/formats';
import { blit } from '../../../engine/images/blit';
import { replaceImage } from '../../../engine/images/pixel-formats/convert';
import { MAX_SIDE, type Surface } from '../../../engine/images/surface';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Data } from '../data/data';
import { loveModule, loveType } from '../declare';
import { FileData } from '../filesystem/file-data';
import { COMPRESSED_FORMATS, CompressedImageData, isCompressed } from '../image/compressed';
import { cubeFaces, volumeLayers } from '../image/cuts';
import { decodeFile, imageSource, readEncoded } from '../image/files';
import { ImageData, imageDataType } from '../image/image-data';
import type { LoveNeeds } from '../services';
import { textureType } from './drawable';
import { knownFields, warnOfDepth } from './options';
import type { Options } from './state';
import { Census } from './statistics';
import { levelSide, MAX_LAYERS, Texture, type TextureKind } from './texture';

class LoveImage extends Texture {}

export const images = new Census<LoveImage>();
const imageType = loveType<LoveImage>('Image', {
  parent: textureType,
  is: (content) => content instanceof LoveImage,
  onRelease: (image) => images.release(image),
});

type Source = string | Data;

/** One file or ImageData, with any mipmaps that it has. */
interface Picture {
  levels: Surface[];
  format: string;
  /** The file's, where that had to be shrunk. */
  size?: Size;
}

const settingsType = knownFields({
  mipmaps: t.boolean('mipmaps').or(false),
  linear: t.boolean('linear').or(false),
  dpiscale: t.number('dpiscale').optional(),
});

/** A name such as "hero@2x.png" gives it. */
function densityOf(source: Source): number {
  const name = source instanceof FileData ? source.name : source;
  return (typeof name === 'string' && Number(/@(\d+)x\.[^.]*$/i.exec(name)?.[1])) || 1;
}

const transposed = <Item>(rows: Item[][]): Item[][] =>
  rows[0].map((_, at) => rows.flatMap((row) => row[at] ?? []));

export function textureTables(
  options: Options,
  services: LoveNeeds<'assets' | 'files' | 'terminal'>,
): TableDeclaration[] {
  const { assets, files } = services;

  function readPicture(source: Source): Picture {
    if (source instanceof ImageData) {
      warnOfDepth(services, source.format.name);
      return { levels: [source.toSurface()], format: source.format.name };
    }
    const file = readEncoded(files, source);
    if (!(source instanceof CompressedImageData) && !isCompressed(file.bytes)) {
      // LÖVE does not refuse an image that is too large for the GPU either.
      const [shrunk, size] = namingFile(file.name, () => decodeLongStrip(file.bytes, reserveMemory)) ?? [];
      if (shrunk)
        services.terminal.warnOnce(
          `${file.name}: it is longer than ${MAX_SIDE} pixels, and is drawn with less detail`,
        );
      return { levels: [shrunk ?? decodeFile(file)], format: 'rgba8', size };
    }
    const data =
      source instanceof CompressedImageData
        ? source
        : namingFile(file.name, () => CompressedImageData.read(file.bytes));
    return { levels: data.levels.map((level) => data.unpack(level).toSurface()), format: data.format };
  }

  /** Gives the pages of each level. */
  function arrange(kind: TextureKind, pictures: Picture | Picture[] | Picture[][]): Surface[][] {
    const list = Array.isArray(pictures) ? pictures : [pictures];
    if (Array.isArray(list[0])) {
      const rows = (list as Picture[][]).map((row) => row.map(({ levels }) => levels[0]));
      return kind === 'volume' ? rows : transposed(rows);
    }
    const each = (list as Picture[]).map(({ levels }) => levels);
    if (kind === '2d')
      return (each.length > 1 ? each.map(([first]) => first) : each[0]).map((page) => [page]);
    const isCut =
      kind === 'cube' ? each[0][0].width !== each[0][0].height : kind === 'volume' && list !== pictures;
    if (!isCut) return transposed(each);
    const cut = kind === 'cube' ? cubeFaces : volumeLayers;
    return each.map(([whole]) => cut(ImageData.fromFrame(whole)).map((part) => part.toSurface()));
  }

  function make(
    kind: TextureKind,
    sources: Source | Source[] | Source[][],
    settings = { mipmaps: false, linear: false, dpiscale: undefined as number | undefined },
  ) {
    const first = [sources].flat(2).at(0);
    if (first === undefined) throw new Error('the list has no images');
    const read = (given: unknown): unknown =>
      Array.isArray(given) ? given.map(read) : readPicture(given as Source);
    const pictures = read(sources) as Picture | Picture[] | Picture[][];
    const { format, size } = [pictures].flat(2)[0];
    const levels = arrange(kind, pictures).slice(
      0,
      settings.mipmaps || !COMPRESSED_FORMATS.includes(format) ? undefined : 1,
    );
    const [[{ width, height }]] = levels;
    levels.forEach((pages, level) => {
      if (pages.length > MAX_LAYERS) throw new Error(`a texture has at most ${MAX_LAYERS} layers`);
      if (kind !== 'volume' && pages.length !== levels[0].length)
        throw new Error('each layer needs as many mipmaps as the first');
      if (
        pages.some(
          (page) => page.width !== levelSide(width, level) || page.height !== levelSide(height, level),
        )
      )
        throw new Error(
          `each image of level ${level + 1} must be ${levelSide(width, level)}x${levelSide(height, level)}`,
        );
    });
    const density = settings.dpiscale ?? densityOf(first);
    if (!(density > 0)) throw new Error('dpiscale must be more than 0');
    const image = new LoveImage(options, kind, format, levels, {
      width: Math.round((size?.width ?? width) / density),
      height: Math.round((size?.height ?? height) / density),
    });

    image.renewsMipmaps = levels.length === 1;
    if (settings.mipmaps || levels.length > 1) image.useMipmaps(options.mipmapFilter);
    return image;
  }

  function renew(kept: LoveImage, fresh: LoveImage): void {
    replaceImage(kept.surface, fresh.surface, undefined);
    Object.assign(kept.quad, fresh.quad);
  }

  const maker = (name: string, kind: TextureKind, doc: string) =>
    fn(name, {
      doc,
      params: [
        t.either(imageSource, t.either(t.list(imageSource), t.list(t.list(imageSource))))('source'),
        settingsType('settings').optional(),
      ],
      results: [imageType('image')],
      call(sources, settings) {
        const load = () => make(kind, sources, settings);
        return images.add(kind === '2d' && typeof sources === 'string' ? assets.load(load, renew) : load());
      },
    });

  const self = imageType('self');
  return [
    loveModule('graphics', [
      maker('newImage', '2d', 'An image from a file or an ImageData, or from a list of its mipmaps.'),
      maker('newArrayImage', 'array', 'An image of several layers.'),
      maker('newCubeImage', 'cube', "An image of a cube's six faces, for a shader."),
      maker('newVolumeImage', 'volume', 'An image in three dimensions, for a shader.'),
    ]),
    imageType.methods([
      fn('isFormatLinear', {
        doc: 'Always false, as there is no gamma correction.',
        params: [self],
        results: [t.boolean('linear')],
        call: () => false,
      }),
      fn('isCompressed', {
        doc: 'Whether it came from a compressed texture.',
        params: [self],
        results: [t.boolean('compressed')],
        call: ({ format }) => COMPRESSED_FORMATS.includes(format),
      }),
      fn('replacePixels', {
        doc: 'Overwrites its pixels from x, y on.',
        // prettier-ignore
        params: [self, imageDataType('pixels'), t.integer('slice').optional(), t.integer('level').or(1), t.integer('x').or(0), t.integer('y').or(0)],
        call(image, data, slice, level, x, y) {
          const page = image.pages(image.checkLevel(level))[image.checkSlice(slice)];
          if (data.format.name !== image.format)
            throw new Error(`the image is ${image.format}, but the ImageData ${data.format.name}`);
          if (x < 0 || y < 0 || x + data.width > page.width || y + data.height > page.height)
            throw new Error(
              `${data.width}x${data.height} pixels at ${x}, ${y} do not fit in ${page.width}x${page.height}`,
            );
          blit(page, x, y, data.toSurface(), 0, 0, data.width, data.height, false);
        },
      }),
    ]),
  ];
}
