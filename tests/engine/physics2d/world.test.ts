// What Box2D offers beyond Physics2D. The expected values are those of the same scene in LÖVE 11.4.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cos, sin } from '../../../src/base/trigonometry';
import { Body, type BodyType } from '../../../src/engine/physics2d/body';
import type { Contact } from '../../../src/engine/physics2d/contact';
import { Fixture } from '../../../src/engine/physics2d/fixture';
import { box, chain, circle, convexPolygon, type Geometry } from '../../../src/engine/physics2d/geometry';
import { fixturesNear } from '../../../src/engine/physics2d/queries';
import { Scale } from '../../../src/engine/physics2d/scale';
import { World } from '../../../src/engine/physics2d/world';

function scene() {
  const world = new World(new Scale(30), 0, 300);
  const names = new Map<Fixture, string>();
  const add = (name: string, type: BodyType, x: number, y: number, geometry: Geometry) => {
    const fixture = new Fixture(new Body(world, type, x, y), geometry, { density: 1 });
    names.set(fixture, name);
    return fixture;
  };
  return { world, names, add };
}

const rounded = (numbers: number[]) => numbers.map((number) => Math.round(number * 10) / 10 + 0);

test('callbacks come at the same steps, and with their fixtures in the same order', () => {
  const { world, names, add } = scene();
  const gone = add('gone', 'dynamic', 300, 0, circle(5));
  const ball = add('ball', 'dynamic', 0, 70, circle(5));
  add('floor', 'static', 0, 110, box(400, 20));
  gone.body.remove();
  const crate = add('box', 'dynamic', 50, 66, box(20, 20));
  add('lid', 'dynamic', 50, 40, box(20, 20));
  add('ghost', 'dynamic', 100, 70, circle(5)).native.setFilterMaskBits(0xfffe);
  const barred = add('barred', 'dynamic', -100, 70, circle(5));
  const log: string[] = [];
  let step = 0;
  const note = (event: string, { a, b }: Contact, ...numbers: number[]) =>
    void log.push([step, event, names.get(a), names.get(b), ...rounded(numbers)].join(' '));
  world.callbacks = {
    shouldCollide: (a, b) => a !== barred && b !== barred,
    beginContact: (contact) => note('begin', contact),
    endContact: (contact) => note('end', contact),
    postSolve: (contact) => void (step === 24 && note('post', contact, ...contact.impulses().flat())),
  };
  while (step < 60) world.step((step++, 1 / 60));
  assert.deepEqual(rounded(ball.distanceTo(crate)), [34.7, 5, 94.9, 39.7, 94.9]);
  const [kept] = crate.body.contacts();
  crate.body.remove();
  assert.deepEqual(log, [
    '24 begin box floor',
    '24 post box floor 26.7 0 26.7 0',
    '25 begin floor ball',
    '27 begin box lid',
    '60 end box floor',
    '60 end box lid',
  ]);
  assert.throws(() => kept.manifold(), /this contact has ended/);
});

test('what a callback removes or destroys lasts until the step is over', () => {
  const { world, add } = scene();
  const [first, second] = [0, 5, 10].map((x) => add('', 'dynamic', x, 0, circle(5)));
  world.callbacks.endContact = ({ a, b }) => [a, b].forEach((fixture) => fixture.body.remove());
  world.step(1 / 60);
  assert.equal(world.contacts().length, 3);
  first.remove();
  assert.deepEqual([first.isRemoved, second.body.isRemoved, world.bodies.size], [true, true, 0]);

  const left = [0, 5].map((x) => add('', 'dynamic', x, 0, circle(5)))[0];
  world.callbacks.beginContact = () => {
    world.destroy();
    assert.ok(left.contains(1, 1));
  };
  world.step(1 / 60);
  assert.deepEqual([world.isDestroyed, left.isRemoved], [true, true]);
  assert.throws(() => world.step(1), /has been destroyed/);
});

test('a polygon is the hull of its points, and the origin can move', () => {
  const { world, add } = scene();
  const points = [0, 0, 30, 30, 15, 10, 0, 30, 30, 0].flatMap((x, at, all) =>
    at % 2 ? [] : { x, y: all[at + 1] },
  );
  const fixture = add('', 'dynamic', 0, 0, convexPolygon(points));
  assert.deepEqual(rounded(Object.values(fixture.body.massData())), [15, 15, 1, 600]);
  world.shiftOrigin(100, 0);
  assert.deepEqual(fixturesNear(world, [-90, 0], [-89, 1]), [fixture]);
  assert.throws(() => convexPolygon([...points, ...points]), /3 to 8/);
});

test("the portable sine and cosine agree with Math's", () => {
  for (let angle = 1e-6; angle < 1e7; angle *= -1.01)
    assert.ok(
      Math.abs(sin(angle) - Math.sin(angle)) + Math.abs(cos(angle) - Math.cos(angle)) < 1e-15,
      `${angle}`,
    );
});

test('a tumbling pile ends as it does in Chromium, to the last bit', () => {
  const world = new World(new Scale(32), 0, 400);
  const bin = [0, 1, 3, 2].map((corner) => ({ x: 200 * (corner >> 1), y: 300 * (corner & 1) }));
  new Fixture(new Body(world, 'static'), chain(bin, false), {});
  for (let at = 1; at <= 30; at++) {
    const body = new Body(world, 'dynamic', 90 + (at % 7) * 3, -24 * at);
    new Fixture(body, at % 2 ? circle(8) : box(20, 14), { density: 1 });
  }
  for (let step = 0; step < 400; step++) world.step(1 / 60);
  const places = [...world.bodies].map((body) => body.position());
  assert.equal(
    places.reduce((sum, [x, y]) => sum + x * y, 0),
    835105.9757190065,
  );
});
