import { namingFile } from '../../../base/errors';
import { callLua, fn, type LuaFunction, t, type TableDeclaration } from '../../../lua';
import { bytesOf, stringOrData } from '../data/data';
import { loveModule } from '../declare';
import { FileData, fileDataType } from '../filesystem/file-data';
import { CHANNEL_RESULTS, colorTable, numberAt, numberOf } from '../graphics/colors';
import type { LoveNeeds } from '../services';
import { CompressedImageData, compressedImageDataType, isCompressed } from './compressed';
import { cubeFaces } from './cuts';
import { decodeFile, encode, encodedSource, ENCODINGS, readEncoded } from './files';
import { PIXEL_FORMATS } from './formats';
import { ImageData, imageDataType } from './image-data';

const [width, height] = [t.integer('width'), t.integer('height')];

export function imageTables({ files }: LoveNeeds<'files'>): TableDeclaration[] {
  const file = encodedSource('file');
  const results = [imageDataType('image')] as const;
  return [
    loveModule('image', [
      fn('newImageData', {
        doc: "Decodes a picture's file.",
        params: [file],
        results,
        call: (source) => ImageData.fromFrame(decodeFile(readEncoded(files, source))),
      }),
      fn('newImageData', {
        doc: 'Makes pixels, which are transparent unless their bytes are given.',
        params: [
          width.deciding(),
          height,
          t
            .oneOf(...Object.keys(PIXEL_FORMATS))('format')
            .or('rgba8'),
          stringOrData('bytes').optional(),
        ],
        results,
        call(width, height, format, source) {
          const image = new ImageData(width, height, PIXEL_FORMATS[format]);
          const bytes = source && bytesOf(source);
          if (bytes && bytes.length !== image.bytes.length)
            throw new Error(
              `${width}x${height} pixels of ${format} need ${image.bytes.length} bytes, not ${bytes.length}`,
            );
          if (bytes) image.bytes.set(bytes);
          return image;
        },
      }),
      fn('newCompressedData', {
        doc: 'Reads a compressed texture.',
        params: [file],
        results: [compressedImageDataType('image')],
        call(source) {
          const { name, bytes } = readEncoded(files, source);
          return namingFile(name, () => CompressedImageData.read(bytes));
        },
      }),
      fn('isCompressed', {
        doc: 'Whether a file is a compressed texture.',
        params: [file],
        results: [t.boolean('compressed')],
        call: (source) => isCompressed(readEncoded(files, source).bytes),
      }),
      fn('newCubeFaces', {
        doc: 'Cuts a cross, row or column of six squares apart.',
        params: results,
        results: [imageDataType('faces').rest()],
        call: cubeFaces,
      }),
    ]),
    imageDataMethods({ files }),
    compressedMethods(),
  ];
}

// prettier-ignore
function mapPixels(image: ImageData, map: LuaFunction, left: number, top: number, width = image.width, height = image.height): void {
  image.offsetOf(left, top);
  image.offsetOf(left + width - 1, top + height - 1);
  const { channels } = image.format;
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const at = image.offsetOf(x, y);
      const color = callLua(map, x, y, image.get(at, 0), image.get(at, 1), image.get(at, 2), image.get(at, 3));
      for (let channel = 0; channel < channels; channel++)
        image.set(at, channel, numberOf(color[channel] ?? (channel === 3 ? 1 : undefined), 'each channel that the function returns'));
    }
  }
}

function imageDataMethods({ files }: LoveNeeds<'files'>): TableDeclaration {
  const self = imageDataType('self');
  const place = [self, t.number('x'), t.number('y')] as const;
  return imageDataType.methods([
    fn('getWidth', { doc: 'In pixels.', params: [self], results: [width], call: (image) => image.width }),
    fn('getHeight', { doc: 'In pixels.', params: [self], results: [height], call: (image) => image.height }),
    fn('getDimensions', {
      doc: 'In pixels.',
      params: [self],
      results: [width, height],
      call: (image) => [image.width, image.height] as const,
    }),
    fn('getFormat', {
      doc: 'How a pixel is held.',
      params: [self],
      results: [t.string('format')],
      call: ({ format }) => format.name,
    }),
    fn('getPixel', {
      doc: "A pixel's colour.",
      params: place,
      results: CHANNEL_RESULTS,
      call(image, x, y) {
        const at = image.offsetOf(x, y);
        return [image.get(at, 0), image.get(at, 1), image.get(at, 2), image.get(at, 3)] as const;
      },
    }),
    fn('setPixel', {
      doc: "Sets a pixel's colour.",
      params: [
        ...place,
        t.number('red'),
        t.number('green').or(0),
        t.number('blue').or(0),
        t.number('alpha').or(1),
      ],
      call(image, x, y, red, green, blue, alpha) {
        const at = image.offsetOf(x, y);
        image.set(at, 0, red);
        image.set(at, 1, green);
        image.set(at, 2, blue);
        image.set(at, 3, alpha);
      },
    }),
    fn('setPixel', {
      doc: "Sets a pixel's colour from a table.",
      params: [...place, colorTable('color').deciding()],
      call(image, x, y, color) {
        const at = image.offsetOf(x, y);
        for (let channel = 0; channel < image.format.channels; channel++)
          image.set(at, channel, numberAt(color, channel + 1, channel === 3 ? 1 : undefined));
      },
    }),
    fn('mapPixel', {
      doc: "Gives a function each pixel's place and colour, and sets the pixel to the colour that it returns.",
      params: [
        self,
        t.callback('map'),
        t.integer('x').or(0),
        t.integer('y').or(0),
        width.optional(),
        height.optional(),
      ],
      call: mapPixels,
    }),
    fn('paste', {
      doc: 'Copies a rectangle of another ImageData to x, y.',
      // prettier-ignore
      params: [self, imageDataType('source'), t.integer('x'), t.integer('y'), t.integer('sourceX').or(0), t.integer('sourceY').or(0), width.optional(), height.optional()],
      call: (image, source, toX, toY, x, y, width = source.width, height = source.height) =>
        image.paste(source, toX, toY, { x, y, width, height }),
    }),
    fn('encode', {
      doc: "Gives a picture's file, and saves it if there is a path.",
      params: [self, t.oneOf(...ENCODINGS)('format'), t.text('path').optional()],
      results: [fileDataType('file')],
      call(image, encoding, path) {
        const bytes = encode(image, encoding);
        if (path !== undefined) files.write(path, bytes);
        return new FileData(bytes, path ?? `Image.${encoding}`);
      },
    }),
  ]);
}

function compressedMethods(): TableDeclaration {
  const self = compressedImageDataType('self');
  const params = [self, t.integer('level').or(1)] as const;
  const doc = 'In pixels, at a mipmap level.';
  return compressedImageDataType.methods([
    fn('getWidth', { doc, params, results: [width], call: (image, level) => image.level(level).width }),
    fn('getHeight', { doc, params, results: [height], call: (image, level) => image.level(level).height }),
    fn('getDimensions', {
      doc,
      params,
      results: [width, height],
      call: (image, level) => [image.level(level).width, image.level(level).height] as const,
    }),
    fn('getMipmapCount', {
      doc: 'The levels that the file has.',
      params: [self],
      results: [t.integer('count')],
      call: ({ levels }) => levels.length,
    }),
    fn('getFormat', {
      doc: 'The kind of compression.',
      params: [self],
      results: [t.string('format')],
      call: ({ format }) => format,
    }),
  ]);
}
