import { clamp } from '../../../base/numbers';
import { fn, type FunctionDeclaration, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import { bezierTables } from './bezier';
import { gammaToLinear, linearToGamma } from './gamma';
import { latticeNoise, noise1, noise2 } from './noise';
import { coordinates, pointsOf } from './points';
import { isConvex, triangulate } from './polygons';
import { randomTables } from './random';
import { transformTables } from './transform';

/** A function of a colour, given as a list or as channels, of which the later ones may be missing. */
function colorFunction(
  name: string,
  doc: string,
  convert: (channel: number) => number,
  convertAlpha = convert,
): FunctionDeclaration {
  const later = [
    t.number('green').optional(),
    t.number('blue').optional(),
    t.number('alpha').optional(),
  ] as const;
  return fn(name, {
    doc,
    params: [t.either(t.number, t.list(t.number))('red'), ...later],
    results: [t.number('red').optional(), ...later],
    call(first, ...others) {
      const channels = Array.isArray(first) ? first : [first, ...others];
      const converted = (at: number, how: typeof convert) =>
        channels[at] === undefined ? undefined : how(channels[at]);
      return [
        converted(0, convert),
        converted(1, convert),
        converted(2, convert),
        converted(3, convertAlpha),
      ] as const;
    },
  });
}

const along = (curve: (value: number) => number) => (value: number) => Math.fround(curve(clamp(value, 0, 1)));

export function mathTables(services: LoveNeeds<'clock'>): TableDeclaration[] {
  return [
    ...randomTables(services),
    ...transformTables(),
    ...bezierTables(),
    loveModule('math', [
      fn('noise', {
        doc: 'Smooth noise from 0 to 1, in up to four dimensions.',
        params: [t.number('x'), t.number('y').optional(), t.number('z').optional(), t.number('w').optional()],
        results: [t.number('value')],
        call: (x, y, z, w) =>
          y === undefined ? noise1(x) : z === undefined ? noise2(x, y) : latticeNoise(x, y, z, w),
      }),
      fn('isConvex', {
        doc: 'Whether a polygon turns only one way.',
        params: [coordinates],
        results: [t.boolean('convex')],
        call: (given) => isConvex(pointsOf(given)),
      }),
      fn('triangulate', {
        doc: 'Cuts a simple polygon into triangles.',
        params: [coordinates],
        results: [t.list(t.list(t.number))('triangles')],
        call: (given) => triangulate(pointsOf(given)).map((triangle) => triangle.flat()),
      }),
      colorFunction(
        'gammaToLinear',
        'An sRGB colour in linear light.',
        along(gammaToLinear),
        (alpha) => alpha,
      ),
      colorFunction('linearToGamma', 'A linear colour in sRGB.', along(linearToGamma), (alpha) => alpha),
      colorFunction('colorToBytes', 'A colour from 0 to 255.', (value) =>
        Math.round(clamp(value, 0, 1) * 255),
      ),
      colorFunction('colorFromBytes', 'A colour from 0 to 1.', (value) =>
        clamp(Math.round(value) / 255, 0, 1),
      ),
    ]),
  ];
}
