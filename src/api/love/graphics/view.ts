import { fn, type FunctionDeclaration, t } from '../../../lua';
import { LoveTransform, transformType } from '../math/transform';
import { place, placeBy } from './placement';
import type { GraphicsState } from './state';

/** The transform of all that is drawn, and its stack. */
export function viewFunctions(state: GraphicsState): FunctionDeclaration[] {
  const { view } = state;
  const whole = new LoveTransform();

  function asTransform(): LoveTransform {
    view.toMatrix(whole.matrix);
    return whole;
  }

  function apply(transform: LoveTransform): void {
    view.multiply(view, placeBy(transform));
    const m = asTransform().matrix;
    state.pixelScale = (Math.sqrt(m[0] * m[0] + m[4] * m[4]) + Math.sqrt(m[1] * m[1] + m[5] * m[5])) / 2;
  }

  const point = [t.number('x'), t.number('y')] as const;
  const transform = transformType('transform');
  return [
    fn('push', {
      doc: 'Keeps the transform, or all settings, for `pop` to bring back.',
      params: [t.oneOf('transform', 'all')('what').or('transform'), t.value('transform').optional()],
      call(what, value) {
        state.push(what === 'all');
        const given = transformType.read(value);
        if (given instanceof LoveTransform) apply(given);
      },
    }),
    fn('pop', { doc: 'Brings back what the last `push` kept.', call: () => state.pop() }),
    fn('getStackDepth', {
      doc: 'The pushes that wait for a pop.',
      results: [t.integer('depth')],
      call: () => state.depth,
    }),
    fn('origin', { doc: 'Resets the transform.', call: () => state.origin() }),
    fn('translate', { doc: 'Moves what is drawn.', params: point, call: (x, y) => view.translate(x, y) }),
    fn('rotate', {
      doc: 'Rotates what is drawn.',
      params: [t.number('angle')],
      call: (angle) => view.rotate(angle),
    }),
    fn('scale', {
      doc: 'Scales what is drawn.',
      params: [t.number('x').or(1), t.number('y').optional()],
      call(x, y) {
        view.scale(x, y ?? x);
        state.pixelScale *= (Math.abs(x) + Math.abs(y ?? x)) / 2;
      },
    }),
    fn('shear', {
      doc: 'Shears what is drawn.',
      params: point,
      call: (x, y) => view.multiply(view, place(0, 0, 0, 1, 1, 0, 0, x, y)),
    }),
    fn('applyTransform', { doc: 'Multiplies the transform by another.', params: [transform], call: apply }),
    fn('replaceTransform', {
      doc: 'Sets the transform.',
      params: [transform],
      call(transform) {
        view.reset();
        apply(transform);
      },
    }),
    fn('transformPoint', {
      doc: 'Where a point is drawn.',
      params: point,
      results: point,
      call: (x, y) => asTransform().point(x, y),
    }),
    fn('inverseTransformPoint', {
      doc: 'The point that is drawn at this place.',
      params: point,
      results: point,
      call: (x, y) =>
        view.spatial
          ? asTransform().inverse().point(x, y)
          : ([Math.fround(view.fromX(x, y)), Math.fround(view.fromY(x, y))] as const),
    }),
  ];
}
