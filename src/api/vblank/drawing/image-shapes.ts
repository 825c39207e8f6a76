import { isWholeTurn, TURN } from '../../../engine/canvas/path';
import { fn, type FunctionDeclaration, t } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';

const numbers = (names: string) => names.split(' ').map((name) => t.number(name));
const self = imageType('self');
const [x, y, width, height, radius, radiusX, radiusY] = numbers('x y width height radius radiusX radiusY');
const [x1, y1, x2, y2, x3, y3, startAngle, endAngle] = numbers('x1 y1 x2 y2 x3 y3 startAngle endAngle');
const rectangle = [self, x, y, width, height] as const;
const triangle = [self, x1, y1, x2, y2, x3, y3] as const;
const points = t.list(t.number)('points');
const color = colorType('color');
const edgeColor = colorType('edgeColor').optional();
const thickness = t.number('thickness').or(1);
const segments = t.integer('segments').optional();

export function imageFills({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('fillRectangle', {
      doc: 'Fills a rectangle, fading down to `bottomColor` if there is one. Unlike `fillRect`, it blends and is transformed.',
      params: [...rectangle, color, colorType('bottomColor').optional()],
      call(image, x, y, width, height, top, bottom) {
        canvas.shapes.on(image);
        canvas.shapes.fillRectangle(x, y, width, height, top, top, bottom ?? top, bottom ?? top);
      },
    }),
    fn('fillRectangle', {
      doc: 'Fills a rectangle with a colour at each corner.',
      params: [
        ...rectangle,
        colorType('topLeft'),
        colorType('topRight'),
        colorType('bottomRight'),
        colorType('bottomLeft'),
      ],
      call(image, x, y, width, height, topLeft, topRight, bottomRight, bottomLeft) {
        canvas.shapes.on(image);
        canvas.shapes.fillRectangle(x, y, width, height, topLeft, topRight, bottomRight, bottomLeft);
      },
    }),
    fn('fillRoundedRectangle', {
      doc: 'Fills a rectangle with round corners, fading down to `bottomColor` if there is one.',
      params: [...rectangle, radius, color, colorType('bottomColor').optional()],
      call(image, x, y, width, height, radius, top, bottom) {
        canvas.shapes.on(image);
        canvas.shapes.fillRoundedRectangle(x, y, width, height, radius, top, bottom ?? top);
      },
    }),
    fn('fillTriangle', {
      doc: 'Fills a triangle. The second and third corners may have colours of their own.',
      params: [...triangle, color, colorType('color2').optional(), colorType('color3').optional()],
      call(image, x1, y1, x2, y2, x3, y3, color, color2, color3) {
        canvas.shapes.on(image).add(x1, y1).add(x2, y2).add(x3, y3);
        canvas.shapes.fillTriangle(color, color2 ?? color, color3 ?? color);
      },
    }),
    fn('fillPolygon', {
      doc: 'Fills a list of x, y, x, y..., which may be concave, with a colour or a list of one for each corner.',
      params: [self, points, t.either(colorType, t.list(colorType))('color')],
      call(image, points, color) {
        canvas.shapes.on(image).addAll(points);
        if (typeof color === 'number') canvas.shapes.fill(color);
        else canvas.shapes.shadePolygon(points, color);
      },
    }),
    fn('fillBezier', {
      doc: 'Fills the curve that `strokeBezier` draws, closed by a straight line.',
      params: [self, points, color],
      call(image, points, color) {
        canvas.shapes.onBezier(image, points);
        canvas.shapes.fill(color);
      },
    }),
    fn('fillCircle', {
      doc: 'Fills a circle, fading out to `edgeColor` if there is one. With `segments` it is a regular polygon.',
      params: [self, x, y, radius, color, edgeColor, segments],
      call(image, x, y, radius, color, edgeColor, segments) {
        canvas.shapes.onArc(image, x, y, radius, radius, 0, TURN, segments);
        canvas.shapes.fillFan(x, y, color, edgeColor ?? color, true);
      },
    }),
    fn('fillEllipse', {
      doc: 'Fills an ellipse as `fillCircle` does a circle.',
      params: [self, x, y, radiusX, radiusY, color, edgeColor, segments],
      call(image, x, y, radiusX, radiusY, color, edgeColor, segments) {
        canvas.shapes.onArc(image, x, y, radiusX, radiusY, 0, TURN, segments);
        canvas.shapes.fillFan(x, y, color, edgeColor ?? color, true);
      },
    }),
    fn('fillArc', {
      doc: 'Fills a slice of a circle between two angles, which count clockwise from the right.',
      params: [self, x, y, radius, startAngle, endAngle, color, edgeColor],
      call(image, x, y, radius, start, end, color, edgeColor) {
        canvas.shapes.onArc(image, x, y, radius, radius, start, end - start);
        canvas.shapes.fillFan(x, y, color, edgeColor ?? color, isWholeTurn(end - start));
      },
    }),
  ];
}

