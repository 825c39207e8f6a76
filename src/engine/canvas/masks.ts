// Masks in the stencil buffer. A pixel's value counts the masks, from the outermost on, that it lies inside.
import type { Surface } from '../images/surface';
import { type Compare, type StencilAction, stencilBufferOf } from '../render/stencil';
import type { Canvas } from './canvas';

const MAX_LEVEL = 255;

/** Sets the stencil values inside the clip rectangle. */
export function clearStencil(canvas: Canvas, target: Surface, value: number): void {
  const { left, top, right, bottom } = target.clip;
  if (right - left === target.width && bottom - top === target.height) stencilBufferOf(target).clear(value);
  else changeStencil(canvas, target, 'always', value, 'replace');
}

function changeStencil(
  canvas: Canvas,
  target: Surface,
  compare: Compare,
  value: number,
  action: StencilAction,
): void {
  const { stencil } = canvas.settingsOf(target);
  const { compare: oldCompare, value: oldValue, action: oldAction } = stencil;
  stencil.set(compare, value, action);
  canvas.output.changeStencil(target, stencil);
  stencil.set(oldCompare, oldValue, oldAction);
}

/** What is drawn from now on makes a mask. It replaces the one made since the last push, inside any before that. */
export function beginMask(canvas: Canvas, target: Surface, isInverted: boolean): void {
  const settings = canvas.settingsOf(target);
  if (settings.stencil.action !== 'keep')
    throw new Error('a mask is being drawn already: call endMask first');
  const outer = settings.savedMaskLevel;
  if (outer === MAX_LEVEL) throw new Error(`more than ${MAX_LEVEL} masks lie inside each other`);
  const { left, top, right, bottom } = target.clip;
  settings.setClip(0, 0, target.width, target.height);
  if (outer === 0) clearStencil(canvas, target, isInverted ? 1 : 0);
  else {
    changeStencil(canvas, target, 'greater', outer, 'replace');
    if (isInverted) changeStencil(canvas, target, 'equal', outer, 'increment');
  }
  settings.setClip(left, top, right, bottom);
  settings.maskLevel = outer + 1;
  if (isInverted) settings.stencil.set('equal', outer + 1, 'decrement');
  else settings.stencil.set('equal', outer, 'increment');
  settings.colorMask = 0;
  settings.alphaTest = true;
}

/** What is drawn from now on shows only inside the mask. */
export function endMask(canvas: Canvas, target: Surface): void {
  const settings = canvas.settingsOf(target);
  const { maskLevel } = settings;
  if (settings.stencil.action === 'keep') throw new Error('there is no beginMask to end');
  settings.resetStencil();
  settings.maskLevel = maskLevel;
  settings.stencil.set('greaterOrEqual', maskLevel);
}
