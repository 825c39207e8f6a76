import { drawMesh } from '../../../engine/canvas/mesh';
import { drawNinePatch, drawRibbon, drawTiled } from '../../../engine/canvas/patterns';
import { WHITE } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';
import { fn, type FunctionDeclaration, t } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';

const self = imageType('self');
const source = imageType('source');
const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.number(name));
const [scaleX, scaleY] = [t.number('scaleX').or(1), t.number('scaleY').optional()];
const tint = colorType('tint').or(WHITE);
export const placement = [
  x,
  y,
  t.number('angle').or(0),
  scaleX,
  scaleY,
  t.number('pivotX').or(0),
  t.number('pivotY').or(0),
  tint,
] as const;
const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map((name) =>
  t.integer(name).optional(),
);

export function imageDrawing({
  assets,
  canvas,
  hints,
  screen,
}: Needs<'assets' | 'canvas' | 'hints' | 'screen'>): FunctionDeclaration[] {
  /** A copy of the screen, or of a part or a miniature of it, begins at or before the image's corner. */
  function warnIfSwapped(image: Surface, x: number, y: number, scale: number): void {
    const isCopy =
      (image.width >= screen.drawn.width * scale && image.height >= screen.drawn.height * scale) ||
      x < 0 ||
      y < 0 ||
      (scale < 1 && x + y === 0);
    if (!isCopy || assets.originOf(image) !== undefined)
      hints.warn(
        'this draws the screen on the image: screen:draw(image, x, y) draws the image on the screen',
      );
  }

  return [
    fn('draw', {
      doc: 'Draws an image with its pivot at x, y, rotated clockwise and scaled about it. `scaleY` defaults to `scaleX`, and a negative scale flips.',
      params: [self, source, ...placement],
      call(image, source, x, y, angle, scaleX, scaleY, pivotX, pivotY, tint) {
        if (source === screen.drawn && image !== source) warnIfSwapped(image, x, y, scaleX);
        canvas.drawRegion(
          image,
          source,
          0,
          0,
          source.width,
          source.height,
          x,
          y,
          angle,
          scaleX,
          scaleY ?? scaleX,
          pivotX,
          pivotY,
          tint,
        );
      },
    }),
    fn('drawRegion', {
      doc: "Draws a rectangle of an image as `draw` does. The pivot counts from the rectangle's top left corner.",
      params: [
        self,
        source,
        t.integer('sourceX'),
        t.integer('sourceY'),
        t.integer('width'),
        t.integer('height'),
        ...placement,
      ],
      call: (image, source, left, top, width, height, x, y, angle, scaleX, scaleY, pivotX, pivotY, tint) =>
        canvas.drawRegion(
          image,
          source,
          left,
          top,
          width,
          height,
          x,
          y,
          angle,
          scaleX,
          scaleY ?? scaleX,
          pivotX,
          pivotY,
          tint,
        ),
    }),
    fn('drawTiled', {
      doc: "Fills a rectangle with copies of an image. The offset is the image's pixel at the top left corner.",
      params: [
        self,
        source,
        x,
        y,
        width,
        height,
        t.number('offsetX').or(0),
        t.number('offsetY').or(0),
        scaleX,
        scaleY,
        tint,
      ],
      call: (image, source, x, y, width, height, offsetX, offsetY, scaleX, scaleY, tint) =>
        drawTiled(
          canvas,
          image,
          source,
          x,
          y,
          width,
          height,
          offsetX,
          offsetY,
          scaleX,
          scaleY ?? scaleX,
          tint,
        ),
    }),
    fn('drawNinePatch', {
      doc: 'Stretches an image over a rectangle, but for its borders. `left` and `top` default to a third of it, and `right` and `bottom` to those.',
      params: [self, source, x, y, width, height, tint, left, top, right, bottom],
      call: (image, source, x, y, width, height, tint, left, top, right, bottom) =>
        drawNinePatch(canvas, image, source, x, y, width, height, tint, left, top, right, bottom),
    }),
    fn('drawRibbon', {
      doc: "Bends an image, from left to right, along a list of x, y, x, y... The width, by default the image's height, and the tint may be lists with one for each point.",
      params: [
        self,
        source,
        t.list(t.number)('points'),
        t.either(t.number, t.list(t.number))('width').optional(),
        t.either(colorType, t.list(colorType))('tint').or(WHITE),
      ],
      call: (image, source, points, widths, tints) =>
        drawRibbon(canvas, image, source, points, widths ?? source.height, tints),
    }),
    fn('drawMesh', {
      doc: 'Stretches an image over triangles. `corners` has x, y, sourceX, sourceY for each corner. `triangles` names three corners for each, from 1; without it they are taken in turn.',
      params: [self, source, t.list(t.number)('corners'), t.list(t.integer)('triangles').optional(), tint],
      call: (image, source, corners, triangles, tint) =>
        drawMesh(canvas, image, source, corners, triangles, tint),
    }),
  ];
}