export function imageStrokes({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('strokeLine', {
      doc: 'Draws a line, fading to `endColor` if there is one. Unlike `drawLine`, it blends and is transformed.',
      params: [self, x1, y1, x2, y2, color, thickness, colorType('endColor').optional()],
      call(image, x1, y1, x2, y2, color, thickness, endColor) {
        canvas.shapes.on(image);
        canvas.shapes.strokeLine(x1, y1, x2, y2, color, thickness, endColor ?? color);
      },
    }),
    ...(['strokePolyline', 'strokePolygon'] as const).map((name) =>
      fn(name, {
        doc: `Draws a line through a list of x, y, x, y...${name === 'strokePolygon' ? ' and back to the first point.' : ''}`,
        params: [self, points, color, thickness],
        call(image, points, color, thickness) {
          canvas.shapes.on(image).addAll(points);
          canvas.shapes.stroke(color, thickness, name === 'strokePolygon');
        },
      }),
    ),
    fn('strokeRectangle', {
      doc: 'Outlines a rectangle, on its inside.',
      params: [...rectangle, color, thickness],
      call(image, x, y, width, height, color, thickness) {
        canvas.shapes.on(image);
        canvas.shapes.strokeRectangle(x, y, width, height, color, thickness);
      },
    }),
    fn('strokeRoundedRectangle', {
      doc: 'Outlines a rectangle with round corners, on its inside.',
      params: [...rectangle, radius, color, thickness],
      call(image, x, y, width, height, radius, color, thickness) {
        canvas.shapes.on(image);
        canvas.shapes.strokeRectangle(x, y, width, height, color, thickness, radius);
      },
    }),
    fn('strokeBezier', {
      doc: 'Draws a Bézier curve from a list of x, y, x, y... Three points make a quadratic curve and four a cubic one, which each further three continue.',
      params: [self, points, color, thickness],
      call(image, points, color, thickness) {
        canvas.shapes.onBezier(image, points);
        canvas.shapes.stroke(color, thickness, points[0] === points.at(-2) && points[1] === points.at(-1));
      },
    }),
    fn('strokeTriangle', {
      doc: 'Outlines a triangle.',
      params: [...triangle, color, thickness],
      call(image, x1, y1, x2, y2, x3, y3, color, thickness) {
        canvas.shapes.on(image).add(x1, y1).add(x2, y2).add(x3, y3);
        canvas.shapes.stroke(color, thickness, true);
      },
    }),
    fn('strokeCircle', {
      doc: 'Outlines a circle. With `segments` it is a regular polygon.',
      params: [self, x, y, radius, color, thickness, segments],
      call(image, x, y, radius, color, thickness, segments) {
        canvas.shapes.onArc(image, x, y, radius, radius, 0, TURN, segments);
        canvas.shapes.stroke(color, thickness, true);
      },
    }),
    fn('strokeEllipse', {
      doc: 'Outlines an ellipse as `strokeCircle` does a circle.',
      params: [self, x, y, radiusX, radiusY, color, thickness, segments],
      call(image, x, y, radiusX, radiusY, color, thickness, segments) {
        canvas.shapes.onArc(image, x, y, radiusX, radiusY, 0, TURN, segments);
        canvas.shapes.stroke(color, thickness, true);
      },
    }),
    fn('strokeArc', {
      doc: 'Draws the part of a circle between two angles, which count clockwise from the right.',
      params: [self, x, y, radius, startAngle, endAngle, color, thickness],
      call(image, x, y, radius, start, end, color, thickness) {
        canvas.shapes.onArc(image, x, y, radius, radius, start, end - start);
        canvas.shapes.stroke(color, thickness, isWholeTurn(end - start));
      },
    }),
  ];
}
