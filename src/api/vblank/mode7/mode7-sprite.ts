import { fn, t, type TableDeclaration } from '../../../lua';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import {
  displayType,
  images,
  layout,
  length,
  placementFunctions,
  real,
  spriteType,
  whole,
} from './mode7-types';

export function spriteTable(): TableDeclaration {
  const self = spriteType('self');
  return {
    name: 'Mode7Sprite',
    doc: 'An upright image in a Mode7 world, which always faces the camera.',
    instances: spriteType,
    hidden: true,
    functions: [
      ...placementFunctions(self),
      fn('setImages', {
        doc: 'Changes its image, or the list to choose from by frame, angle, pitch and scale.',
        params: [self, images, layout],
        call: (sprite, list, counts) => sprite.setImages(list, counts),
      }),
      fn('setWidth', {
        doc: "Sets its width in the world's units. Its height follows from the image.",
        params: [self, length('width')],
        call: (sprite, width) => void (sprite.width = width),
      }),
      fn('width', {
        doc: "Returns its width in the world's units.",
        params: [self],
        results: [real('width')],
        call: (sprite) => sprite.width,
      }),
      fn('setFrame', {
        doc: 'Chooses a frame, from 1. After the last comes the first again.',
        params: [self, whole('frame')],
        call: (sprite, frame) => void (sprite.frame = frame),
      }),
      fn('frame', {
        doc: 'Returns the frame that was set.',
        params: [self],
        results: [whole('frame')],
        call: (sprite) => sprite.frame,
      }),
      fn('setTint', {
        doc: 'Multiplies its colours and its alpha by those of a colour. White, as at first, changes nothing.',
        params: [self, colorType('tint')],
        call: (sprite, tint) => void (sprite.tint = tint),
      }),
      fn('tint', {
        doc: 'Returns its tint.',
        params: [self],
        results: [colorType('tint')],
        call: (sprite) => sprite.tint,
      }),
      fn('setAnchor', {
        doc: 'Sets the point of the image that is at its position, as shares of the size. At first it is 0.5, 1: the feet.',
        params: [self, real('x'), real('y')],
        call(sprite, x, y) {
          [sprite.anchorX, sprite.anchorY] = [x, y];
        },
      }),
      fn('setVisible', {
        doc: 'Shows or hides it, everywhere or on one display.',
        params: [self, t.boolean('visible'), displayType('display').optional()],
        call: (sprite, visible, display) => sprite.setVisible(visible, display),
      }),
      fn('isVisible', {
        doc: 'Tells whether it has not been hidden, everywhere or on that display.',
        params: [self, displayType('display').optional()],
        results: [t.boolean('visible')],
        call: (sprite, display) => sprite.isVisible(display),
      }),
      fn('appearance', {
        doc: 'Returns the image and rectangle with which a display draws it; nil if it is out of sight.',
        params: [self, displayType('display')],
        results: [
          imageType('image').optional(),
          real('x').optional(),
          real('y').optional(),
          real('width').optional(),
          real('height').optional(),
        ],
        call(sprite, display) {
          const shown = display.appearanceOf(sprite);
          return shown
            ? ([shown.image, shown.x, shown.y, shown.width, shown.height] as const)
            : ([undefined] as const);
        },
      }),
      fn('remove', {
        doc: 'Takes it out of its world.',
        params: [self],
        call: (sprite) => void sprite.world.sprites.delete(sprite),
      }),
    ],
  };
}
