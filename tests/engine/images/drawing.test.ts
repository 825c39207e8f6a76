import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { blit } from '../../../src/engine/images/blit';
import { blendPixel, mixPixel, packColor, unpackColor } from '../../../src/engine/images/color';
import { Screen } from '../../../src/engine/images/screen';
import { drawLine, fillRect } from '../../../src/engine/images/shapes';
import { BLITS_BEFORE_STAMP, stampFor } from '../../../src/engine/images/stamp-cache';
import { Surface } from '../../../src/engine/images/surface';
import { printText } from '../../../src/engine/fonts/print';

const INK = 0x80123456;
const check = (property) => fc.assert(property, { seed: 20, numRuns: 1000 });
const between = (min, max) => fc.integer({ min, max });
const color = between(0, 0xffffffff);
const near = between(-80, 160).map((tenths) => tenths / 10);
const wild = fc.constantFrom(NaN, Infinity, -Infinity, 2 ** 31, -(2 ** 31), 2 ** 32 + 1, 1e300, -1e300);
const coordinate = fc.oneof({ arbitrary: near, weight: 20 }, { arbitrary: wild, weight: 1 });
const extent = fc.oneof({ arbitrary: between(0, 24), weight: 4 }, { arbitrary: coordinate, weight: 1 });
const margin = fc.constantFrom(0, 0, 0, 1, 3);

/** Stretches of clear, translucent and opaque pixels, with a clip rectangle. */
const picture = fc.record({
  width: between(1, 20),
  height: between(1, 20),
  stretches: fc.array(fc.tuple(between(1, 9), fc.constantFrom(0, 1, 128, 254, 255, 255)), { minLength: 1 }),
  seed: color,
  margins: fc.tuple(margin, margin, margin, margin),
});

function build({ width, height, stretches, seed, margins }) {
  const surface = new Surface(width, height);
  const alphas = stretches.flatMap(([length, alpha]) => Array(length).fill(alpha));
  const pixelAt = (_, at) => (Math.imul(seed + at, 2654435761) >>> 8) | (alphas[at % alphas.length] << 24);
  surface.write().set(surface.read().map(pixelAt));
  const [left, top, right, bottom] = margins;
  Object.assign(surface.clip, { left, top, right: width - right, bottom: height - bottom });
  return surface;
}

/** Asserts that `draw` does what `plain` says of each pixel inside the clip; undefined leaves one alone. */
function assertDraws(surface, draw, plain) {
  const { left, top, right, bottom } = surface.clip;
  const wanted = surface.read().map((pixel, at) => {
    const [x, y] = [at % surface.width, Math.floor(at / surface.width)];
    return x >= left && x < right && y >= top && y < bottom ? (plain(x, y, pixel) ?? pixel) : pixel;
  });
  draw();
  assert.deepEqual(surface.read(), wanted);
}

const within = (value, start, length) =>
  value >= Math.trunc(start) && value < Math.trunc(start) + Math.trunc(length);

function assertBlits(target, source, [x, y, sourceX, sourceY, width, height], blend) {
  const plain = (column, row, under) => {
    const fromX = column + (Math.trunc(sourceX) - Math.trunc(x));
    const fromY = row + (Math.trunc(sourceY) - Math.trunc(y));
    if (!within(fromX, sourceX, width) || !within(fromY, sourceY, height)) return undefined;
    if (!within(fromX, 0, source.width) || !within(fromY, 0, source.height)) return undefined;
    const over = source.read()[fromY * source.width + fromX];
    return blend ? blendPixel(under, over) : over;
  };
  assertDraws(target, () => blit(target, x, y, source, sourceX, sourceY, width, height, blend), plain);
}

const offset = fc.oneof(fc.constant(0), between(-3, 6), coordinate);
const placement = fc.tuple(offset, offset, offset, offset, extent, extent);

function blitOften(source) {
  const { width, height } = source;
  for (let count = 0; count < 4; count++)
    blit(new Surface(width, height), 0, 0, source, 0, 0, width, height, true);
}

test('blit equals a per-pixel loop for a new source, a much-used one and a changed one', () => {
  check(
    fc.property(picture, picture, placement, fc.boolean(), (to, from, place, blend) => {
      const source = build(from);
      assertBlits(build(to), source, place, blend);
      blitOften(source);
      assertBlits(build(to), source, place, blend);
      source.write().reverse();
      assertBlits(build(to), source, place, blend);
    }),
  );
});

