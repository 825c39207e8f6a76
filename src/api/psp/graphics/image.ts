import { ALIGNMENTS, drawText } from '../../../engine/canvas/text';
import { blitPartWithNumber, blitWholeWithNumber } from '../forks/numeric-blit';
import { loadImage } from '../../../runtime/image-loader';
import { blit } from '../../../engine/images/blit';
import { encodeImage, IMAGE_FORMATS } from '../../../engine/images/formats';
import { BLACK, TRANSPARENT, WHITE } from '../../../engine/images/color';
import { importImage } from '../../../engine/images/pixel-formats/convert';
import { clear, drawLine, fillRect, getPixel, setPixel } from '../../../engine/images/shapes';
import { checkSize, Surface } from '../../../engine/images/surface';
import { printText } from '../../../engine/fonts/print';
import {
  addressOf,
  fn,
  type FunctionDeclaration,
  LuaTable,
  luaType,
  objectType,
  t,
  type TableDeclaration,
} from '../../../lua';
import { reserveMemory } from '../../../base/memory';
import { colorType } from './color';
import { fontType } from './font';
import { loadOptions, pixelFunctions } from '../../vblank/drawing/image-pixels';
import type { Needs } from '../../../runtime/services';
import { namesOf } from '../../../base/file-format';

export const imageType = objectType<Surface>('Image');
/** Lua Player takes any table for the screen when a method is called on it, as in `Image:fillRect(...)`. */
export const self = luaType<Surface>({
  ...imageType,
  read: (value) => (value instanceof LuaTable ? imageType.standingIn()! : imageType.read(value)),
})('self');
const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.integer(name));
const source = imageType('source');
const blend = t.either(t.number, t.boolean)('alpha').ifOmitted(true);
const fill = colorType('color').or(TRANSPARENT);
const ink = colorType('color').or(BLACK);

/** `screen` has every method of Image. */
export const asImageMethods = (functions: FunctionDeclaration[]): TableDeclaration[] =>
  ['Image', 'screen'].map((name) => ({ name, doc: 'More methods of images.', functions }));

export function newImage(width: number, height: number): Surface {
  checkSize(width, height);
  reserveMemory(width * height * 4);
  return new Surface(width, height);
}

export function imageTable(
  services: Needs<'assets' | 'canvas' | 'files' | 'hints' | 'player' | 'screen'>,
): TableDeclaration {
  return {
    name: 'Image',
    doc: 'Pictures of up to 8192 pixels a side, to draw and to draw on.',
    instances: imageType,
    functions: [
      ...storage(services),
      ...blitting(services),
      ...drawing(services),
      ...lettering(services),
      ...pixelFunctions(imageType, self),
      ...queries,
    ],
  };
}

function storage(services: Needs<'assets' | 'files' | 'screen'>): FunctionDeclaration[] {
  const { files, screen } = services;
  return [
    fn('createEmpty', {
      doc: 'Makes a transparent image.',
      params: [width, height],
      results: [imageType('image')],
      call: newImage,
    }),
    fn('load', {
      doc: `Loads a ${namesOf(IMAGE_FORMATS)} file, as 8888 unless the options give a format or a palette.`,
      params: [t.text('path'), loadOptions],
      results: [imageType('image')],
      call: (path, options) => loadImage(services, path, options),
    }),
    fn('loadFromMemory', {
      doc: 'Makes an image from the content of a file that `load` would read.',
      params: [t.bytes('data'), loadOptions],
      results: [imageType('image')],
      call: importImage,
    }),
    fn('save', {
      doc: "Writes the format that the name's extension promises, or PNG if it promises none. `screen` saves what is shown, opaque.",
      params: [self, t.text('path')],
      call(image, path) {
        const isScreen = image === screen.drawn;
        files.write(path, encodeImage(isScreen ? screen.shown : image, path, { opaque: isScreen }));
      },
    }),
  ];
}

/** Gives the check for one of Lua Player's calls, which stay where they are under a camera. */
function transformCheck({ canvas, hints }: Needs<'canvas' | 'hints'>, name: string, better: string) {
  const hint = `${name} ignores the camera and every other transform: use ${better}`;
  return (image: Surface): void => {
    if (canvas.isTransformed(image)) hints.warn(hint);
  };
}

