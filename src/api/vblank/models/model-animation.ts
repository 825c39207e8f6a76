import { callLua, fn, type FunctionDeclaration, t } from '../../../lua';
import { matrixType, modelType } from './model-types';

const self = modelType('self');
const seconds = t.number('seconds');

function starter(name: string, loops: boolean, doc: string): FunctionDeclaration {
  return fn(name, {
    doc,
    params: [self, t.text('name').optional(), t.callback('onEnd').optional()],
    call: (model, name, onEnd) =>
      model.animator.play(name, loops, onEnd && (() => callLua(onEnd, modelType.write(model)))),
  });
}

export const animating = [
  starter(
    'play',
    true,
    'Loops an animation, or carries on if it is the current one. With `onEnd` it always starts over, and calls that once, with the model, at its end.',
  ),
  starter('playOnce', false, 'As `play`, but the model stays in the last pose.'),
  fn('pause', {
    doc: 'Holds the current pose until `play`.',
    params: [self],
    call: ({ animator }) => void (animator.paused = true),
  }),
  fn('stop', {
    doc: 'Ends the animation, and goes back to the pose at rest.',
    params: [self],
    call: ({ animator }) => animator.stop(),
  }),
  fn('update', {
    doc: 'Moves the animation on.',
    params: [self, seconds],
    call: ({ animator }, seconds) => animator.update(seconds),
  }),
  fn('seek', {
    doc: 'Goes to a time in the animation.',
    params: [self, seconds],
    call: ({ animator }, seconds) => animator.seek(seconds),
  }),
  fn('animation', {
    doc: "Returns the current animation's name, or nil at rest.",
    params: [self],
    results: [t.text('name').optional()],
    call: ({ animator }) => animator.clip && animator.name,
  }),
  fn('animations', {
    doc: "Returns the animations' names.",
    params: [self],
    results: [t.list(t.text)('names')],
    call: ({ data }) => [...data.clips.keys()],
  }),
  fn('length', {
    doc: 'Returns how long one loop of the animation lasts.',
    params: [self],
    results: [seconds],
    call: ({ animator }) => animator.length,
  }),
  fn('time', {
    doc: 'Returns how long the animation has played, over all its loops.',
    params: [self],
    results: [seconds],
    call: ({ animator }) => animator.time,
  }),
  fn('isPlaying', {
    doc: 'Returns false at rest, while paused, and when `playOnce` has finished.',
    params: [self],
    results: [t.boolean('playing')],
    call: ({ animator }) => !animator.paused && !animator.isFinished,
  }),
  fn('bones', {
    doc: "Returns the names of the model's bones and other nodes.",
    params: [self],
    results: [t.list(t.text)('names')],
    call: ({ data }) => data.nodes.map(({ name }) => name).filter(Boolean),
  }),
  fn('boneMatrix', {
    doc: "Returns a new matrix from a bone's space to the world. Another model that is given it follows the bone.",
    params: [self, t.text('name')],
    results: [matrixType('matrix')],
    call: (model, name) => model.boneMatrix(name),
  }),
];
