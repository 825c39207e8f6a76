import { sourceOf } from '../../../runtime/image-loader';
import { callLua, fn, type FunctionDeclaration, objectType, t, type TableDeclaration } from '../../../lua';
import { loadSheet } from '../../../engine/sprites/load';
import { DIRECTIONS, Sheet } from '../../../engine/sprites/sheet';
import { Sprite } from '../../../engine/sprites/sprite';
import { imageType } from '../../psp/graphics/image';
import { placement } from '../drawing/image-draw';
import type { Needs } from '../../../runtime/services';

export const spriteType = objectType<Sprite>('Sprite', { identity: true });
const self = spriteType('self');
const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => t.integer(name));
const seconds = t.number('seconds');
const FRAME_SECONDS = 0.1;
const duration = t.number('duration').optional();
const gridOptions = t.record({
  duration,
  margin: t.integer('margin').optional(),
  spacing: t.integer('spacing').optional(),
});
const rectangle = { x: t.integer, y: t.integer, width: t.integer, height: t.integer };
const sliceType = t.record({
  ...rectangle,
  center: t.record(rectangle)('center').optional(),
  pivotX: t.number('pivotX').optional(),
  pivotY: t.number('pivotY').optional(),
});
const frameType = t.either(t.record({ ...rectangle, duration }), t.list(t.integer));
const animationOptions = t.record({
  duration,
  direction: t
    .oneOf(...DIRECTIONS)('direction')
    .optional(),
  times: t.integer('times').optional(),
});

export function spriteTable(services: Needs<'assets' | 'canvas' | 'files' | 'terminal'>): TableDeclaration {
  return {
    name: 'Sprite',
    doc: 'Animated pictures, from Aseprite, TexturePacker, GIF files, BooBoo sprite folders or grids of frames.',
    instances: spriteType,
    functions: [...making(services), ...playing, ...queries],
  };
}

function making(services: Needs<'assets' | 'canvas' | 'files' | 'terminal'>): FunctionDeclaration[] {
  const { canvas } = services;
  return [
    fn('load', {
      doc: "Loads an Aseprite file, a GIF, a packed sheet's JSON or XML, or a BooBoo sprite's folder, and plays its first animation.",
      params: [t.text('path')],
      results: [spriteType('sprite')],
      call: (path) =>
        new Sprite(
          services.assets.load(
            () => loadSheet(sourceOf(services), path),
            (kept, fresh) => kept.replaceWith(fresh),
          ),
        ),
    }),
    fn('new', {
      doc: 'Cuts an image into frames, numbered row by row from 1. The animation `default` plays them all, 0.1 s each.',
      params: [
        imageType('image'),
        t.integer('frameWidth'),
        t.integer('frameHeight'),
        gridOptions('options').optional(),
      ],
      results: [spriteType('sprite')],
      call(image, width, height, options) {
        const grid = { width, height, margin: options?.margin ?? 0, spacing: options?.spacing ?? 0 };
        return new Sprite(Sheet.ofGrid(image, grid, options?.duration ?? FRAME_SECONDS));
      },
    }),
    fn('fromRectangles', {
      doc: 'Cuts the frames from a list of rectangles, each `{ x, y, width, height }` in that order or by those names.',
      params: [imageType('image'), t.list(frameType)('frames'), t.record({ duration })('options').optional()],
      results: [spriteType('sprite')],
      call(image, frames, options) {
        const rectangles = frames.map((frame, at) => {
          if (Array.isArray(frame) && frame.length !== 4)
            throw new Error(`frame ${at + 1} needs x, y, width and height`);
          const [x, y, width, height] = Array.isArray(frame)
            ? frame
            : [frame.x, frame.y, frame.width, frame.height];
          const own = Array.isArray(frame) ? undefined : frame.duration;
          return { x, y, width, height, duration: own ?? options?.duration ?? FRAME_SECONDS };
        });
        return new Sprite(Sheet.ofRectangles(image, rectangles));
      },
    }),
    fn('setImage', {
      doc: "Cuts this sprite's frames from another image with the same layout, and carries on playing. nil goes back to its own.",
      params: [self, imageType('image').optional()],
      call: (sprite, image) => sprite.setImage(image),
    }),
    fn('clone', {
      doc: 'Makes a sprite that shares the pictures and animations, but plays by itself.',
      params: [self],
      results: [spriteType('sprite')],
      call: (sprite) => sprite.clone(),
    }),
    fn('addAnimation', {
      doc: "Names a list of the sheet's frames. `duration` is each frame's. It loops, unless it is to run a number of `times`.",
      params: [self, t.text('name'), t.list(t.integer)('frames'), animationOptions('options').optional()],
      call: (sprite, name, frames, options) =>
        sprite.sheet.add(name, frames, {
          duration: options?.duration,
          direction: options?.direction ?? 'forward',
          times: options?.times ?? 0,
        }),
    }),
    fn('draw', {
      doc: 'Draws the current frame on an image, placed as `Image:draw` places an image.',
      params: [self, imageType('target'), ...placement],
      call({ frame }, target, x, y, angle, scaleX, scaleY, pivotX, pivotY, tint) {
        const { image, width, height, left, top } = frame;
        canvas.drawRegion(
          target,
          image,
          frame.x,
          frame.y,
          width,
          height,
          x,
          y,
          angle,
          scaleX,
          scaleY ?? scaleX,
          pivotX - left,
          pivotY - top,
          tint,
        );
      },
    }),
  ];
}

