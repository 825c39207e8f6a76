// A world as Physics2D has it: with named groups, one-way shapes, and handlers for pairs of groups.
import type { Contact } from '../../../engine/physics2d/contact';
import { Scale } from '../../../engine/physics2d/scale';
import { World } from '../../../engine/physics2d/world';
import { callLua, LuaTable, type Value } from '../../../lua';
import { type Body2D, type Shape2D, shapeOf } from './body2d';
import type { MapBody } from './map-body';
import { isHolding, type Collision, collisionOf, reversed, Touches } from './touches';
import { bodyType, collisionType } from './types';

const STEPS_PER_SECOND = 60;
const MIN_STEP = 1e-5;
/** A one-way shape holds what comes from within 60 degrees of its top, and has sunk in by no more pixels than this. */
const ONE_WAY = { minUpward: 0.5, maxDepth: 1 };
/** The key for any group. */
const ANY = true;

export type Event = 'enter' | 'exit' | 'preSolve';

export class World2D extends World {
  declare readonly bodies: Set<Body2D>;
  /** The script's handlers and its bodies' data, in a table so that a reload finds them. */
  readonly luaValues = new LuaTable();
  readonly disturbed = new Set<Body2D>();
  readonly mapBodies = new Set<MapBody>();
  bodiesMade = 0;
  stepSeconds = 1 / STEPS_PER_SECOND;
  private readonly touches = new Touches();
  /** For each group, those that it passes through. */
  private readonly ignored = new Map<string, Set<string>>();
  private readonly bodiesWithEvents = new Set<Body2D>();
  private isUpdating = false;

  constructor(gravityX: number, gravityY: number, meter: number) {
    super(new Scale(meter), gravityX, gravityY);
    this.native.setAutoClearForces(false);
    const { touches } = this;
    this.callbacks = {
      shouldCollide: (a, b) => !this.ignored.get(shapeOf(a).material.group)?.has(shapeOf(b).material.group),
      beginContact(contact) {
        if (contact.a.native.isSensor() || contact.b.native.isSensor()) touches.begin(contact);
      },
      endContact: (contact) => touches.end(contact),
      preSolve: (contact) => this.preSolve(contact),
      postSolve: (contact) => touches.solved(contact),
    };
  }

  /** A table within `luaValues`, which is made at its first use. */
  held(...path: Value[]): LuaTable {
    return path.reduce<LuaTable>((table, key) => {
      if (!table.get(key)) table.set(key, new LuaTable());
      return table.get(key) as LuaTable;
    }, this.luaValues);
  }

  setHandler(event: Event, group: string | undefined, other: string | undefined, handler: Value): void {
    this.held(event, group ?? ANY).set(other ?? ANY, handler);
  }

  override setGravity(x: number, y: number): void {
    super.setGravity(x, y);
    for (const { native } of this.bodies) native.setAwake(true);
  }

  setCollides(group: string, other: string, collides: boolean): void {
    for (const [from, to] of [
      [group, other],
      [other, group],
    ]) {
      if (!this.ignored.has(from)) this.ignored.set(from, new Set());
      this.ignored.get(from)![collides ? 'delete' : 'add'](to);
    }
    for (const { shapes } of this.bodies)
      for (const shape of shapes) if (shape.material.group === group) shape.change({ group });
  }

  /** Makes the bodies of maps match their maps. */
  followMaps(): void {
    if (this.isLocked) return;
    for (const body of this.mapBodies) {
      if (body.isRemoved) this.mapBodies.delete(body);
      else body.followMap();
    }
  }

