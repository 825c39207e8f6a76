// A Box2D world that a script cannot break. Box2D calls back in the middle of its work, when its lists must not
// change. So while the world is locked a removal waits, and during a step any other such change is an error. What a
// callback throws is held back until Box2D has finished.
import { OutOfMemory, reserveMemory } from '../../base/memory';
import type { Body } from './body';
import { box2d, type Planck, type Simulation } from './box2d';
import { Contact } from './contact';
import type { Fixture } from './fixture';
import type { Joint } from './joint';
import type { Pair, Scale } from './scale';

const BYTES_PER_WORLD = 8192;
const BYTES_PER_CONTACT = 4096;
const MAX_CONTACTS = 65_536;
const DESTROYED = 'this world has been destroyed';
const TOO_EXTREME = 'its forces are too extreme';

/** Called while the world is locked. */
export interface Callbacks {
  /** Asked when two fixtures come near each other, if their filters let them collide. */
  shouldCollide?: (a: Fixture, b: Fixture) => boolean;
  beginContact?: (contact: Contact) => void;
  /** Also called when a fixture that touches another is removed. */
  endContact?: (contact: Contact) => void;
  preSolve?: (contact: Contact) => void;
  postSolve?: (contact: Contact) => void;
}

/** The order in which deferred actions run. It shows in the calls of `endContact`, and is LÖVE's. */
const PHASES = { body: 0, other: 1, world: 2 };

/** planck's worlds share their scratch space, so one cannot step within another's step. */
let stepping: World | undefined;

export class World {
  callbacks: Callbacks = {};
  /** Oldest first. */
  readonly bodies = new Set<Body>();
  readonly joints = new Set<Joint>();
  /** What a joint holds on to when it has one body. */
  readonly ground: Planck.Body;
  isLocked = false;
  maxBodies = 16_384;
  private readonly simulation: Simulation;
  private readonly wrappers = new Map<Planck.Contact, Contact>();
  private deferred: { action: () => void; phase: number }[] = [];
  private isFinishing = false;
  private failure: { thrown: unknown } | undefined;
  /** Why the world can no longer be used. */
  private ending: string | undefined;

  constructor(
    readonly scale: Scale,
    gravityX: number,
    gravityY: number,
  ) {
    reserveMemory(BYTES_PER_WORLD);
    const { World } = box2d();
    const simulation = new World({ gravity: scale.toMeters(gravityX, gravityY) }) as Simulation;
    this.simulation = simulation;
    this.ground = simulation.createBody();

    for (const name of ['beginContact', 'endContact', 'preSolve', 'postSolve'] as const)
      simulation[name] = (contact) => {
        if (this.isWanted(name)) this.report(this.callbacks[name]!, contact);
      };
    const createContact = simulation.createContact.bind(simulation);
    simulation.createContact = (a, b) => {
      const count = simulation.getContactCount();
      if (count === MAX_CONTACTS) throw new RangeError(`more than ${MAX_CONTACTS} pairs of shapes overlap`);
      createContact(a, b);
      reserveMemory((simulation.getContactCount() - count) * BYTES_PER_CONTACT);
    };
    const destroyContact = simulation.destroyContact.bind(simulation);
    simulation.destroyContact = (contact) => {
      // planck would take it off the world's list first.
      if (contact.isTouching()) simulation.endContact(contact);
      destroyContact(Object.assign(contact, { m_touchingFlag: false }));
      // planck will use the same object for another pair.
      this.expire(contact);
    };
  }

  get native(): Simulation {
    if (this.ending) throw new Error(this.ending);
    return this.simulation;
  }

  /** One that has broken down is not, and using it gives the reason. */
  get isDestroyed(): boolean {
    return this.ending === DESTROYED;
  }

  gravity(): Pair {
    return this.scale.toPixels(this.native.getGravity());
  }

  /** For a reload that has made the world with another gravity. Another scale would move everything. */
  absorb(fresh: World): boolean {
    if (fresh.scale.meter !== this.scale.meter) return false;
    this.setGravity(...fresh.gravity());
    return true;
  }

