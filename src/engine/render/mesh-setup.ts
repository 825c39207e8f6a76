import type { Size } from '../../base/geometry';
import { type MeshDrawing, type MeshLight, MAX_LIGHTS } from './mesh';
import { drawState } from './state';

// Where each part of `MeshSetup.numbers` starts. Colours run from 0 to 1.
export const MODEL_VIEW = 0;
export const PROJECTION = 16;
export const MODEL = 32;
/** Three by three. It does not keep lengths. */
export const NORMAL_MATRIX = 48;
export const TINT = 57;
export const AMBIENT = 61;
/** In the place of the ambient colour's alpha. */
export const LIGHT_COUNT = 64;
export const LIGHTS = 65;
// Within each light, which starts with its position, or with the direction to it.
/** 1 for a position, and 0 for a direction. */
export const LIGHT_W = 3;
export const LIGHT_COLOR = 4;
export const LIGHT_INVERSE_RANGE = 7;
export const LIGHT_AXIS = 8;
/** The cosine at a spot's edge. It is below -1 for other lights. */
export const LIGHT_CUTOFF = 11;
export const LIGHT_FLOATS = 12;
export const SETUP_FLOATS = LIGHTS + MAX_LIGHTS * LIGHT_FLOATS;
/** The outer share of a spot, by cosine, over which it fades. */
export const SPOT_EDGE = 0.25;

/** A drawing in the form that both back ends take. */
export class MeshSetup {
  readonly numbers: Float32Array = new Float32Array(SETUP_FLOATS);
  readonly state = drawState({ alphaTest: true });
  private readonly transform = new Float64Array(16);

  load(drawing: MeshDrawing): void {
    const { numbers, state } = this;
    const { model, lights, cull } = drawing;
    multiply(numbers, drawing.view, model);
    numbers.set(drawing.projection, PROJECTION);
    numbers.set(model, MODEL);
    multiply(this.transform, drawing.projection, numbers);
    const mirrors = this.setNormalMatrix(model);
    this.setColor(TINT, drawing.tint);
    this.setColor(AMBIENT, lights.length > 0 ? drawing.ambient : -1);
    numbers[LIGHT_COUNT] = Math.min(lights.length, MAX_LIGHTS);
    for (let index = 0; index < numbers[LIGHT_COUNT]; index++) {
      this.setLight(LIGHTS + index * LIGHT_FLOATS, lights[index]);
    }
    state.transform = this.transform;
    state.cull = cull === 'none' ? cull : (cull === 'back') !== mirrors ? 'clockwise' : 'counterclockwise';
    state.texture = drawing.texture;
    state.minFilter = state.magFilter = drawing.filter;
    state.wrap = drawing.wrap;
    state.stencil = drawing.stencil;
    state.blend = drawing.blend;
    state.colorMask = drawing.colorMask;
    state.depth = drawing.depth;
  }

  /** Cofactors serve as the inverse transpose, even of a flat model. True if the model mirrors. */
  private setNormalMatrix(m: ArrayLike<number>): boolean {
    const cofactor = (column: number, row: number): number => {
      const [a, b, i, j] = [((column + 1) % 3) * 4, ((column + 2) % 3) * 4, (row + 1) % 3, (row + 2) % 3];
      return m[a + i] * m[b + j] - m[a + j] * m[b + i];
    };
    const mirrors = m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2) < 0;
    for (let at = 0; at < 9; at++) {
      this.numbers[NORMAL_MATRIX + at] = cofactor(Math.floor(at / 3), at % 3) * (mirrors ? -1 : 1);
    }
    return mirrors;
  }

  private setColor(at: number, color: number): void {
    for (let channel = 0; channel < 4; channel++) {
      this.numbers[at + channel] = ((color >> (channel * 8)) & 255) / 255;
    }
  }

  private setLight(at: number, { kind, color, position, direction, range, angle }: MeshLight): void {
    const { numbers } = this;
    const length = Math.hypot(direction[0], direction[1], direction[2]) || 1;
    for (let axis = 0; axis < 3; axis++) {
      numbers[at + axis] = kind === 'directional' ? -direction[axis] / length : position[axis];
      numbers[at + LIGHT_AXIS + axis] = direction[axis] / length;
    }
    this.setColor(at + LIGHT_COLOR, color);
    numbers[at + LIGHT_W] = kind === 'directional' ? 0 : 1;
    numbers[at + LIGHT_INVERSE_RANGE] = kind === 'directional' ? 0 : 1 / Math.max(range, 1e-9);
    numbers[at + LIGHT_CUTOFF] =
      kind === 'spot' ? Math.min(Math.cos(Math.min(angle, Math.PI)), 0.999999) : -3;
  }
}

/** Unlit and untinted, with a projection from pixels. */
export function flatSetup({ width, height }: Size): Float32Array {
  const setup = new Float32Array(SETUP_FLOATS).fill(1, TINT, LIGHT_COUNT);
  for (let at = 0; at < 16; at += 5) setup[MODEL_VIEW + at] = 1;
  setup.set([2 / width, 0, 0, 0, 0, -2 / height, 0, 0, 0, 0, -1, 0, -1, 1, 0, 1], PROJECTION);
  return setup;
}

function multiply(product: Float32Array | Float64Array, a: ArrayLike<number>, b: ArrayLike<number>): void {
  for (let at = 0; at < 16; at++) {
    const row = at & 3;
    const top = at - row;
    product[at] =
      a[row] * b[top] + a[row + 4] * b[top + 1] + a[row + 8] * b[top + 2] + a[row + 12] * b[top + 3];
  }
}
