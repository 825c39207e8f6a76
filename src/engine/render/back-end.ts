import type { Surface } from '../images/surface';
import type { Mesh } from './mesh';
import type { Program } from './shader';
import type { DrawState } from './state';

/** The words of a triangle's corner, whose x and y count pixels. Those before its colour are floats. */
// prettier-ignore
export const enum Corner { X, Y, Depth, W, U, V, Color, Highlight }
export const CORNER_WORDS = 8;
export const TRIANGLE_WORDS = 3 * CORNER_WORDS;
export const MAX_TRIANGLES = 1024;

/** Triangles that are ready to fill: finite, near the target, and with corners on the state's subpixels. */
export class Triangles {
  count = 0;
  readonly floats = new Float32Array(MAX_TRIANGLES * TRIANGLE_WORDS);
  readonly words = new Int32Array(this.floats.buffer);
}

export interface BackEnd {
  /** `emulated-gl` is a GL driver that runs on the processor, such as llvmpipe. */
  readonly kind: 'software' | 'emulated-gl' | 'gpu';
  /** `pipeline` comes from `packPipeline`. */
  fill(target: Surface, triangles: Triangles, pipeline: number, state: DrawState): void;
  /** Sets the pixels inside the target's clip rectangle. */
  clear(target: Surface, color: number): void;
  /** Overwrites a surface with the pixels of another of its size. */
  copy(target: Surface, source: Surface): void;
  /** Transforms, lights and skins by itself, as software does only under a shader. `setup` is a `MeshSetup`'s numbers. */
  drawMesh(
    target: Surface,
    mesh: Mesh,
    state: DrawState,
    setup: Float32Array,
    bones: Float32Array | undefined,
  ): void;
  /** Throws if the driver refuses the program, which would else show only at its first draw. */
  link?(program: Program): void;
}