function blitUntilStamped(target, source, [x, y, ...rectangle], blend) {
  for (let count = 0; count < 2 * BLITS_BEFORE_STAMP + 1; count++)
    blit(target, x, y, source, ...rectangle, blend);
}

test('a stamped blit equals a per-pixel loop, on any target and after its source has changed', () => {
  const longStretches = fc.array(fc.tuple(between(1, 30), fc.constantFrom(0, 1, 127, 128, 254, 255, 255)), {
    minLength: 1,
  });
  const wide = fc
    .tuple(picture, between(1, 41), fc.oneof(longStretches, fc.constant([[1, 255]])))
    .map(([rest, width, stretches]) => ({ ...rest, width, stretches }));
  const place = fc.tuple(
    between(-3, 6),
    between(-3, 3),
    between(0, 3),
    between(0, 3),
    between(1, 41),
    between(1, 20),
  );
  check(
    fc.property(wide, wide, place, fc.boolean(), (to, from, place, blend) => {
      const source = build(from);
      blitUntilStamped(build(to), source, place, blend);
      assertBlits(build(to), source, place, blend);
      assertBlits(build(to), source, place, !blend);
      for (const step of [1, 2]) assertBlits(build(to), source, place.with(0, place[0] + step), blend);
      assertBlits(build({ ...to, width: to.width + 2 }), source, place, blend);
      const opaque = build({ ...to, stretches: [[1, 255]] });
      opaque.noteOpaque();
      assertBlits(opaque, source, place, blend);
      source.write().reverse();
      assertBlits(build(to), source, place, blend);
    }),
  );
});

test('a surface is taken for opaque only while it is', () => {
  const step = fc.tuple(fc.constantFrom('cover', 'fill', 'blend', 'copy'), picture, placement, color);
  check(
    fc.property(fc.array(step, { maxLength: 4 }), (steps) => {
      const target = new Surface(12, 6);
      fillRect(target, 0, 0, 12, 6, 0xff203040);
      assert.ok(target.isOpaque);
      for (const [action, from, place, ink] of steps) {
        if (action === 'cover') fillRect(target, 0, 0, 12, 6, ink);
        else if (action === 'fill') fillRect(target, 1, 1, 5, 2, ink % 2 ? ink : (ink | 0xff000000) >>> 0);
        else {
          const source = build(from);
          blitUntilStamped(new Surface(12, 6), source, place, action === 'blend');
          assertBlits(target, source, place, action === 'blend');
        }
        if (target.isOpaque) assert.ok(target.read().every((pixel) => pixel >>> 24 === 255));
      }
    }),
  );
});

test('a stamp is made for a repeated blit, and follows the screen through a flip', () => {
  const screen = new Screen();
  const source = new Surface(16, 2);
  // Each pair of these is a signalling NaN if read as a double.
  source.write().fill(0xfff00001);
  const area = { x: 0, y: 0, sourceX: 0, sourceY: 0, width: 16, height: 2 };
  assert.equal(stampFor(source, area, true, 480, 0), undefined);
  blitUntilStamped(screen.drawn, source, [0, 0, 0, 0, 16, 2], true);
  assert.ok(stampFor(source, area, true, 480, 0));
  screen.flip();
  assertBlits(screen.drawn, source, [2, 5, 0, 0, 16, 2], true);
});

test('stamps stay right when there are more than their memory holds', () => {
  const look = {
    width: 250,
    height: 250,
    stretches: [
      [1, 128],
      [1, 255],
    ],
    margins: [0, 0, 0, 0],
  };
  const sources = Array.from({ length: 16 }, (_, seed) => build({ ...look, seed }));
  const target = build({ ...look, seed: 99 });
  const whole = [0, 0, 0, 0, 250, 250];
  for (const source of sources) blitUntilStamped(target, source, whole, true);
  for (const index of [0, 1, 15]) assertBlits(target, sources[index], whole, true);
});

test('a blit within one surface reads the pixels as they were', () => {
  check(
    fc.property(picture, placement, fc.boolean(), (from, place, blend) => {
      const surface = build(from);
      assertBlits(surface, surface, place, blend);
    }),
  );
});