  setGravity(x: number, y: number): void {
    this.native.setGravity(this.scale.toMeters(x, y));
  }

  shiftOrigin(x: number, y: number): void {
    this.checkUnlocked();
    this.native.shiftOrigin(this.scale.toMeters(x, y));
  }

  step(seconds: number, velocityIterations = 8, positionIterations = 3): void {
    if (stepping) throw new Error('a world cannot be updated from a contact callback');
    this.change(() => {
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- it outlasts no call
      stepping = this;
      try {
        // planck takes 0 for "the default".
        this.simulation.step(seconds, velocityIterations || -1, positionIterations || -1);
        for (let body = this.simulation.getBodyList(); body; body = body.getNext())
          if (!Number.isFinite(body.getPosition().x + body.getPosition().y))
            throw new RangeError(TOO_EXTREME);
      } finally {
        stepping = undefined;
      }
    });
  }

  /** Those whose bounding boxes overlap, newest first. They need not touch. */
  contacts(): Contact[] {
    const contacts: Contact[] = [];
    for (let contact = this.native.getContactList(); contact; contact = contact.getNext())
      contacts.push(this.contactOf(contact));
    return contacts;
  }

  contactOf(native: Planck.Contact): Contact {
    let contact = this.wrappers.get(native);
    if (!contact) this.wrappers.set(native, (contact = new Contact(this.scale, native)));
    return contact;
  }

  /** If the pair is asked for again, it is another `Contact`. */
  expire(native: Planck.Contact): void {
    this.wrappers.get(native)?.expire();
    this.wrappers.delete(native);
  }

  shouldCollide(a: Fixture, b: Fixture): boolean {
    const { shouldCollide } = this.callbacks;
    return !shouldCollide || (this.callBack(() => shouldCollide(a, b)) ?? true);
  }

  destroy(): void {
    this.whenUnlocked(() => {
      this.callbacks = {};
      for (const body of this.bodies) body.remove();
      this.ending = DESTROYED;
    }, 'world');
  }

  /** A removal calls back too, and things may then be made and moved. */
  checkUnlocked(): void {
    if (this.ending) throw new Error(this.ending);
    if (stepping === this)
      throw new Error('this cannot be done in the middle of a step: do it after the update');
  }

  whenUnlocked(action: () => void, phase: keyof typeof PHASES = 'other'): void {
    if (this.isLocked) this.deferred.push({ action, phase: PHASES[phase] });
    else if (!this.ending) action();
  }

  /** Runs something of Box2D's that may call back. */
  change(action: () => void): void {
    this.checkUnlocked();
    if (this.isLocked) return this.whenUnlocked(() => this.change(action));
    this.isLocked = true;
    try {
      action();
    } catch (thrown) {
      // Box2D was cut short, so its state cannot be trusted. It trips over numbers that have overflowed.
      const isExhausted = thrown instanceof RangeError || thrown instanceof OutOfMemory;
      this.ending = `this world has broken down: ${isExhausted ? thrown.message : TOO_EXTREME}`;
      throw new Error(this.ending, { cause: thrown });
    } finally {
      this.isLocked = false;
    }
    if (this.isFinishing) return;
    this.isFinishing = true;
    // A removal may call back, and so add to the list.
    for (const waiting of this.deferred.sort((a, b) => a.phase - b.phase)) if (!this.ending) waiting.action();
    const { failure } = this;
    [this.deferred, this.failure, this.isFinishing] = [[], undefined, false];
    if (failure) throw failure.thrown;
  }

  /** Whether a callback has anything to do. Most worlds hear nothing of the solver, which has news at every step. */
  protected isWanted(name: keyof Callbacks): boolean {
    return this.callbacks[name] !== undefined;
  }

  private report(callback: (contact: Contact) => void, native: Planck.Contact): void {
    this.callBack(() => callback(this.contactOf(native)));
  }

  /** After one has failed the others are skipped, as Lua cannot be called while its error is on the way. */
  private callBack<T>(callback: () => T): T | undefined {
    try {
      return this.failure ? undefined : callback();
    } catch (thrown) {
      this.failure = { thrown };
      return undefined;
    }
  }
}
