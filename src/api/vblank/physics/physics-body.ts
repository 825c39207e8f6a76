import { fn, t, type TableDeclaration } from '../../../lua';
import { fromAngles } from '../../../engine/models/maths';
import { toAngles } from '../../../engine/physics/frames';
import { contactsOf } from '../../../engine/physics/queries';
import { bounded } from '../bounded';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { amount, bodyType, real, side, vector } from './physics-types';

const angles = [real('yaw'), real('pitch').or(0), real('roll').or(0)] as const;
const effort = [...vector('', bounded(-1e9, 1e9)), t.oneOf('world', 'local')('frame').or('world')] as const;
const contact = t.record({
  body: bodyType,
  x: real,
  y: real,
  z: real,
  normalX: real,
  normalY: real,
  normalZ: real,
  impulse: real,
});

export function bodyTable(): TableDeclaration {
  const self = bodyType('self');
  return {
    name: 'PhysicsBody',
    doc: 'A rigid body in a Physics world.',
    instances: bodyType,
    hidden: true,
    functions: [
      fn('setPosition', {
        doc: 'Puts it at a point.',
        params: [self, ...vector()],
        call: (body, ...values) => body.setPosition(values),
      }),
      fn('position', {
        doc: 'Returns where it is.',
        params: [self],
        results: [...vector()],
        call: (body) => body.position(),
      }),
      fn('setRotation', {
        doc: 'Rolls it about z, then pitches it about x, then yaws it about y, as for a model.',
        params: [self, ...angles],
        call: (body, yaw, pitch, roll) => body.setRotation(fromAngles(yaw, pitch, roll)),
      }),
      fn('rotation', {
        doc: 'Returns the angles that `setRotation` takes.',
        params: [self],
        results: [...angles],
        call: (body) => toAngles(body.rotation()),
      }),
      fn('setVelocity', {
        doc: 'Sets its velocity.',
        params: [self, ...vector()],
        call: (body, ...values) => body.setVelocity(values),
      }),
      fn('velocity', {
        doc: 'Returns its velocity.',
        params: [self],
        results: [...vector()],
        call: (body) => body.velocity(),
      }),
      fn('setSpin', {
        doc: "Sets how fast it turns about the world's axes, in radians a second.",
        params: [self, ...vector()],
        call: (body, ...values) => body.setSpin(values),
      }),
      fn('spin', {
        doc: "Returns how fast it turns about the world's axes.",
        params: [self],
        results: [...vector()],
        call: (body) => body.spin(),
      }),
      fn('setStatic', {
        doc: 'Fixes it in place, or lets it move again.',
        params: [self, t.boolean('static')],
        call: (body, isStatic) => body.setStatic(isStatic),
      }),
      fn('isStatic', {
        doc: 'Tells whether it is fixed in place.',
        params: [self],
        results: [t.boolean('static')],
        call: (body) => body.isStatic(),
      }),
      fn('setMass', {
        doc: 'Sets its mass, which at first equals its volume.',
        params: [self, bounded(1e-6, 1e9)('mass')],
        call: (body, mass) => body.setMass(mass),
      }),
      fn('mass', {
        doc: 'Returns its mass.',
        params: [self],
        results: [real('mass')],
        call: (body) => body.mass(),
      }),
      fn('setFriction', {
        doc: 'Sets its friction, at first 0.5. Where two bodies meet, the mean counts.',
        params: [self, amount('friction')],
        call: (body, friction) => body.use((_, collider) => collider.setFriction(friction)),
      }),
      fn('setBounce', {
        doc: 'Sets the share of its speed that a bounce keeps, at first 0. Where two bodies meet, the greater counts.',
        params: [self, bounded(0, 1)('share')],
        call: (body, share) => body.use((_, collider) => collider.setRestitution(share)),
      }),
      fn('setGravityScale', {
        doc: "Multiplies the world's gravity for this body.",
        params: [self, real('scale')],
        call: (body, scale) => body.use((rigid) => rigid.setGravityScale(scale, true)),
      }),
      fn('setDamping', {
        doc: 'Slows its movement and its spin, as air would.',
        params: [self, amount('movement'), amount('spin')],
        call: (body, movement, spin) =>
          body.use((rigid) => {
            rigid.setLinearDamping(movement);
            rigid.setAngularDamping(spin);
          }),
      }),
      fn('addForce', {
        doc: "Pushes its centre of mass throughout the next update, along the world's axes or its own.",
        params: [self, ...effort],
        call: (body, x, y, z, frame) => body.push('addForce', [x, y, z], frame),
      }),
      fn('addTorque', {
        doc: "Twists it throughout the next update, about the world's axes or its own.",
        params: [self, ...effort],
        call: (body, x, y, z, frame) => body.push('addTorque', [x, y, z], frame),
      }),
      fn('size', {
        doc: "Returns its size along its own axes. A plane's is infinite.",
        params: [self],
        results: [...vector()],
        call: (body) => body.size(),
      }),
      fn('bounds', {
        doc: "Returns the box along the world's axes that holds it. A plane's is infinite.",
        params: [self],
        results: [...vector('least'), ...vector('most')],
        call: (body) => body.bounds(),
      }),
      fn('contacts', {
        doc: 'Lists the bodies that it touched in the last step, each with a point, a normal toward this body and the impulse.',
        params: [self],
        results: [t.list(contact)('contacts')],
        call: (body) => contactsOf(body),
      }),
      fn('setColor', {
        doc: 'Sets its colour, which tints its texture.',
        params: [self, colorType('color')],
        call: (body, color) => void (body.color = color),
      }),
      fn('setTexture', {
        doc: 'Covers it with an image, `repeats` times across a face, or in each unit of a plane. A model keeps its own mapping.',
        params: [self, imageType('image').optional(), side('repeats').or(1)],
        call: (body, image, repeats) => body.setTexture(image, repeats),
      }),
      fn('setVisible', {
        doc: 'Shows or hides it. A hidden body still collides.',
        params: [self, t.boolean('visible')],
        call: (body, visible) => void (body.visible = visible),
      }),
      fn('clone', {
        doc: 'Adds a copy of it in the same place, without its joints.',
        params: [self],
        results: [bodyType('copy')],
        call: (body) => body.clone(),
      }),
      fn('remove', {
        doc: 'Takes it and its joints out of the world.',
        params: [self],
        call: (body) => body.world.remove(body),
      }),
    ],
  };
}
