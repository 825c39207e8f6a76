// Which shapes touch. Box2D reports each pair of fixtures, in the middle of a step; a script hears of each pair of
// shapes once, after the step, when it is free to change anything.
import type { Contact } from '../../../engine/physics2d/contact';
import { type Body2D, type Shape2D, shapeOf } from './body2d';

/** A contact as one of its two shapes sees it. The normal points toward that shape. */
export interface Collision {
  body: Body2D;
  shape: Shape2D;
  ownShape: Shape2D;
  x: number;
  y: number;
  normalX: number;
  normalY: number;
  impulse: number;
}

export function collisionOf(contact: Contact, ownShape: Shape2D, impulse: number): Collision {
  const isFirst = shapeOf(contact.a) === ownShape;
  const shape = shapeOf(isFirst ? contact.b : contact.a);
  // A sensor finds no point of contact, so the place of what it senses stands in.
  const sensed = (shape.material.isSensor ? ownShape : shape).body;
  const { normal, points } = contact.manifold() ?? { normal: [0, 0], points: [sensed.position()] };
  const [x, y] = [0, 1].map((axis) => (points[0][axis] + points.at(-1)![axis]) / 2);
  const [normalX, normalY] = normal.map((part) => (isFirst ? 0 - part : part));
  return { body: shape.body, shape, ownShape, x, y, normalX, normalY, impulse };
}

export const reversed = (collision: Collision): Collision => ({
  ...collision,
  body: collision.ownShape.body,
  shape: collision.ownShape,
  ownShape: collision.shape,
  normalX: 0 - collision.normalX,
  normalY: 0 - collision.normalY,
});

export interface Touch {
  /** Each with its impulse in the last step that solved it. */
  readonly contacts: Map<Contact, number>;
  /** How it began. */
  readonly collision: Collision;
  isReported: boolean;
}

const touchOf = ({ a, b }: Contact): Touch | undefined => shapeOf(a).touches.get(shapeOf(b));

export const isHolding = (contact: Contact): boolean => touchOf(contact)?.contacts.has(contact) ?? false;

export class Touches {
  private readonly changed = new Set<Touch>();

  begin(contact: Contact): void {
    let touch = touchOf(contact);
    if (!touch) {
      const [a, b] = [shapeOf(contact.a), shapeOf(contact.b)];
      touch = { contacts: new Map(), collision: collisionOf(contact, a, 0), isReported: false };
      a.touches.set(b, touch);
      b.touches.set(a, touch);
      this.changed.add(touch);
    }
    if (!touch.contacts.has(contact)) touch.contacts.set(contact, 0);
  }

  end(contact: Contact): void {
    const touch = touchOf(contact);
    if (touch?.contacts.delete(contact)) this.changed.add(touch);
  }

  solved(contact: Contact): void {
    const touch = touchOf(contact);
    if (!touch?.contacts.has(contact)) return;
    const impulse = contact.normalImpulse();
    touch.contacts.set(contact, impulse);
    if (!touch.isReported) touch.collision.impulse += impulse;
  }

  /** A bounce within one step gives both events, and passing from one fixture of a shape to the next gives none. */
  report(tell: (event: 'enter' | 'exit', collision: Collision) => void): void {
    for (const touch of this.changed) {
      const { collision } = touch;
      const { shape, ownShape } = collision;
      if (!touch.isReported && !shape.isRemoved && !ownShape.isRemoved) {
        touch.isReported = true;
        tell('enter', collision);
      }
      this.changed.delete(touch);
      if (touch.contacts.size > 0) continue;
      shape.touches.delete(ownShape);
      ownShape.touches.delete(shape);
      if (touch.isReported) tell('exit', { ...collision, impulse: 0 });
    }
  }
}

/** What a body touches now, with an entry for each place. */
export const collisionsOf = (body: Body2D): Collision[] =>
  [...body.shapes].flatMap((shape) =>
    [...shape.touches.values()].flatMap(({ contacts }) =>
      [...contacts].map(([contact, impulse]) => collisionOf(contact, shape, impulse)),
    ),
  );
