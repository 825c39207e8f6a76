// Loads planck, a port of Box2D 2.3 to JavaScript. LÖVE 11 has that version too, with its two-sided chains, its rope
// joint and its springs given as frequencies. Where the port strays from it, the changes here bring it back.
import type * as Planck from 'planck';
import { toByteString } from '../../base/bytes';
import { reserveMemory } from '../../base/memory';
import { system } from '../../base/system';
import { cos, sin } from '../../base/trigonometry';

export type { Planck };

/** What planck's types leave out. */
export interface Simulation extends Planck.World {
  m_broadPhase: Planck.BroadPhase;
  m_newFixture: boolean;
  findNewContacts(): void;
  createContact(a: Planck.FixtureProxy, b: Planck.FixtureProxy): void;
  destroyContact(contact: Planck.Contact): void;
  beginContact(contact: Planck.Contact): void;
  endContact(contact: Planck.Contact): void;
  preSolve(contact: Planck.Contact): void;
  postSolve(contact: Planck.Contact, impulse: Planck.ContactImpulse): void;
}

class Vector {
  // Declared fields would start as undefined, and so could hold anything.
  declare x: number;
  declare y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }
}

let loaded: typeof Planck | undefined;

/**
 * planck's sines and cosines become ours, which are the same everywhere. Its inner vectors get a class: V8 gives every
 * `{ x, y }` one layout, and once any holds something else than numbers, each store allocates and a step takes three
 * times as long.
 */
function evaluatePlanck(): typeof Planck {
  const source = toByteString(system.packages.readFile('planck'))
    .replaceAll(/\bMath\.(sin|cos)\b/g, 'own.$1')
    .replace(/return\s*\{\s*x:\s*x2,\s*y\s*\}/, 'return new own.Vector(x2,y)');
  const exports = {};
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- a package's own file
  (new Function('exports', 'module', 'own', source) as (...given: object[]) => void)(
    exports,
    {},
    { sin, cos, Vector },
  );
  return exports as typeof Planck;
}

export function box2d(): typeof Planck {
  if (loaded) return loaded;
  loaded = evaluatePlanck();
  correctCentreOfMass(loaded.PolygonShape.prototype);
  correctFrictionJoint(loaded);
  keepSleepTime(loaded.Body.prototype);
  reuseProxyIds(loaded.DynamicTree.prototype);
  sortNewPairs(loaded.BroadPhase.prototype);
  return loaded;
}

/* eslint-disable @typescript-eslint/unbound-method -- each is called with its `this` */

/**
 * planck 1.4.2 mixes up x and y in a lopsided polygon's centre. The releases that mend this ask for Node 24.
 * A polygon without an area gets no mass, where it would get a centre that is not a number.
 */
function correctCentreOfMass(polygon: Planck.PolygonShape): void {
  const { computeMass } = polygon;
  polygon.computeMass = function (data, density) {
    computeMass.call(this, data, density);
    if (!Number.isFinite(data.I) || data.mass * density < 0)
      [data.mass, data.I, data.center.x, data.center.y] = [0, 0, 0, 0];
    data.I += data.mass * (this.m_centroid.y ** 2 - data.center.y ** 2);
    data.center.y = this.m_centroid.y;
  };
}

/** Its solver adds to an impulse in place, and then compares the sum with what it takes for the old value. */
function correctFrictionJoint({ FrictionJoint, Vec2 }: typeof Planck): void {
  const joint = FrictionJoint.prototype as Planck.FrictionJoint & { m_linearImpulse: Planck.Vec2 };
  const { solveVelocityConstraints } = joint;
  joint.solveVelocityConstraints = function (step) {
    const old = this.m_linearImpulse;
    old.add = (more) => (this.m_linearImpulse = Vec2.add(old, more));
    solveVelocityConstraints.call(this, step);
  };
}

/** Waking a body that is awake does not put off its sleep. */
function keepSleepTime(body: Planck.Body): void {
  const { setAwake } = body;
  body.setAwake = function (isAwake) {
    if (!(isAwake && this.isAwake())) setAwake.call(this, isAwake);
  };
}

/** The ids decide which fixture of a contact comes first. */
function reuseProxyIds(tree: Planck.DynamicTree<unknown> & { freeIds?: number[] }): void {
  const { allocateNode, freeNode } = tree;
  tree.freeNode = function (node) {
    (this.freeIds ??= []).push(node.id);
    freeNode.call(this, node);
  };
  tree.allocateNode = function () {
    const [id, last] = [this.freeIds?.pop(), this.m_lastProxyId];
    if (id === undefined) return allocateNode.call(this);
    this.m_lastProxyId = id - 1;
    const node = allocateNode.call(this);
    this.m_lastProxyId = last;
    return node;
  };
}

/** The order in which contacts are made is that in which they are solved and reported. */
function sortNewPairs(broadPhase: Planck.BroadPhase): void {
  const { updatePairs } = broadPhase;
  const ID_RANGE = 2 ** 26;
  broadPhase.updatePairs = function (addPair) {
    const pairs: number[] = [];
    updatePairs.call(this, (a, b) => {
      if (a.fixture.getBody() === b.fixture.getBody()) return;
      reserveMemory(16);
      pairs.push(a.proxyId * ID_RANGE + b.proxyId);
    });
    Float64Array.from(pairs)
      .sort()
      .forEach((pair, at, sorted) => {
        if (pair !== sorted[at - 1])
          addPair(this.getUserData(Math.floor(pair / ID_RANGE)), this.getUserData(pair % ID_RANGE));
      });
  };
}
