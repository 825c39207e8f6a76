import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import { Surface } from '../../../src/engine/images/surface';
import { Batch, PRIMITIVES } from '../../../src/engine/render/batch';
import { Blend, formula } from '../../../src/engine/render/blend';
import { Renderer } from '../../../src/engine/render/renderer';
import { Rasteriser } from '../../../src/engine/render/software/rasteriser';
import { drawState } from '../../../src/engine/render/state';

const SIDE = 32;
const renderer = new Renderer(new Rasteriser());
const COUNTING = new Blend(formula('one', 'one'));
const PERSPECTIVE = mat4.perspective(mat4.create(), 1, 1, 0.5, 100);

/** Each pixel of the result counts how often it was drawn. */
function coverage(primitive, vertices, changes = {}, clip = {}) {
  const target = new Surface(SIDE, SIDE);
  Object.assign(target.clip, clip);
  const batch = new Batch();
  batch.begin(primitive);
  for (const [x, y, z = 0, u = x, v = y] of vertices) batch.add(x, y, z, u, v, 1);
  renderer.draw(target, batch, drawState({ blend: COUNTING, ...changes }));
  return [...target.read()];
}

const fanAround = (centre, reach) => [
  centre,
  ...[0, 1, 2, 3, 0].map((corner) => [corner % 3 ? reach : -reach, corner & 2 ? reach : -reach]),
];

test('triangles that share edges draw each pixel once, however far they reach', () => {
  const place = fc.oneof(
    fc.integer({ min: 0, max: 2 * SIDE }).map((half) => half / 2),
    fc.double({ min: 0, max: SIDE, noNaN: true }),
  );
  fc.assert(
    fc.property(place, place, fc.constantFrom(40.5, 1e3, 1e5, 1e9), (x, y, reach) => {
      assert.deepEqual(new Set(coverage('triangleFan', fanAround([x, y], reach))), new Set([1]));
    }),
  );
});

test('a floor cut by the near plane has no seams', () => {
  const floor = fanAround([0.1, -2], 50).map(([x, z]) => [x, -0.2, z]);
  const counts = coverage('triangleFan', floor, { transform: PERSPECTIVE });
  assert.deepEqual(new Set(counts.slice(0, 16 * SIDE)), new Set([0]));
  assert.deepEqual(new Set(counts.slice(17 * SIDE, 27 * SIDE)), new Set([1]));
  assert.deepEqual(new Set(counts.slice(28 * SIDE)), new Set([0]));
});

test('centres on a top or left edge are inside, and those on the others are not', () => {
  const counts = coverage('rectangles', [
    [1.5, 1.5],
    [3.5, 2.5],
  ]);
  assert.deepEqual(
    counts.flatMap((count, at) => (count ? [at] : [])),
    [SIDE + 1, SIDE + 2],
  );
});

test('no coordinates, however broken, draw outside the clip rectangle', () => {
  const number = fc.oneof(
    fc.integer({ min: -40, max: 40 }),
    fc.float(),
    fc.constantFrom(NaN, Infinity, -Infinity, 1e38, -1e38, 1e-40),
  );
  const vertices = fc.array(fc.tuple(number, number, number, number, number), { maxLength: 9 });
  const changes = fc.record({
    transform: fc.option(
      fc.oneof(fc.constant(PERSPECTIVE), fc.array(number, { minLength: 16, maxLength: 16 })),
      {
        nil: undefined,
      },
    ),
    texture: fc.constantFrom(undefined, new Surface(3, 5)),
    combine: fc.constant('add'),
    wrap: fc.constantFrom('clamp', 'repeat', 'padded'),
    magFilter: fc.constantFrom('nearest', 'bilinear'),
    depth: fc.constant('update'),
  });
  fc.assert(
    fc.property(fc.constantFrom(...PRIMITIVES), vertices, changes, (...draw) => {
      const isInside = (place) => place >= 4 && place < 20;
      const counts = coverage(...draw, { left: 4, top: 4, right: 20, bottom: 20 });
      assert.ok(counts.every((count, at) => count === 0 || (isInside(at % SIDE) && isInside(at >> 5))));
    }),
    { numRuns: 1000 },
  );
});

test('each wrap', () => {
  const texture = new Surface(3, 1);
  texture.write().set([1, 2, 3]);
  const corners = [
    [0, 0, 0, -2, 0],
    [7, 1, 0, 5, 1],
  ];
  const row = (wrap) => coverage('rectangles', corners, { texture, wrap, combine: 'replace' }).slice(0, 7);
  assert.deepEqual(row('clamp'), [1, 1, 1, 2, 3, 3, 3]);
  assert.deepEqual(row('repeat'), [2, 3, 1, 2, 3, 1, 2]);
  assert.deepEqual(row('padded'), [3, 0, 1, 2, 3, 0, 1]);
});