const playing = [
  fn('play', {
    doc: 'Starts an animation, or carries on if it is the current one and unfinished. With `onEnd` it always starts over, and calls that once, with the sprite, at its end.',
    params: [self, t.text('name').optional(), t.callback('onEnd').optional()],
    call: (sprite, name, onEnd) =>
      sprite.play(name, onEnd && (() => callLua(onEnd, spriteType.write(sprite)))),
  }),
  fn('pause', {
    doc: 'Holds the current frame until `play`.',
    params: [self],
    call: (sprite) => void (sprite.paused = true),
  }),
  fn('update', {
    doc: 'Moves the animation on.',
    params: [self, seconds],
    call: (sprite, seconds) => sprite.update(seconds),
  }),
  fn('seek', {
    doc: 'Goes to a time in the animation.',
    params: [self, seconds],
    call: (sprite, seconds) => sprite.seek(seconds),
  }),
  fn('setFrame', {
    doc: "Goes to the start of one of the animation's frames.",
    params: [self, t.integer('frame')],
    call: (sprite, frame) => sprite.setFrame(frame),
  }),
];

const queries = [
  fn('animation', {
    doc: "Returns the current animation's name.",
    params: [self],
    results: [t.text('name')],
    call: (sprite) => sprite.name,
  }),
  fn('previousAnimation', {
    doc: 'Returns the name of the animation before this one, if there was one.',
    params: [self],
    results: [t.text('name').optional()],
    call: (sprite) => sprite.previous,
  }),
  fn('animations', {
    doc: "Returns the animations' names.",
    params: [self],
    results: [t.list(t.text)('names')],
    call: (sprite) => [...sprite.sheet.animations.keys()],
  }),
  fn('frame', {
    doc: "Returns the current frame's place in the animation, from 1, in the order of playing.",
    params: [self],
    results: [t.integer('frame')],
    call: (sprite) => sprite.index + 1,
  }),
  fn('frameCount', {
    doc: 'Returns the number of frames in one loop of the animation.',
    params: [self],
    results: [t.integer('count')],
    call: (sprite) => sprite.animation.frames.length,
  }),
  fn('frameTimes', {
    doc: 'Returns how long each of those frames lasts.',
    params: [self],
    results: [t.list(t.number)('seconds')],
    call: (sprite) => [...sprite.animation.durations],
  }),
  fn('length', {
    doc: 'Returns how long one loop of the animation lasts.',
    params: [self],
    results: [seconds],
    call: (sprite) => sprite.animation.length,
  }),
  fn('time', {
    doc: 'Returns how long the animation has played, over all its loops.',
    params: [self],
    results: [seconds],
    call: (sprite) => sprite.time,
  }),
  fn('isPlaying', {
    doc: 'Returns false while the sprite is paused, or when its animation has finished.',
    params: [self],
    results: [t.boolean('playing')],
    call: (sprite) => !sprite.paused && !sprite.isFinished,
  }),
  fn('size', {
    doc: "Returns the current frame's size, before any trimming.",
    params: [self],
    results: [width, height],
    call: ({ frame }) => [frame.fullWidth, frame.fullHeight],
  }),
  fn('bounds', {
    doc: "Returns the box around the visible pixels of all the animation's frames. It reads them each time.",
    params: [self],
    results: [x, y, width, height],
    call: (sprite) => sprite.animation.bounds(sprite.image),
  }),
  fn('pivot', {
    doc: "Returns the current frame's pivot from TexturePacker, in pixels, to pass to `draw`. Without one it is 0, 0.",
    params: [self],
    results: [t.number('x'), t.number('y')],
    call: ({ frame }) => frame.pivot ?? [0, 0],
  }),
  fn('slices', {
    doc: 'Returns the names of the slices: rectangles marked in Aseprite.',
    params: [self],
    results: [t.list(t.text)('names')],
    call: (sprite) => [...sprite.sheet.slices.keys()],
  }),
  fn('slice', {
    doc: 'Returns a slice as it is on the current frame, or nil if that lacks it.',
    params: [self, t.text('name')],
    results: [sliceType('slice').optional()],
    call: (sprite, name) => sprite.slice(name),
  }),
  fn('region', {
    doc: "Returns the current frame's image and its rectangle there, then how much was trimmed from its left and top.",
    params: [self],
    results: [imageType('image'), x, y, width, height, t.integer('left'), t.integer('top')],
    call: ({ frame }) => [frame.image, frame.x, frame.y, frame.width, frame.height, frame.left, frame.top],
  }),
];
