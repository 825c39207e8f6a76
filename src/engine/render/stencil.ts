import { reserveMemory } from '../../base/memory';
import type { Surface } from '../images/surface';

export const COMPARES = [
  'always',
  'never',
  'equal',
  'notEqual',
  'less',
  'lessOrEqual',
  'greater',
  'greaterOrEqual',
] as const;
/** `increment` and `decrement` stop at 255 and 0. */
export const STENCIL_ACTIONS = [
  'keep',
  'zero',
  'replace',
  'increment',
  'decrement',
  'incrementWrap',
  'decrementWrap',
  'invert',
] as const;

export type Compare = (typeof COMPARES)[number];
export type StencilAction = (typeof STENCIL_ACTIONS)[number];

/** A pixel is drawn only if its stored value compares so with `value`. The action then changes the stored value. */
export class Stencil {
  compare: Compare = 'always';
  action: StencilAction = 'keep';
  /** From 0 to 255. */
  value = 0;

  set(compare: Compare, value: number, action: StencilAction = 'keep'): this {
    this.compare = compare;
    this.value = value & 255;
    this.action = action;
    return this;
  }

  get isUsed(): boolean {
    return this.compare !== 'always' || this.action !== 'keep';
  }
}

export const NO_STENCIL: Readonly<Stencil> = new Stencil();

/**
 * A surface's eight bits for each pixel, which start at 0. Both back ends may draw on one surface, so this
 * knows which has the newest values. GL takes over the rasteriser's, but cannot give its own back.
 */
class StencilBuffer {
  isCurrentOnGl = false;
  isOnlyOnGl = false;
  /** The value of every pixel, until the rasteriser needs them one by one. */
  uniformValue: number | undefined = 0;
  private data = new Uint8Array(0);

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  clear(value: number): void {
    this.uniformValue = value & 255;
    this.isCurrentOnGl = this.isOnlyOnGl = false;
  }

  values(): Uint8Array {
    if (this.data.length === 0) {
      reserveMemory(this.width * this.height);
      this.data = new Uint8Array(this.width * this.height);
    }
    if (this.uniformValue !== undefined) this.data.fill(this.uniformValue);
    this.uniformValue = undefined;
    return this.data;
  }
}

const buffers = new WeakMap<Surface, StencilBuffer>();

export function stencilBufferOf(surface: Surface): StencilBuffer {
  const { width, height } = surface;
  let buffer = buffers.get(surface);
  if (buffer?.width !== width || buffer.height !== height)
    buffers.set(surface, (buffer = new StencilBuffer(width, height)));
  return buffer;
}
