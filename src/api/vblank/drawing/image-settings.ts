import { BLEND_MODES } from '../../../engine/canvas/blend-modes';
import { beginMask, endMask } from '../../../engine/canvas/masks';
import { LINE_CAPS, LINE_JOINS } from '../../../engine/canvas/stroke';
import { packColor, WHITE } from '../../../engine/images/color';
import { Blend, formula, GL_FACTORS } from '../../../engine/render/blend';
import { fn, type FunctionDeclaration, luaType, t } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';

const self = imageType('self');
const [x, y] = [t.number('x'), t.number('y')];
const area = [t.integer('x'), t.integer('y'), t.integer('width'), t.integer('height')] as const;
const mode = t.oneOf(...BLEND_MODES)('mode');
const filter = t.oneOf('nearest', 'bilinear')('filter');
const cap = t.oneOf(...LINE_CAPS)('cap');
const join = t.oneOf(...LINE_JOINS)('join');
const factor = t.oneOf(...GL_FACTORS);
const equation = t.oneOf('add', 'subtract', 'reverseSubtract', 'min', 'max');

/** A Color, or a number from 0 to 255 that stands for one. */
const coefficient = (name: string, toColor: (level: number) => number) =>
  luaType<number>({
    ...t.either(colorType, t.number),
    read: (value) => (typeof value === 'number' ? toColor(value) : colorType.read(value)),
  })(name).or(WHITE);

export function imageTransforms({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('push', {
      doc: 'Saves the transform, clip rectangle, mask, blend mode, filter, smoothing, line style and shader.',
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
    fn('setBlendFactors', {
      doc: "Blends as GL does: the equation joins what is drawn, times `source`, with what is there, times `target`. Alpha follows the colour's formula unless it is given its own.",
      params: [
        self,
        factor('source'),
        factor('target'),
        equation('equation').or('add'),
        factor('alphaSource').optional(),
        factor('alphaTarget').optional(),
        equation('alphaEquation').optional(),
      ],
      call(image, source, target, equation, alphaSource, alphaTarget, alphaEquation) {
        const alpha = formula(alphaSource ?? source, alphaTarget ?? target, alphaEquation ?? equation);
        canvas.settingsOf(image).setBlend(new Blend(formula(source, target, equation), { alpha }));
      },
    }),
    fn('blendMode', {
      doc: 'Returns the blend mode, which is `"custom"` after `setBlendFactors`, and its coefficients as colours.',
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

export function imageEdges({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('setSmooth', {
      doc: 'Gives the shapes that are drawn on this image smooth edges, or hard ones, as at first.',
      params: [self, t.boolean('smooth')],
      call: (image, smooth) => void (canvas.settingsOf(image).smooth = smooth),
    }),
    fn('isSmooth', {
      doc: 'Returns whether shapes get smooth edges.',
      params: [self],
      results: [t.boolean('smooth')],
      call: (image) => canvas.settingsOf(image).smooth,
    }),
    fn('setLineCap', {
      doc: 'Sets how strokes end: at their points, as at first, or half their thickness beyond, square or round.',
      params: [self, cap],
      call: (image, cap) => void (canvas.settingsOf(image).cap = cap),
    }),
    fn('lineCap', {
      doc: 'Returns how strokes end.',
      params: [self],
      results: [cap],
      call: (image) => canvas.settingsOf(image).cap,
    }),
    fn('setLineJoin', {
      doc: 'Sets the corners of strokes: pointed, as at first, cut off, round, or left open.',
      params: [self, join],
      call: (image, join) => void (canvas.settingsOf(image).join = join),
    }),
    fn('lineJoin', {
      doc: 'Returns how strokes turn their corners.',
      params: [self],
      results: [join],
      call: (image) => canvas.settingsOf(image).join,
    }),
  ];
}

export function imageMasks({ canvas }: Needs<'canvas'>): FunctionDeclaration[] {
  return [
    fn('beginMask', {
      doc: 'Has what is drawn until `endMask` make a mask, and not show. An inverted mask is all the rest.',
      params: [self, t.boolean('inverted').or(false)],
      call: (image, inverted) => beginMask(canvas, image, inverted),
    }),
    fn('endMask', {
      doc: 'Keeps what is drawn from now on inside the mask.',
      params: [self],
      call: (image) => endMask(canvas, image),
    }),
    fn('resetMask', {
      doc: 'Lets drawing show outside the mask again.',
      params: [self],
      call: (image) => canvas.settingsOf(image).resetStencil(),
    }),
  ];
}
