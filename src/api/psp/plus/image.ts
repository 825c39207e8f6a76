import { clamp } from '../../../base/numbers';
import { BLACK, TRANSPARENT, unpackColor } from '../../../engine/images/color';
import { IMAGE_FORMATS } from '../../../engine/images/formats';
import { mirrored, resized } from '../../../engine/images/resample';
import { clear, drawLine, fillRect, getPixel } from '../../../engine/images/shapes';
import { fn, type FunctionDeclaration, MISMATCH, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { withoutEffect } from '../forks/declare';
import { colorType } from '../graphics/color';
import { imageType, asImageMethods, newImage, self } from '../graphics/image';
import { drawCircle, drawGradient, outlineRect, Painter } from './drawing';

const copy = imageType('copy');
const color = colorType('color');
const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.integer(name));
const FORMAT_CODES = { PNG: 1, JPG: 2, BMP: 3, TGA: 4, GIF: 5 };
const FORMAT_NAMES = ['PNG', 'JPEG', 'BMP', 'TGA', 'GIF'];

export function imageTables(services: Needs<'canvas' | 'files' | 'screen'>): TableDeclaration[] {
  const channels = (['r', 'g', 'b', 'a'] as const).map((channel) =>
    fn(channel.toUpperCase(), {
      doc: 'One channel, from 0 to 255.',
      params: [colorType('self')],
      results: [t.integer('value')],
      call: (color) => unpackColor(color)[channel],
    }),
  );
  return [
    { name: 'Color', doc: 'The channels of a colour.', functions: channels },
    {
      name: 'Image',
      doc: 'Making images.',
      instances: imageType,
      constants: FORMAT_CODES,
      functions: making(services),
    },
    ...asImageMethods([...drawing(new Painter(services)), ...copying]),
  ];
}

function making({ files }: Needs<'files'>): FunctionDeclaration[] {
  return [
    fn('createEmpty', {
      doc: 'Makes an image of one colour, transparent by default.',
      params: [width, height, color.or(TRANSPARENT)],
      results: [imageType('image')],
      call(width, height, color) {
        const image = newImage(width, height);
        clear(image, color);
        return image;
      },
    }),
    fn('checkFormat', {
      doc: 'Whether a file is of a format such as `Image.PNG`.',
      params: [t.text('path'), t.integer('format')],
      results: [t.boolean('matches')],
      call(path, code) {
        if (files.kind(path) !== 'file') return false;
        const file = files.read(path);
        return IMAGE_FORMATS.find(({ detect }) => detect(file))?.name === FORMAT_NAMES[clamp(code, 1, 5) - 1];
      },
    }),
    fn('__eq', {
      doc: 'Images are equal when their pixels are.',
      params: [t.value('left'), t.value('right')],
      results: [t.boolean('equal')],
      call(left, right) {
        const a = imageType.read(left);
        const b = imageType.read(right);
        if (a === MISMATCH || b === MISMATCH || a.width !== b.width || a.height !== b.height) return false;
        const other = b.read();
        return a.read().every((pixel, at) => pixel === other[at]);
      },
    }),
  ];
}

function drawing(painter: Painter): FunctionDeclaration[] {
  const circle = (name: string, isFilled: boolean) =>
    fn(name, {
      doc: 'Draws a circle around x, y.',
      params: [self, x, y, t.integer('radius'), color],
      call: (image, x, y, radius, color) =>
        painter.paint(image, color, (target) => drawCircle(target, x, y, radius, color, isFilled)),
    });
  const rectangle = (name: string, draw: typeof outlineRect) =>
    fn(name, {
      doc: 'Draws a rectangle, black by default.',
      params: [self, x, y, width, height, color.or(BLACK)],
      call: (image, x, y, width, height, color) =>
        painter.paint(image, color, (target) => draw(target, x, y, width, height, color)),
    });
  return [
    fn('blit', {
      doc: 'Draws a rectangle of an image. With an angle, in degrees, the whole image is centred on x, y.',
      params: [
        self,
        x,
        y,
        imageType('source'),
        t.integer('alpha').or(255),
        t.number('angle').or(0),
        t.integer('sourceX').or(0),
        t.integer('sourceY').or(0),
        width.optional(),
        height.optional(),
      ],
      call(image, x, y, source, alpha, angle, left, top, width = source.width, height = source.height) {
        painter.blit(image, x, y, source, clamp(alpha, 0, 255), angle, { x: left, y: top, width, height });
      },
    }),
    rectangle('fillRect', fillRect),
    rectangle('rect', outlineRect),
    circle('circle', false),
    circle('fillCircle', true),
    fn('drawLine', {
      doc: 'Draws a line.',
      params: [self, x, y, t.integer('x1'), t.integer('y1'), color.or(BLACK)],
      call: (image, x, y, x1, y1, color) =>
        painter.paint(image, color, (target) => drawLine(target, x, y, x1, y1, color)),
    }),
    fn('gradientRect', {
      doc: 'Fills a rectangle from the colours of its corners.',
      params: [
        self,
        x,
        y,
        width,
        height,
        colorType('topLeft'),
        colorType('topRight'),
        colorType('bottomLeft'),
        colorType('bottomRight'),
      ],
      call: (image, x, y, width, height, ...corners) => drawGradient(image, { x, y, width, height }, corners),
    }),
    fn('putPixel', {
      doc: 'Sets a pixel, if it is inside the image.',
      params: [self, x, y, color],
      call: (image, x, y, color) => fillRect(image, x, y, 1, 1, color),
    }),
    fn('getPixel', {
      doc: "A pixel's colour, which is transparent outside the image.",
      params: [self, x, y],
      results: [color],
      call: (image, x, y) =>
        x >= 0 && y >= 0 && x < image.width && y < image.height ? getPixel(image, x, y) : TRANSPARENT,
    }),
  ];
}

const copying = [
  fn('w', { doc: 'The width.', params: [self], results: [width], call: (image) => image.width }),
  fn('h', { doc: 'The height.', params: [self], results: [height], call: (image) => image.height }),
  fn('resized', {
    doc: 'A copy at another size.',
    params: [self, width, height],
    results: [copy],
    call: (image, width, height) => resized(image, { width, height }, 'nearest'),
  }),
  fn('clone', {
    doc: 'A copy.',
    params: [self],
    results: [copy],
    call: (image) => mirrored(image, false, false),
  }),
  fn('flipVertical', {
    doc: 'A copy that is upside down.',
    params: [self],
    results: [copy],
    call: (image) => mirrored(image, false, true),
  }),
  fn('negative', {
    doc: 'A copy with all four channels inverted.',
    params: [self],
    results: [copy],
    call(image) {
      const negative = mirrored(image, false, false);
      negative.write().forEach((pixel, at, pixels) => (pixels[at] = ~pixel));
      return negative;
    },
  }),
  ...withoutEffect('toRam', 'every image is stored in the same way'),
];