function blitting(services: Needs<'canvas' | 'hints' | 'player'>): FunctionDeclaration[] {
  const { player } = services;
  const check = transformCheck(services, 'blit', 'draw or drawRegion');
  return [
    fn('blit', {
      doc: "Draws another image, blending by its alpha unless `alpha` is given as false or nil. A number is Euphoria's opacity.",
      params: [self, x, y, source, blend],
      call(image, x, y, source, blend) {
        check(image);
        if (typeof blend === 'number') blitWholeWithNumber(player, image, x, y, source, blend);
        else blit(image, x, y, source, 0, 0, source.width, source.height, blend);
      },
    }),
    fn('blit', {
      doc: 'Draws a rectangle of another image. In Euphoria an opacity comes before the rectangle.',
      params: [self, x, y, source, t.integer('sourceX'), t.integer('sourceY'), width, height, blend],
      call(image, x, y, source, left, top, width, height, blend) {
        check(image);
        if (typeof blend !== 'number') blit(image, x, y, source, left, top, width, height, blend);
        else blitPartWithNumber(player, image, x, y, source, [left, top, width, height, blend]);
      },
    }),
  ];
}

function drawing(services: Needs<'canvas' | 'hints'>): FunctionDeclaration[] {
  const checkRectangle = transformCheck(services, 'fillRect', 'fillRectangle');
  const checkLine = transformCheck(services, 'drawLine', 'strokeLine');
  const checkPrint = transformCheck(services, 'print', 'drawText');
  const checkFontPrint = transformCheck(services, 'fontPrint', 'drawText');
  return [
    fn('clear', {
      doc: 'Sets every pixel to the colour, or to transparent black.',
      params: [self, fill],
      call: clear,
    }),
    fn('fillRect', {
      doc: "Sets a rectangle's pixels to the colour, or to transparent black.",
      params: [self, x, y, width, height, fill],
      call(image, x, y, width, height, color) {
        checkRectangle(image);
        fillRect(image, x, y, width, height, color);
      },
    }),
    fn('drawLine', {
      doc: "Sets a line's pixels, both ends included, to the colour, or to transparent black.",
      params: [self, t.integer('x0'), t.integer('y0'), t.integer('x1'), t.integer('y1'), fill],
      call(image, x0, y0, x1, y1, color) {
        checkLine(image);
        drawLine(image, x0, y0, x1, y1, color);
      },
    }),
    fn('pixel', {
      doc: "Returns a pixel's colour. A pixel outside the image is an error.",
      params: [self, x, y],
      results: [colorType('color')],
      call: getPixel,
    }),
    fn('pixel', {
      doc: "Sets a pixel's colour. A pixel outside the image is an error.",
      params: [self, x, y, colorType('color')],
      call: setPixel,
    }),
    fn('print', {
      doc: 'Writes a line of text in the 8x8 font, black by default, with its top left corner at x, y.',
      params: [self, x, y, t.text('text'), ink],
      call(image, x, y, text, color) {
        checkPrint(image);
        printText(image, x, y, text, color);
      },
    }),
    fn('fontPrint', {
      doc: 'Writes a line of text in a font, black by default, with its baseline at y.',
      params: [self, fontType('font'), x, y, t.text('text'), ink],
      call(image, font, x, y, text, color) {
        checkFontPrint(image);
        font.draw(image, x, y, text, color);
      },
    }),
  ];
}

function lettering({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('drawText', {
      doc: 'Draws text, white by default, with its top at y. With a width it wraps and is aligned in that, else on x.',
      params: [
        self,
        fontType('font'),
        t.text('text'),
        t.number('x'),
        t.number('y'),
        colorType('color').or(WHITE),
        t.number('width').optional(),
        t
          .oneOf(...ALIGNMENTS)('align')
          .or('left'),
      ],
      call: (...args) => drawText(canvas, ...args),
    }),
  ];
}

const queries = [
  fn('width', {
    doc: 'Returns the width in pixels.',
    params: [self],
    results: [width],
    call: (image) => image.width,
  }),
  fn('height', {
    doc: 'Returns the height in pixels.',
    params: [self],
    results: [height],
    call: (image) => image.height,
  }),
  fn('__tostring', {
    doc: 'Such as `Image (0x00000010) [32, 16]`.',
    params: [self],
    results: [t.text('text')],
    call: (image) => `Image (${addressOf(image)}) [${image.width}, ${image.height}]`,
  }),
];