  update(seconds: number): void {
    if (this.isUpdating) throw new Error('a world cannot be updated from its own handler');
    for (const { events } of this.bodiesWithEvents) events.enter.length = events.exit.length = 0;
    this.bodiesWithEvents.clear();
    if (seconds < MIN_STEP) return;
    const steps = Math.max(Math.ceil(seconds * STEPS_PER_SECOND - 0.01), 1);
    this.stepSeconds = seconds / steps;
    this.isUpdating = true;
    try {
      for (let step = 1; step <= steps; step++) {
        this.followMaps();
        this.wakeDisturbed();
        this.step(this.stepSeconds);
        // Before the handlers run, so that a force which they add acts in the next update.
        if (step === steps) this.native.clearForces();
        this.touches.report((event, collision) => this.tell(event, collision));
      }
    } finally {
      this.isUpdating = false;
    }
  }

  private wakeDisturbed(): void {
    if (this.disturbed.size === 0) return;
    this.change(() => this.native.findNewContacts());
    for (const body of this.disturbed) {
      if (body.isRemoved) continue;
      body.native.setAwake(true);
      for (let edge = body.native.getContactList(); edge; edge = edge.next) edge.other!.setAwake(true);
      for (const joint of body.joints) joint.wake();
    }
    this.disturbed.clear();
  }

  private tell(event: 'enter' | 'exit', collision: Collision): void {
    for (const seen of [collision, reversed(collision)]) {
      seen.ownShape.body.events[event].push(seen);
      this.bodiesWithEvents.add(seen.ownShape.body);
    }
    this.callHandlers(event, collision.ownShape, collision.shape, () => collision);
  }

  /** Calls each handler that fits once, the most particular first. Gives false if one of them did. */
  private callHandlers(event: Event, a: Shape2D, b: Shape2D, describe: () => Collision): boolean {
    const handlers = this.luaValues.get(event) as LuaTable | undefined;
    if (!handlers) return true;
    const [first, second] = [a.material.group, b.material.group];
    const fits: [group: Value, other: Value, isReversed: boolean][] = [
      [first, second, false],
      [second, first, true],
      [first, ANY, false],
      [second, ANY, true],
      [ANY, ANY, false],
    ];
    let isAllowed = true;
    for (const [group, other, isReversed] of fits) {
      const handler = (handlers.get(group) as LuaTable | undefined)?.get(other);
      if (!handler || (isReversed && group === other)) continue;
      if (event === 'enter' && (a.isRemoved || b.isRemoved)) break;
      const collision = isReversed ? reversed(describe()) : describe();
      const bodies = [collision.ownShape.body, collision.body].map(bodyType.write);
      if (callLua(handler, ...bodies, collisionType.write(collision))[0] === false) isAllowed = false;
    }
    return isAllowed;
  }

  private preSolve(contact: Contact): void {
    const a = shapeOf(contact.a);
    const b = shapeOf(contact.b);
    const holds =
      (!a.material.isOneWay || this.landsOn(a, b, contact)) &&
      (!b.material.isOneWay || this.landsOn(b, a, contact)) &&
      this.callHandlers('preSolve', a, b, () => collisionOf(contact, a, 0));
    contact.native.setEnabled(holds);
    contact.native.setTangentSpeed(-(a.material.surfaceSpeed + b.material.surfaceSpeed) / this.scale.meter);
    if (holds) this.touches.begin(contact);
    else this.touches.end(contact);
  }

  private landsOn(platform: Shape2D, rider: Shape2D, contact: Contact): boolean {
    const { x, y, normalX, normalY } = collisionOf(contact, rider, 0);
    const upward = -platform.body.native.getLocalVector({ x: normalX, y: normalY }).y;
    if (upward < ONE_WAY.minUpward) return false;
    if (isHolding(contact)) return true;
    const [own, other] = [platform.body.velocityAt(x, y), rider.body.velocityAt(x, y)];
    const approach = ((own[0] - other[0]) * normalX + (own[1] - other[1]) * normalY) * this.stepSeconds;
    return (
      approach > -ONE_WAY.maxDepth / 2 &&
      contact.manifold()!.depth <= ONE_WAY.maxDepth + Math.max(approach, 0)
    );
  }
}