test('runs reach the last column of the widest image', () => {
  const source = new Surface(8192, 1);
  fillRect(source, 8000, 0, 192, 1, 0xff0000ff);
  fillRect(source, 8100, 0, 50, 1, INK);
  blitOften(source);
  assertBlits(new Surface(300, 1), source, [0, 0, 7950, 0, 300, 1], true);
});

test('runs are found only for an image that has stopped changing', () => {
  const surface = new Surface(8, 8);
  const runs = () => surface.runCache.forBlit(surface, surface.version, 64);
  for (let frame = 0; frame < 10; frame++) {
    surface.write();
    assert.equal(runs(), undefined);
  }
  runs();
  assert.ok(runs());
});

test('blending is within one of the exact value, and exact at both ends', () => {
  check(
    fc.property(color, color, between(0, 255), (under, over, amount) => {
      const [below, above] = [unpackColor(under), unpackColor(over)];
      const [blended, mixed] = [blendPixel(under, over), mixPixel(under, over, amount)].map(unpackColor);
      const exact = (channel, weight) => below[channel] + ((above[channel] - below[channel]) * weight) / 255;
      for (const channel of 'rgb') assert.ok(Math.abs(blended[channel] - exact(channel, above.a)) <= 1);
      for (const channel of 'rgba') assert.ok(Math.abs(mixed[channel] - exact(channel, amount)) <= 1);
      assert.equal(blended.a, Math.min(below.a + above.a, 255));
      assert.equal(blendPixel(under, over & 0xffffff) >>> 0, under);
      assert.equal(blendPixel(under, over | 0xff000000) >>> 0, packColor(above.r, above.g, above.b));
    }),
  );
});

test('fillRect equals a per-pixel loop', () => {
  check(
    fc.property(picture, between(1, 50), placement, (from, side, [x, y, , , width, height]) => {
      const surface = build({ ...from, width: side });
      assertDraws(
        surface,
        () => fillRect(surface, x, y, width * 2, height, INK),
        (column, row) => (within(column, x, width * 2) && within(row, y, height) ? INK : undefined),
      );
    }),
  );
});

function unclippedLine(x, y, x1, y1) {
  const [dx, dy] = [x1 - x, y1 - y];
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  const along = (delta, step) => Math.sign(delta) * Math.round((Math.abs(delta) * step) / (steps || 1));
  return new Set(
    Array.from({ length: steps + 1 }, (_, step) => `${x + along(dx, step)},${y + along(dy, step)}`),
  );
}

test('a clipped line keeps the pixels of the whole line', () => {
  const end = fc.oneof(between(-4, 22), between(-200, 200));
  check(
    fc.property(picture, fc.tuple(end, end, end, end), (from, ends) => {
      const [surface, line] = [build(from), unclippedLine(...ends)];
      assertDraws(
        surface,
        () => drawLine(surface, ...ends, INK),
        (x, y) => (line.has(`${x},${y}`) ? INK : undefined),
      );
    }),
  );
});

test('lines from far away arrive, and NaN draws nothing', () => {
  for (const far of [2 ** 31, 1e14, 1e300, Infinity, NaN]) {
    const surface = new Surface(9, 9);
    assertDraws(
      surface,
      () => drawLine(surface, -far, -far, far, far, INK),
      (x, y) => (x === y && !Number.isNaN(far) ? INK : undefined),
    );
  }
});

test('clipped text keeps the pixels of the whole text', () => {
  const text = 'W©—g';
  const whole = new Surface(32, 8);
  printText(whole, 0, 0, text, INK);
  check(
    fc.property(picture, coordinate, coordinate, (from, x, y) => {
      const surface = build(from);
      const inked = (column, row) => whole.read()[(row - Math.trunc(y)) * 32 + column - Math.trunc(x)];
      assertDraws(
        surface,
        () => printText(surface, x, y, text, INK),
        (column, row) => (within(column, x, 32) && within(row, y, 8) && inked(column, row) ? INK : undefined),
      );
    }),
  );
});

test('flip exchanges the two buffers', () => {
  const screen = new Screen();
  const { drawn } = screen;
  drawn.write()[0] = 1;
  const version = drawn.version;
  screen.flip();
  assert.deepEqual([screen.shown.pixels[0], drawn.read()[0]], [1, 0]);
  assert.notEqual(drawn.version, version);
  screen.flip();
  assert.deepEqual([screen.shown.pixels[0], drawn.read()[0]], [0, 1]);
});
