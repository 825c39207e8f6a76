import { fn, t, type TableDeclaration } from '../../../lua';
import { real, xy } from './numbers';
import { contactType, fixtureType, forwarded } from './types';

const { self } = contactType;

export const contactMethods = (): TableDeclaration =>
  contactType.methods([
    ...forwarded(self, [
      ['getFriction', real, 'The friction between the two fixtures.', 'setFriction'],
      ['getRestitution', real, 'How much they bounce.', 'setRestitution'],
      [
        'getTangentSpeed',
        real,
        'The speed of the surface, as of a conveyor, in metres a second.',
        'setTangentSpeed',
      ],
      ['isEnabled', t.boolean, 'Whether they hold each other off in this step.', 'setEnabled'],
      ['isTouching', t.boolean, 'Whether they touch.'],
    ]),
    ...(['resetFriction', 'resetRestitution'] as const).map((name) =>
      fn(name, {
        doc: 'Takes it from the fixtures again.',
        params: [self],
        call: ({ native }) => native[name](),
      }),
    ),
    fn('getFixtures', {
      doc: 'The two fixtures.',
      params: [self],
      results: [fixtureType('first'), fixtureType('second')],
      call: ({ a, b }) => [a, b] as const,
    }),
    fn('getChildren', {
      doc: 'Which edge of each fixture it is about, if that is a chain.',
      params: [self],
      results: [t.integer('first'), t.integer('second')],
      call: ({ native }) => [native.getChildIndexA() + 1, native.getChildIndexB() + 1] as const,
    }),
    fn('getPositions', {
      doc: 'The points where they touch: none, one or two.',
      params: [self],
      results: [real('coordinates').rest()],
      call: (contact) => contact.manifold()?.points.flat() ?? [],
    }),
    fn('getNormal', {
      doc: 'The direction from the first fixture to the second, or 0, 0 if there is no point of contact.',
      params: [self],
      results: xy(),
      call: (contact) => contact.manifold()?.normal ?? ([0, 0] as const),
    }),
    contactType.isDestroyed,
  ]);
