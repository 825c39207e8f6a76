import { BLEND_MODES } from '../../../engine/canvas/settings';
import { packColor, WHITE } from '../../../engine/images/color';
import { fn, type FunctionDeclaration, luaType, t } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';

const self = imageType('self');
const [x, y] = [t.number('x'), t.number('y')];
const area = [t.integer('x'), t.integer('y'), t.integer('width'), t.integer('height')] as const;
const mode = t.oneOf(...BLEND_MODES)('mode');
const filter = t.oneOf('nearest', 'bilinear')('filter');

/** A Color, or a number from 0 to 255 that stands for one. */
const coefficient = (name: string, toColor: (level: number) => number) =>
  luaType<number>({
    ...t.either(colorType, t.number),
    read: (value) => (typeof value === 'number' ? toColor(value) : colorType.read(value)),
  })(name).or(WHITE);

export function imageTransforms({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('push', {
      doc: 'Saves the transform, clip rectangle, blend mode, filter and shader.',
      params: [self],
      call: (image) => canvas.settingsOf(image).push(),
    }),
    fn('pop', {
      doc: 'Brings back what the matching `push` saved.',
      params: [self],
      call: (image) => canvas.settingsOf(image).pop(),
    }),
    fn('translate', {
      doc: 'Moves the origin of what is drawn from now on.',
      params: [self, x, y],
      call: (image, x, y) => canvas.settingsOf(image).transform.translate(x, y),
    }),
    fn('rotate', {
      doc: 'Turns what is drawn from now on clockwise, about the origin or a pivot.',
      params: [self, t.number('angle'), t.number('pivotX').or(0), t.number('pivotY').or(0)],
      call: (image, angle, x, y) => canvas.settingsOf(image).transform.rotateAbout(angle, x, y),
    }),
    fn('scale', {
      doc: 'Scales what is drawn from now on, about the origin. `scaleY` defaults to `scaleX`.',
      params: [self, t.number('scaleX'), t.number('scaleY').optional()],
      call: (image, x, y) => canvas.settingsOf(image).transform.scale(x, y ?? x),
    }),
    fn('resetTransform', {
      doc: 'Undoes every `translate`, `rotate` and `scale`.',
      params: [self],
      call: (image) => canvas.settingsOf(image).transform.reset(),
    }),
    fn('transformPoint', {
      doc: "Returns where among the image's pixels a point is drawn.",
      params: [self, x, y],
      results: [x, y],
      call(image, x, y) {
        const { transform } = canvas.settingsOf(image);
        return [transform.toX(x, y), transform.toY(x, y)];
      },
    }),
    fn('inverseTransformPoint', {
      doc: "Returns the point that is drawn at a place among the image's pixels, such as the mouse's.",
      params: [self, x, y],
      results: [x, y],
      call(image, x, y) {
        const { transform } = canvas.settingsOf(image);
        return [transform.fromX(x, y), transform.fromY(x, y)];
      },
    }),
  ];
}

export function imageSettings({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('setClip', {
      doc: "Keeps all drawing inside a rectangle of the image's pixels, whatever the transform.",
      params: [self, ...area],
      call: (image, x, y, width, height) => canvas.settingsOf(image).setClip(x, y, x + width, y + height),
    }),
    fn('resetClip', {
      doc: 'Lets drawing reach the whole image again.',
      params: [self],
      call: (image) => canvas.settingsOf(image).setClip(0, 0, image.width, image.height),
    }),
    fn('clip', {
      doc: 'Returns the clip rectangle.',
      params: [self],
      results: area,
      call: ({ clip }) => [clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top],
    }),
    fn('setBlendMode', {
      doc: 'Sets how drawing joins what is there. `source` tints what is drawn, or as a number from 0 to 255 fades it. `target` dims what is added to or subtracted from.',
      params: [
        self,
        mode,
        coefficient('source', (level) => packColor(255, 255, 255, level)),
        coefficient('target', (level) => packColor(level, level, level)),
      ],
      call: (image, mode, source, target) => canvas.settingsOf(image).setBlendMode(mode, source, target),
    }),
    fn('blendMode', {
      doc: 'Returns the blend mode, and its coefficients as colours.',
      params: [self],
      results: [mode, colorType('source'), colorType('target')],
      call(image) {
        const { mode, sourceCoefficient, targetCoefficient } = canvas.settingsOf(image);
        return [mode, sourceCoefficient >>> 0, targetCoefficient >>> 0];
      },
    }),
    fn('setFilter', {
      doc: 'Sets how images are sampled when they are drawn on this one rotated or scaled.',
      params: [self, filter],
      call: (image, filter) => void (canvas.settingsOf(image).filter = filter),
    }),
    fn('filter', {
      doc: 'Returns the filter.',
      params: [self],
      results: [filter],
      call: (image) => canvas.settingsOf(image).filter,
    }),
  ];
}
