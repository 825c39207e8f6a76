import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Canvas } from '../../../src/engine/canvas/canvas';
import { corners, fillQuad, texels } from '../../../src/engine/canvas/quad';
import { blit } from '../../../src/engine/images/blit';
import { Screen } from '../../../src/engine/images/screen';
import { Surface } from '../../../src/engine/images/surface';
import { Batch } from '../../../src/engine/render/batch';
import { Blend, formula, GL_FACTORS, OVER_BLENDS } from '../../../src/engine/render/blend';
import { Renderer } from '../../../src/engine/render/renderer';
import { Rasteriser } from '../../../src/engine/render/software/rasteriser';
import { drawState } from '../../../src/engine/render/state';
import '../../support/system';

const canvas = new Canvas();

/** `alphas` are picked from at random. A surface without credit never moves into WebAssembly's memory. */
function noise(width, height, alphas, credit) {
  const surface = new Surface(width, height);
  let seed = width;
  surface.write().forEach((_, at, pixels) => {
    seed = Math.imul(seed, 1664525) + 1013904223;
    pixels[at] = (seed >>> 8) | ((alphas[(seed >>> 20) % alphas.length] ?? seed >>> 12) << 24);
  });
  surface.buffer.credit = credit;
  return surface;
}

test('SIMD gives just the pixels of the plain path', () => {
  const number = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  const scale = fc.oneof(fc.constantFrom(1, 1, -1, 4), number(-6, 6));
  const alphas = fc.constantFrom([255], [0, 255], [0, 255, undefined], [undefined]);
  const draws = fc.record({
    size: fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 })),
    corner: fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 2 })),
    place: fc.tuple(number(-5, 40), number(-5, 30), fc.oneof(fc.constant(0), number(0, 7)), scale, scale),
    tint: fc.oneof(fc.constant(-1), fc.integer()),
    filter: fc.constantFrom('nearest', 'bilinear'),
    snapsImages: fc.boolean(),
    blend: fc.constantFrom(...OVER_BLENDS),
    above: alphas,
    below: alphas,
  });
  let moved = 0;
  fc.assert(
    fc.property(draws, ({ size, corner, place, tint, filter, snapsImages, blend, above, below }) => {
      const [plain, simd] = [-Infinity, Infinity].map((credit) => {
        const [target, source] = [noise(37, 29, below, credit), noise(...size, above, credit)];
        Object.assign(canvas.settingsOf(target), { filter, snapsImages }).setBlend(blend);
        canvas.drawRegion(target, source, ...corner, 17, 17, ...place, 4, 4, tint);
        moved += +(target.buffer.address !== 0);
        return target.read();
      });
      assert.deepEqual(simd, plain);
    }),
    { numRuns: 2000 },
  );
  assert.ok(moved > 1000);
});

test('SIMD blends by factors just as the rasteriser does', () => {
  const renderer = new Renderer(new Rasteriser());
  const factor = fc.constantFrom(...GL_FACTORS.slice(0, -1));
  const equation = fc.constantFrom('add', 'subtract', 'reverseSubtract', 'min', 'max');
  const formulas = fc.tuple(factor, factor, equation).map((parts) => formula(...parts));
  fc.assert(
    fc.property(formulas, formulas, fc.integer(), fc.constantFrom(1, 2), (color, alpha, tint, scale) => {
      const blend = new Blend(color, { alpha });
      const [simd, plain] = [0, 1].map(() => noise(37, 29, [0, 255, undefined], Infinity));
      const texture = noise(13, 11, [0, 255, undefined], Infinity);
      const [right, bottom] = [2 + 13 * scale, 3 + 11 * scale];
      corners.set([2, 3, right, 3, right, bottom, 2, bottom]);
      texels.set([0, 0, 13, 11]);
      assert.ok(fillQuad(simd, texture, tint, simd.over, false, blend));
      const batch = new Batch();
      batch.begin('rectangles');
      batch.add(2, 3, 0, 0, 0, tint);
      batch.add(right, bottom, 0, 13, 11, tint);
      renderer.draw(plain, batch, drawState({ texture, blend }));
      assert.deepEqual(simd.read(), plain.read());
    }),
    { numRuns: 150 },
  );
});

test('images keep their pixels as they move in and out, and across flips', () => {
  const screen = new Screen();
  const sources = Array.from({ length: 12 }, () => noise(500, 500, [255], Infinity));
  const wanted = sources[0].read().slice();
  for (const source of [...sources, ...sources, ...sources]) {
    source.buffer.credit = Infinity;
    canvas.drawRegion(screen.drawn, source, 0, 0, 500, 500, 0, 0, 0, 2, 2, 0, 0, -1);
    screen.flip();
    blit(screen.drawn, 0, 0, screen.shown, 2, 0, 9, 1, false);
    assert.equal(screen.drawn.read()[0], wanted[1]);
  }
  assert.ok(sources.some(({ buffer }) => buffer.hasMovedOut) && screen.shown.buffer.address !== 0);
  for (const source of sources) assert.deepEqual(source.read(), wanted);
});
